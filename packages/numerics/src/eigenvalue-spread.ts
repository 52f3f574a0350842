import { covarianceRoot } from './cholesky.js';
import { computed } from './kernels.js';
import { seededRandom } from './random.js';
import { dot } from './vectors.js';

const drawCount = 400;
let deviates: Float64Array | undefined;

/** Fixed standard normal triples, in opposite pairs and whitened, so that their first two moments are exact. */
function standardDeviates(): Float64Array {
  const random = seededRandom(1, 'bands');
  const columns = [0, 1, 2].map(() => Array.from({ length: drawCount / 2 }, () => random.normal()));
  columns.forEach((column, c) => {
    for (const earlier of columns.slice(0, c)) {
      const overlap = dot(column, earlier) / column.length;
      earlier.forEach((value, i) => (column[i] -= overlap * value));
    }
    const size = Math.sqrt(dot(column, column) / column.length);
    column.forEach((value, i) => (column[i] = value / size));
  });
  const triples = columns[0].flatMap((_, i) => columns.map((column) => column[i]));
  return new Float64Array([...triples, ...triples.map((value) => -value)]);
}

/**
 * For a symmetric 2 × 2 matrix whose entries 11, 22 and 12 have this covariance: the sd and the 2.5 % and 97.5 % points
 * of its greater eigenvalue, its lesser, half of the second less the first, and its axis in degrees, near `axis`.
 */
export function eigenvalueSpread(
  entries: readonly number[],
  covariance: ArrayLike<number>,
  axis: number,
): Float64Array {
  const root = covarianceRoot(covariance, 3);
  return computed(12, (space, out) =>
    space.kernels.eigenvalueSpread(
      space.write(entries),
      space.write(root),
      axis,
      space.write((deviates ??= standardDeviates())),
      drawCount,
      Math.round(0.025 * drawCount),
      out,
    ),
  );
}
