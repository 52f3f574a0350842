// Z0, the impedance of a uniform half-space, and the Rayleigh root of its determinant.
import { ComputationError } from '@raystress/core';
import { choleskyInPlace, powerSeries } from '@raystress/numerics/internal';
import { coefficientLayout } from '../wave-frame.js';
import {
  addDiagonal,
  addProduct,
  addScaled,
  adjoint,
  hermitianDeterminant,
  hermitianParts,
  lyapunovSolver,
  product,
  realInverse,
  zeroMatrix,
  type ComplexMatrix,
} from './complex-matrix.js';

/** Q, iR and T in GPa, and the density in kg/m³. */
export interface WaveMatrices {
  readonly q: ComplexMatrix;
  readonly iR: ComplexMatrix;
  readonly t: ComplexMatrix;
  readonly density: number;
}

export interface SurfaceImpedance {
  readonly z: ComplexMatrix;
  /** K = T⁻¹(Z0 − iRᵀ). */
  readonly k: ComplexMatrix;
  readonly tInverse: ComplexMatrix;
  readonly solveLyapunov: (residual: ComplexMatrix) => ComplexMatrix;
  /** ρv², GPa. */
  readonly inertia: number;
}

export function waveMatrices(coefficients: Float64Array): WaveMatrices {
  const part = (start: number, offset: number) => {
    const matrix = zeroMatrix();
    for (let i = 0; i < 9; i++) matrix[offset + i] = coefficients[start + i];
    return matrix;
  };
  const { Q, R, T, density } = coefficientLayout;
  return { q: part(Q, 0), iR: part(R, 9), t: part(T, 0), density: coefficients[density] };
}

const trace = (a: ComplexMatrix) => a[0] + a[4] + a[8];

/**
 * Solves (Z + iR)·T⁻¹·(Z − iRᵀ) = Q − ρv²·I by Newton's method, which repeated Stroh eigenvalues do not disturb.
 * From a `start` whose K has eigenvalues of positive real part, the iterates after the first fall monotonically
 * to the decaying solution. If they rise, there is none: v is above the limiting velocity.
 */
function solveRiccati(
  { q, iR }: WaveMatrices,
  tInverse: ComplexMatrix,
  inertia: number,
  start: ComplexMatrix,
): SurfaceImpedance | undefined {
  const z = start.slice();
  const scale = trace(q);
  for (let step = 0; step < 80; step++) {
    const left = addScaled(z.slice(), iR);
    const k = product(tInverse, adjoint(left));
    const residual = addDiagonal(addScaled(addProduct(zeroMatrix(), left, k), q, -1), inertia);
    const solveLyapunov = lyapunovSolver(k);
    const change = solveLyapunov(residual);
    addScaled(z, change);
    if (residual.every((value) => Math.abs(value) < 1e-14 * scale))
      return { z, k, tInverse, solveLyapunov, inertia };
    if (step > 0 && !(trace(change) < 1e-9 * scale)) break;
  }
  return undefined;
}

/** Z0's lowest eigenvalue falls monotonically with v, so Newton's method on det Z0 is kept inside a bracket. */
export function rayleighImpedance(matrices: WaveMatrices): SurfaceImpedance {
  const { q, t, density } = matrices;
  if (!(density > 0) || ![t, q].every((matrix) => choleskyInPlace(Float64Array.from(matrix), 3)))
    throw new ComputationError('the stressed material is not positive definite at the surface');
  const tInverse = realInverse(t);
  let [low, high] = [0, Math.min(q[0], q[4], q[8])];
  let inertia = 0.87 * high;
  let start = addDiagonal(zeroMatrix(), trace(q) / 3);
  for (let step = 0; step < 100 && high - low > 1e-14 * high; step++) {
    const impedance = solveRiccati(matrices, tInverse, inertia, start);
    let next = NaN;
    if (impedance) {
      const { z } = impedance;
      const slope = impedance.solveLyapunov(addDiagonal(zeroMatrix(), 1));
      const parts = hermitianParts.map((place) => [z[place], slope[place]]);
      const [determinant, derivative] = hermitianDeterminant(
        parts,
        powerSeries.multiply,
        powerSeries.combine,
      );
      next = inertia - determinant / derivative;
      if (Math.abs(next - inertia) < 1e-12 * inertia) return impedance;
      if (determinant > 0) low = inertia;
      else high = inertia;
      start = z;
    } else high = inertia;
    inertia = next > low && next < high ? next : (low + high) / 2;
  }
  throw new ComputationError('there is no Rayleigh wave slower than the bulk waves');
}
