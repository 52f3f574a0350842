// Matrices are by rows.
import { mark, release, reserve } from './arena';
import { Doubles } from './pointers';
import { addProduct, dot, sumOfLanes } from './vectors';

/** The even terms plus the odd ones, as two lanes sum them. */
function dotByLanes(a: Doubles, b: Doubles, length: i32): f64 {
  let even = 0.0;
  let odd = 0.0;
  for (let k = 0; k < length; k += 2) {
    even += a[k] * b[k];
    if (k + 1 < length) odd += a[k + 1] * b[k + 1];
  }
  return even + odd;
}

/** out ← A·Bᵀ, two rows by two at a time. With `symmetric`, half is computed and the rest mirrored. */
export function multiplyTransposed(
  a: Doubles,
  rows: i32,
  b: Doubles,
  columns: i32,
  length: i32,
  symmetric: bool,
  out: Doubles,
): void {
  // An odd last row or column is paired with itself.
  for (let i = 0; i < rows; i += 2) {
    const i2 = min(i + 1, rows - 1);
    for (let j = 0, end = symmetric ? i + 1 : columns; j < end; j += 2) {
      const j2 = min(j + 1, columns - 1);
      const a1 = a.from(i * length);
      const a2 = a.from(i2 * length);
      const b1 = b.from(j * length);
      const b2 = b.from(j2 * length);
      if (ASC_FEATURE_SIMD) {
        let s11 = f64x2.splat(0);
        let s12 = s11;
        let s21 = s11;
        let s22 = s11;
        for (let k = 0; k < length; k += 2) {
          const isPair = k + 1 < length;
          const x1 = isPair ? a1.two(k) : a1.oneAndZero(k);
          const x2 = isPair ? a2.two(k) : a2.oneAndZero(k);
          const y1 = isPair ? b1.two(k) : b1.oneAndZero(k);
          const y2 = isPair ? b2.two(k) : b2.oneAndZero(k);
          s11 = addProduct(s11, x1, y1);
          s12 = addProduct(s12, x1, y2);
          s21 = addProduct(s21, x2, y1);
          s22 = addProduct(s22, x2, y2);
        }
        out[i * columns + j] = sumOfLanes(s11);
        out[i * columns + j2] = sumOfLanes(s12);
        out[i2 * columns + j] = sumOfLanes(s21);
        out[i2 * columns + j2] = sumOfLanes(s22);
      } else {
        out[i * columns + j] = dotByLanes(a1, b1, length);
        out[i * columns + j2] = dotByLanes(a1, b2, length);
        out[i2 * columns + j] = dotByLanes(a2, b1, length);
        out[i2 * columns + j2] = dotByLanes(a2, b2, length);
      }
    }
  }
  if (symmetric)
    for (let i = 0; i < rows; i++) for (let j = 0; j < i; j++) out[j * rows + i] = out[i * rows + j];
}

/** out ← out + A·x. */
export function addMatrixVector(a: Doubles, rows: i32, x: Doubles, length: i32, out: Doubles): void {
  for (let i = 0; i < rows; i++) out[i] += dot(a.from(i * length), x, length);
}

export function transpose(a: Doubles, rows: i32, width: i32, out: Doubles): void {
  for (let i = 0; i < rows; i++) for (let j = 0; j < width; j++) out[j * rows + i] = a[i * width + j];
}

/** out ← AᵀA. */
export function gram(a: Doubles, rows: i32, width: i32, out: Doubles): void {
  const marked = mark();
  const columns = reserve(rows * width);
  transpose(a, rows, width, columns);
  multiplyTransposed(columns, width, columns, width, rows, true, out);
  release(marked);
}
