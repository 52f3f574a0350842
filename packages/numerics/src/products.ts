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
      const [a1, a2, b1, b2] = [i * length, i2 * length, j * length, j2 * length];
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
