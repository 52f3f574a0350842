/**
 * Factors a small square matrix by Gaussian elimination with row pivoting, overwriting `rows`, and returns its solver.
 * For loops in which ml-matrix's allocations would take most of the time. A singular matrix gives NaN.
 */
export function luSolver(rows: number[][]): (rightSide: readonly number[]) => number[] {
  const n = rows.length;
  const order = rows.map((_, i) => i);
  for (let j = 0; j < n; j++) {
    let pivot = j;
    for (let i = j + 1; i < n; i++) if (Math.abs(rows[i][j]) > Math.abs(rows[pivot][j])) pivot = i;
    [rows[j], rows[pivot], order[j], order[pivot]] = [rows[pivot], rows[j], order[pivot], order[j]];
    for (let i = j + 1; i < n; i++) {
      const factor = (rows[i][j] /= rows[j][j]);
      for (let k = j + 1; k < n; k++) rows[i][k] -= factor * rows[j][k];
    }
  }
  return (rightSide) => {
    const x = order.map((i) => rightSide[i]);
    for (let i = 0; i < n; i++) for (let k = 0; k < i; k++) x[i] -= rows[i][k] * x[k];
    for (let i = n - 1; i >= 0; i--) {
      for (let k = i + 1; k < n; k++) x[i] -= rows[i][k] * x[k];
      x[i] /= rows[i][i];
    }
    return x;
  };
}
