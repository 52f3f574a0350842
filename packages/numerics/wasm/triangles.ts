// A lower triangle is packed: row i has i + 1 numbers, and follows row i − 1 directly.
import { mark, release, reserve } from './arena';
import { Doubles } from './pointers';
import { addScaled, dot } from './vectors';

/** The numbers in a triangle of so many rows, and so the place where the next row starts. */
export function triangleSize(rows: i32): i32 {
  return (rows * (rows + 1)) >> 1;
}

function packLower(square: Doubles, n: i32, triangle: Doubles): void {
  for (let i = 0; i < n; i++) triangle.from(triangleSize(i)).copy(square.from(i * n), i + 1);
}

/**
 * Overwrites the triangle of a symmetric matrix with L, where LLᵀ is that matrix. A pivot that has fallen to the share
 * `spent` of its diagonal entry gives a zero column. The result says whether none did.
 */
export function factorInPlace(triangle: Doubles, n: i32, spent: f64): bool {
  let isWhole = true;
  for (let j = 0; j < n; j++) {
    const pivotRow = triangle.from(triangleSize(j));
    const rest = pivotRow[j] - dot(pivotRow, pivotRow, j);
    const isLeft = rest > spent * pivotRow[j];
    if (!isLeft) isWhole = false;
    pivotRow[j] = isLeft ? sqrt(rest) : 0;
    const scale = isLeft ? 1 / pivotRow[j] : 0;
    for (let i = j + 1, row = pivotRow.from(i); i < n; row = row.from(++i))
      row[j] = isLeft ? scale * (row[j] - dot(row, pivotRow, j)) : 0;
  }
  return isWhole;
}

/** x ← L⁻¹x. */
export function solveLower(lower: Doubles, n: i32, x: Doubles): void {
  for (let i = 0, row = lower; i < n; row = row.from(++i)) x[i] = (x[i] - dot(row, x, i)) * (1 / row[i]);
}

/** x ← L⁻ᵀx. */
export function solveUpper(lower: Doubles, n: i32, x: Doubles): void {
  for (let i = n - 1; i >= 0; i--) {
    const row = lower.from(triangleSize(i));
    x[i] *= 1 / row[i];
    addScaled(x, row, -x[i], i);
  }
}

/** Overwrites each of `count` rows z with L·z, where LLᵀ is `covariance`. */
export function correlate(covariance: Doubles, n: i32, spent: f64, rows: Doubles, count: i32): void {
  const marked = mark();
  const root = reserve(triangleSize(n));
  packLower(covariance, n, root);
  factorInPlace(root, n, spent);
  for (let z = rows; count > 0; count--, z = z.from(n))
    for (let i = n - 1; i >= 0; i--) z[i] = dot(root.from(triangleSize(i)), z, i + 1);
  release(marked);
}
