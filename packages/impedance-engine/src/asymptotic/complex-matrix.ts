import { inverse, Matrix } from 'ml-matrix';

/** A complex 3 × 3 matrix: nine real parts by rows, then nine imaginary parts. */
export type ComplexMatrix = Float64Array;

export const zeroMatrix = (): ComplexMatrix => new Float64Array(18);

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
  const result = zeroMatrix();
  result.set(inverse(Matrix.from1DArray(3, 3, a.subarray(0, 9))).to1DArray());
  return result;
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
  const operator = new Matrix(9, 9);
  hermitianBasis.forEach((unit, column) => {
    const image = addProduct(product(unit, k), kAdjoint, unit);
    hermitianParts.forEach((place, row) => operator.set(row, column, image[place]));
  });
  const solution = inverse(operator).to2DArray();
  return (residual) =>
    hermitian(
      solution.map((row) => row.reduce((total, value, j) => total - value * residual[hermitianParts[j]], 0)),
    );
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
