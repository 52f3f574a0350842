import { sliceDot } from './vectors.js';

/**
 * A·Bᵀ for row-major A and B whose rows have `length` entries, two rows by two at a time.
 * With `symmetric`, the product is known to be, and only half of it is computed.
 */
export function multiplyTransposed(
  a: Float64Array,
  b: Float64Array,
  length: number,
  symmetric = false,
): Float64Array {
  const rows = length === 0 ? 0 : a.length / length;
  const columns = length === 0 ? 0 : b.length / length;
  const out = new Float64Array(rows * columns);
  // An odd last row or column is paired with itself.
  for (let i = 0; i < rows; i += 2) {
    const i2 = Math.min(i + 1, rows - 1);
    for (let j = 0; j < (symmetric ? i + 1 : columns); j += 2) {
      const j2 = Math.min(j + 1, columns - 1);
      const a1 = i * length;
      const a2 = i2 * length;
      const b1 = j * length;
      const b2 = j2 * length;
      let s11 = 0;
      let s12 = 0;
      let s21 = 0;
      let s22 = 0;
      for (let k = 0; k < length; k++) {
        const x1 = a[a1 + k];
        const x2 = a[a2 + k];
        const y1 = b[b1 + k];
        const y2 = b[b2 + k];
        s11 += x1 * y1;
        s12 += x1 * y2;
        s21 += x2 * y1;
        s22 += x2 * y2;
      }
      out[i * columns + j] = s11;
      out[i * columns + j2] = s12;
      out[i2 * columns + j] = s21;
      out[i2 * columns + j2] = s22;
    }
  }
  if (symmetric)
    for (let i = 0; i < rows; i++) for (let j = 0; j < i; j++) out[j * rows + i] = out[i * rows + j];
  return out;
}

/** target ← target + factor·source, over the length of `source`. */
export function addScaled(target: Float64Array, source: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < source.length; i++) target[i] += factor * source[i];
  return target;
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

/** matrix ← matrix + factor·v·vᵀ, for a square matrix by rows. */
export function addOuterProduct(matrix: Float64Array, v: Float64Array, factor = 1): Float64Array {
  const size = v.length;
  for (let i = 0; i < size; i++) {
    const scaled = factor * v[i];
    if (scaled !== 0) for (let j = 0; j < size; j++) matrix[i * size + j] += scaled * v[j];
  }
  return matrix;
}

/** A·x for a matrix by rows that are as long as x. */
export function multiplyVector(matrix: Float64Array, x: Float64Array): Float64Array {
  const size = x.length;
  const out = new Float64Array(size === 0 ? 0 : matrix.length / size);
  for (let i = 0; i < out.length; i++) out[i] = sliceDot(x, matrix, size, 0, i * size);
  return out;
}

/** Of a matrix by rows of `width` entries. */
export function transpose(matrix: Float64Array, width: number): Float64Array {
  const out = new Float64Array(matrix.length);
  const height = matrix.length / width;
  for (let i = 0; i < height; i++)
    for (let j = 0; j < width; j++) out[j * height + i] = matrix[i * width + j];
  return out;
}
