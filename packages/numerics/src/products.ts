import { computed } from './kernels.js';

/** The kernels' memory never shrinks, so they are given about this many numbers of a large product at a time. */
const mostAtOnce = 2 ** 19;

/** The kernels check no bounds. */
function rowsOf(matrix: Float64Array, length: number): number {
  const rows = length === 0 ? 0 : matrix.length / length;
  if (!Number.isInteger(rows)) throw new RangeError(`${matrix.length} numbers do not make rows of ${length}`);
  return rows;
}

function columnsOf(matrix: Float64Array, length: number, from: number, count: number): Float64Array {
  const part = new Float64Array(rowsOf(matrix, length) * count);
  for (let at = from, to = 0; to < part.length; at += length, to += count)
    part.set(matrix.subarray(at, at + count), to);
  return part;
}

/**
 * A·Bᵀ for row-major A and B whose rows have `length` entries.
 * With `symmetric`, the product is known to be, and only half of it is computed.
 */
export function multiplyTransposed(
  a: Float64Array,
  b: Float64Array,
  length: number,
  symmetric = false,
): Float64Array {
  const [rows, columns] = [rowsOf(a, length), rowsOf(b, length)];
  if (symmetric && rows !== columns)
    throw new RangeError(`a product of ${rows} by ${columns} is not symmetric`);
  const step = Math.max(256, Math.floor(mostAtOnce / (rows + columns)));
  if (length <= step)
    return computed(rows * columns, (space, out) =>
      space.kernels.multiplyTransposed(space.write(a), rows, space.write(b), columns, length, symmetric, out),
    );
  const total = new Float64Array(rows * columns);
  for (let from = 0; from < length; from += step) {
    const count = Math.min(step, length - from);
    const left = columnsOf(a, length, from, count);
    addScaled(
      total,
      multiplyTransposed(left, b === a ? left : columnsOf(b, length, from, count), count, symmetric),
      1,
    );
  }
  return total;
}

/** AᵀA for a matrix by rows of `width` entries. */
export function gram(matrix: Float64Array, width: number): Float64Array {
  return computed(width * width, (space, out) =>
    space.kernels.gram(space.write(matrix), rowsOf(matrix, width), width, out),
  );
}

/** The sums of multiples below share this loop, so that the engine optimises it once, and early. */
// prettier-ignore
export function addStretch(target: Float64Array, to: number, source: Float64Array, from: number, count: number, factor: number): void {
  for (let i = 0; i < count; i++) target[to + i] += factor * source[from + i];
}

/** target ← target + factor·source, over the length of `source`. */
export function addScaled(target: Float64Array, source: Float64Array, factor: number): Float64Array {
  addStretch(target, 0, source, 0, source.length, factor);
  return target;
}

/** Adds factor·block, which is square, on the diagonal of a matrix `width` wide, from row and column `start` on. */
export function addBlock(
  matrix: Float64Array,
  width: number,
  start: number,
  block: Float64Array,
  factor: number,
): void {
  const size = Math.sqrt(block.length);
  for (let i = 0; i < size; i++)
    addStretch(matrix, (start + i) * width + start, block, i * size, size, factor);
}

/** target ← target + Σ factors[k]·sources[k]. */
export function addCombination(
  target: Float64Array,
  sources: readonly Float64Array[],
  factors: ArrayLike<number>,
): Float64Array {
  sources.forEach((source, k) => addScaled(target, source, factors[k]));
  return target;
}

/** Rows that are multiplied at once. */
const batchRows = 256;

/** Σ factors[k]·sources[k] for each of a long run of factors, as products of matrices. */
export function* combinations(
  sources: readonly Float64Array[],
  runs: Iterable<ArrayLike<number>>,
): Generator<Float64Array, void> {
  const [count, { length }] = [sources.length, sources[0]];
  const [columns, batch] = [length, batchRows].map((rows) => new Float64Array(rows * count));
  sources.forEach((source, k) => source.forEach((value, i) => (columns[i * count + k] = value)));
  let rows = 0;
  function* flush() {
    const products = multiplyTransposed(batch.subarray(0, rows * count), columns, count);
    for (let row = 0; row < rows; row++) yield products.subarray(row * length, (row + 1) * length);
    rows = 0;
  }
  for (const factors of runs) {
    batch.set(factors, count * rows++);
    if (rows === batchRows) yield* flush();
  }
  if (rows > 0) yield* flush();
}

/** matrix ← matrix + factor·v·vᵀ, for a square matrix by rows. */
export function addOuterProduct(matrix: Float64Array, v: Float64Array, factor = 1): Float64Array {
  const size = v.length;
  for (let i = 0; i < size; i++) if (v[i] !== 0) addStretch(matrix, i * size, v, 0, size, factor * v[i]);
  return matrix;
}

/** A·x for a matrix by rows that are as long as x. */
export function multiplyVector(matrix: Float64Array, x: Float64Array): Float64Array {
  const rows = rowsOf(matrix, x.length);
  return computed(rows, (space, out) =>
    space.kernels.addMatrixVector(space.write(matrix), rows, space.write(x), x.length, out),
  );
}

/** Of a matrix by rows of `width` entries. */
export function transpose(matrix: Float64Array, width: number): Float64Array {
  return computed(matrix.length, (space, out) =>
    space.kernels.transpose(space.write(matrix), rowsOf(matrix, width), width, out),
  );
}
