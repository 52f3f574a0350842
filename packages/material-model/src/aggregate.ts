// The Man–Paroni average: the constants of a polycrystal's law from those of its cubic crystal.
import { InputError } from '@raystress/core';
import { dot, sum } from '@raystress/numerics';
import { leastSquaresOperator } from '@raystress/numerics/internal';
import type { Tensor } from './harmonic-tensors.js';
import { acoustoelastic, isotropicTerms, textureTerms, type Term } from './law-terms.js';
import type { ManParoniConstants } from './man-paroni.js';

export const crystalNames = ['c11', 'c12', 'c44', 'c111', 'c112', 'c123', 'c144', 'c166', 'c456'] as const;

/** Second-order and Brugger's third-order constants, GPa. */
export type CubicCrystal = Readonly<Record<(typeof crystalNames)[number], number>>;

/** W400 … W440 and W600 … W660 where every grain has the material axes for its own. */
const alignedTexture = {
  fourth: [1, 0, Math.sqrt(5 / 14)].map((share) => (share * 7 * Math.sqrt(4.5)) / (48 * Math.PI ** 2)),
  sixth: [1, 0, -Math.sqrt(3.5), 0].map((share) => (share * Math.sqrt(6.5)) / (32 * Math.PI ** 2)),
};

const axes = [0, 1, 2];
const voigt = (i: number, j: number) => (i === j ? i : 6 - i - j);

function cubicTensor(normal: number, lateral: number, shear: number): Tensor {
  return (i, j, k, l) => {
    const [p, q] = [voigt(i, j), voigt(k, l)];
    if (p < 3 && q < 3) return p === q ? normal : lateral;
    return p === q ? shear : 0;
  };
}

function thirdOrderTensor(crystal: CubicCrystal): Tensor {
  return (i, j, k, l, m, n) => {
    const [p, q, r] = [voigt(i, j), voigt(k, l), voigt(m, n)].sort();
    if (r < 3) return [crystal.c111, crystal.c112, crystal.c123][new Set([p, q, r]).size - 1];
    if (p < 3) return q !== r ? 0 : q === p + 3 ? crystal.c144 : crystal.c166;
    return p !== q && q !== r ? crystal.c456 : 0;
  };
}

/**
 * ∂L_ijkl/∂T_mn of one grain, whose strain is e = S·T:
 * L_ijkl = C_ijkl·(1 − e_pp) + C_ijklpq·e_pq + C_pjkl·e_ip + C_ipkl·e_jp + C_ijpl·e_kp + C_ijkp·e_lp.
 */
function grainSlopes(crystal: CubicCrystal): Tensor {
  const { c11, c12, c44 } = crystal;
  const determinant = (c11 - c12) * (c11 + 2 * c12);
  const c = cubicTensor(c11, c12, c44);
  const s = cubicTensor((c11 + c12) / determinant, -c12 / determinant, 1 / (4 * c44));
  const third = thirdOrderTensor(crystal);
  return (i, j, k, l, m, n) => {
    const e = (p: number, q: number) => s(p, q, m, n);
    return sum(
      axes.map(
        (p) =>
          sum(axes.map((q) => e(p, q) && third(i, j, k, l, p, q) * e(p, q))) -
          c(i, j, k, l) * e(p, p) +
          c(p, j, k, l) * e(i, p) +
          c(i, p, k, l) * e(j, p) +
          c(i, j, p, l) * e(k, p) +
          c(i, j, k, p) * e(l, p),
      ),
    );
  };
}

function dense(terms: readonly Term[], weights: readonly number[] = [1]): number[] {
  const values = new Array<number>(6 * 36).fill(0);
  terms.forEach((term, t) => term.forEach(([position, value]) => (values[position] += weights[t] * value)));
  return values;
}

/**
 * The average of L over grains that all carry the same stress. It is linear in the texture coefficients, and so holds
 * for a single grain too: matching that grain's nine independent slopes gives β1 … β4, b1 … b4 and a exactly.
 */
export function aggregateConstants(
  crystal: CubicCrystal,
): Required<Omit<ManParoniConstants, 'density' | 'texture'>> {
  const { c11, c12, c44 } = crystal;
  if (!(c44 > 0 && c11 > c12 && c11 + 2 * c12 > 0))
    throw new InputError('the crystal is not stable: it needs c44 > 0, c11 > c12 and c11 + 2·c12 > 0');
  const { psi, theta } = textureTerms();
  const columns = [
    ...isotropicTerms().beta.map((term) => dense([term])),
    ...[0, 1, 2, 3].map((j) =>
      dense(
        psi.map((terms) => terms[j]),
        alignedTexture.fourth,
      ),
    ),
    dense(theta, alignedTexture.sixth),
  ];
  const grain = dense([acoustoelastic(grainSlopes(crystal))]);
  const design = grain.map((_, position) => columns.map((column) => column[position]));
  const found = leastSquaresOperator(design).map((row) => dot(row, grain));
  const anisotropy = c11 - c12 - 2 * c44;
  return {
    lambda: c12 + anisotropy / 5,
    mu: c44 + anisotropy / 5,
    // Φ1122 is −4·W400 for that grain, whose C1122 is c12.
    alpha: anisotropy / (20 * alignedTexture.fourth[0]),
    beta: found.slice(0, 4),
    b: found.slice(4, 8),
    a: found[8],
  };
}

/** The shear modulus of untextured grains that share their stress: the lower bound, where `mu` above is the upper. */
export function reussShearModulus({ c11, c12, c44 }: CubicCrystal): number {
  return 5 / (4 / (c11 - c12) + 3 / c44);
}
