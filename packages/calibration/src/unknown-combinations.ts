import { independentPatterns, sliceDot } from '@raystress/numerics/internal';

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
  const scaled = (i: number, j: number) => covariance[i][j] / (priorSds[i] * priorSds[j]);
  return independentPatterns(names.length, scaled, 1e-12).flatMap((column) => {
    if (sliceDot(column, column) < unknownShare ** 2) return [];
    const moved = [...column.keys()]
      .filter((i) => Math.abs(column[i]) >= negligible)
      .sort((i, j) => Math.abs(column[j]) - Math.abs(column[i]));
    return [Object.fromEntries(moved.map((i) => [names[i], column[i] * priorSds[i]]))];
  });
}
