import { luSolver } from '@raystress/numerics/internal';

/** A complex 3 × 3 matrix: nine real parts by rows, then nine imaginary parts. */
export type ComplexMatrix = number[];

// A plain array is made many times faster than a typed one.
const zeros = Array.from(new Float64Array(18));
export const zeroMatrix = (): ComplexMatrix => zeros.slice();

/** target += factor·a·b. */
export function addProduct(
  target: ComplexMatrix,
  a: ComplexMatrix,
  b: ComplexMatrix,
  factor = 1,
): ComplexMatrix {
  for (let i = 0; i < 9; i += 3) {
    for (let j = 0; j < 3; j++) {
      let re = 0;
      let im = 0;
      for (let k = 0; k < 3; k++) {
        re += a[i + k] * b[3 * k + j] - a[9 + i + k] * b[9 + 3 * k + j];
        im += a[i + k] * b[9 + 3 * k + j] + a[9 + i + k] * b[3 * k + j];
      }
      target[i + j] += factor * re;
      target[9 + i + j] += factor * im;
    }
  }
  return target;
}

export const product = (a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix => addProduct(zeroMatrix(), a, b);

/** target += factor·a. */
export function addScaled(target: ComplexMatrix, a: ComplexMatrix, factor = 1): ComplexMatrix {
  for (let i = 0; i < 18; i++) target[i] += factor * a[i];
  return target;
}

/** target += value·I. */
export function addDiagonal(target: ComplexMatrix, value: number): ComplexMatrix {
  for (let i = 0; i < 9; i += 4) target[i] += value;
  return target;
}

export function adjoint(a: ComplexMatrix): ComplexMatrix {
  const result = zeroMatrix();
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      result[3 * i + j] = a[3 * j + i];
      result[9 + 3 * i + j] = -a[9 + 3 * j + i];
    }
  }
  return result;
}

/** The inverse of a matrix with no imaginary part. */
export function realInverse(a: ComplexMatrix): ComplexMatrix {
  const solve = luSolver([0, 3, 6].map((start) => a.slice(start, start + 3)));
  const columns = [0, 1, 2].map((j) => solve([0, 1, 2].map((i) => Number(i === j))));
  return zeros.map((_, at) => (at < 9 ? columns[at % 3][Math.floor(at / 3)] : 0));
}

/** The nine real numbers of a Hermitian matrix: its diagonal, then the real and imaginary parts of 12, 13 and 23. */
export const hermitianParts = [0, 4, 8, 1, 2, 5, 10, 11, 14];

function hermitian(parts: ArrayLike<number>): ComplexMatrix {
  const upper = zeroMatrix();
  hermitianParts.forEach((place, i) => (upper[place] = i < 3 ? parts[i] / 2 : parts[i]));
  return addScaled(adjoint(upper), upper);
}

const hermitianBasis = hermitianParts.map((_, i) => hermitian(hermitianParts.map((_, j) => Number(i === j))));

/** For a given K, solves Kᴴ·X + X·K + residual = 0 for the Hermitian X. */
export function lyapunovSolver(k: ComplexMatrix): (residual: ComplexMatrix) => ComplexMatrix {
  const kAdjoint = adjoint(k);
  const images = hermitianBasis.map((unit) => addProduct(product(unit, k), kAdjoint, unit));
  const solve = luSolver(hermitianParts.map((place) => images.map((image) => image[place])));
  return (residual) => hermitian(solve(hermitianParts.map((place) => -residual[place])));
}

/** The determinant of a Hermitian matrix from its `hermitianParts`, in any arithmetic. */
export function hermitianDeterminant<T>(
  [a, b, c, xRe, yRe, zRe, xIm, yIm, zIm]: readonly T[],
  times: (p: T, q: T) => T,
  combine: (...terms: (readonly [number, T])[]) => T,
): T {
  const square = (re: T, im: T) => combine([1, times(re, re)], [1, times(im, im)]);
  const xzRe = combine([1, times(xRe, zRe)], [-1, times(xIm, zIm)]);
  const xzIm = combine([1, times(xRe, zIm)], [1, times(xIm, zRe)]);
  return combine(
    [1, times(a, times(b, c))],
    [2, times(xzRe, yRe)],
    [2, times(xzIm, yIm)],
    [-1, times(a, square(zRe, zIm))],
    [-1, times(b, square(yRe, yIm))],
    [-1, times(c, square(xRe, xIm))],
  );
}
