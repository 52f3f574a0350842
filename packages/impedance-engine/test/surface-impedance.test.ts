import { seededRandom } from '@raystress/numerics';
import { Matrix, determinant, EigenvalueDecomposition, inverse } from 'ml-matrix';
import { expect, it } from 'vitest';
import { rayleighImpedance, waveMatrices } from '../src/asymptotic/surface-impedance.js';
import { waveFrame } from '../src/wave-frame.js';

/** A complex matrix as the real one [[re, −im], [im, re]]. */
function asReal(complex) {
  const [re, im] = [0, 9].map((start) => Matrix.from1DArray(3, 3, complex.slice(start, start + 9)));
  return new Matrix(6, 6)
    .setSubMatrix(re, 0, 0)
    .setSubMatrix(re, 3, 3)
    .setSubMatrix(im, 3, 0)
    .setSubMatrix(im.clone().neg(), 0, 3);
}

it.each([1, 2, 3, 4, 5])(
  'Z0 of triclinic solid %i solves its Riccati equation, decays, and is singular',
  (seed) => {
    const random = seededRandom(seed);
    const state = new Float64Array(43);
    for (let i = 0; i < 6; i++)
      for (let j = 0; j <= i; j++)
        state[6 * i + j] = state[6 * j + i] =
          (i < 3 ? (i === j ? 115 : 60) : i === j ? 27 : 0) + random.uniform(-3, 3);
    state.set([...Array.from({ length: 6 }, () => random.uniform(-0.4, 0.4)), 2800], 36);
    const matrices = waveMatrices(waveFrame(random.uniform(0, 180))(state));
    const { z, inertia } = rayleighImpedance(matrices);
    const left = asReal(z).add(asReal(matrices.iR));
    const k = inverse(asReal(matrices.t)).mmul(left.transpose());
    expect(left.mmul(k).sub(asReal(matrices.q)).add(Matrix.eye(6).mul(inertia)).norm()).toBeLessThan(1e-10);
    expect(Math.min(...new EigenvalueDecomposition(k).realEigenvalues)).toBeGreaterThan(0);
    expect(Math.abs(determinant(asReal(z)))).toBeLessThan(1e-9);
  },
);
