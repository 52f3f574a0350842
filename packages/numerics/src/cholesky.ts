// Row-major kernels for the loops that an inversion runs hundreds of times, where ml-matrix is too slow.
import { workspace } from './kernels.js';
import { sliceDot } from './vectors.js';

/** A pivot that has fallen to this share of its variance is rounding error. */
const spent = 1e-13;

/** Overwrites the lower triangle of `a` with L, where a = LLᵀ. False if `a` is not positive definite. */
export function choleskyInPlace(a: Float64Array, n: number): boolean {
  for (let j = 0; j < n; j++) {
    const rowJ = j * n;
    let pivot = a[rowJ + j];
    for (let k = 0; k < j; k++) pivot -= a[rowJ + k] * a[rowJ + k];
    if (!(pivot > 0)) return false;
    a[rowJ + j] = Math.sqrt(pivot);
    const scale = 1 / a[rowJ + j];
    // Two rows at a time share the loads of row j; an odd last row is paired with itself.
    for (let i = j + 1; i < n; i += 2) {
      const first = i * n;
      const second = i + 1 < n ? first + n : first;
      let x = a[first + j];
      let y = a[second + j];
      for (let k = 0; k < j; k++) {
        const l = a[rowJ + k];
        x -= a[first + k] * l;
        y -= a[second + k] * l;
      }
      a[first + j] = x * scale;
      a[second + j] = y * scale;
    }
  }
  return true;
}

/** x ← L⁻¹x. */
export function solveLowerInPlace(lower: Float64Array, x: Float64Array): Float64Array {
  const n = x.length;
  for (let i = 0; i < n; i++) {
    let rest = x[i];
    for (let k = 0; k < i; k++) rest -= lower[i * n + k] * x[k];
    x[i] = rest / lower[i * n + i];
  }
  return x;
}

/** x ← L⁻ᵀx. */
export function solveUpperInPlace(lower: Float64Array, x: Float64Array): Float64Array {
  const n = x.length;
  for (let i = n - 1; i >= 0; i--) {
    const value = (x[i] /= lower[i * n + i]);
    for (let k = 0; k < i; k++) x[k] -= lower[i * n + k] * value;
  }
  return x;
}

/** A lower-triangular L with LLᵀ = `covariance`, which may be singular: a spent pivot gives a zero column. */
export function covarianceRoot(covariance: ArrayLike<number>, n: number): Float64Array {
  const root = new Float64Array(n * n);
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      const rest = covariance[i * n + j] - sliceDot(root, root, j, i * n, j * n);
      if (i === j && !(rest > spent * covariance[j * n + j])) break;
      root[i * n + j] = i === j ? Math.sqrt(rest) : rest / root[j * n + j];
    }
  }
  return root;
}

/** Each row z of independent standard `deviates` becomes L·z, with the L of `covarianceRoot`: a draw with that covariance. */
export function correlateInPlace(covariance: Float64Array, n: number, deviates: Float64Array): void {
  const space = workspace();
  space.scoped(() => {
    const rows = space.write(deviates);
    space.kernels.correlate(space.write(covariance), n, spent, rows, deviates.length / n);
    deviates.set(space.peek(rows, deviates.length));
  });
}
