import { dot } from '@raystress/numerics';

/** A combination is unknown if it keeps more than this share of its prior's spread. */
const unknownShare = 0.5;
/** A constant that moves by less than this share of its prior's spread is left out of a combination. */
const negligible = 0.02;

/**
 * The changes of the named constants that a covariance still allows, each one standard deviation long. They are the
 * long columns of a pivoted Cholesky factor, in which, unlike in eigenvectors, each is led by one constant.
 */
export function unknownCombinations(
  names: readonly string[],
  covariance: readonly (readonly number[])[],
  priorSds: readonly number[],
): Record<string, number>[] {
  let rest = covariance.map((row, i) => row.map((entry, j) => entry / (priorSds[i] * priorSds[j])));
  return names.flatMap(() => {
    const lead = rest.reduce((best, row, i) => (row[i] > rest[best][best] ? i : best), 0);
    if (!(rest[lead][lead] > 1e-12)) return [];
    const column = rest[lead].map((entry) => entry / Math.sqrt(rest[lead][lead]));
    rest = rest.map((row, i) => row.map((entry, j) => entry - column[i] * column[j]));
    if (dot(column, column) < unknownShare ** 2) return [];
    const moved = [...column.keys()]
      .filter((i) => Math.abs(column[i]) >= negligible)
      .sort((i, j) => Math.abs(column[j]) - Math.abs(column[i]));
    return [Object.fromEntries(moved.map((i) => [names[i], column[i] * priorSds[i]]))];
  });
}
