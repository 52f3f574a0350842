import type { Material } from '@raystress/core';
import { powerSeries } from '@raystress/numerics/internal';
import {
  acoustoelasticMaterial,
  type AcoustoelasticLaw,
  type ConstantSeries,
  type DepthTable,
} from './constants.js';
import { isotropicLaw } from './man-paroni.js';

const { combine, divide, multiply } = powerSeries;

/** Moduli in GPa, `density` in kg/m³. */
export interface MurnaghanConstants {
  readonly lambda: number;
  readonly mu: number;
  readonly l: number;
  readonly m: number;
  readonly n: number;
  readonly density: number;
}

/**
 * With ν1 = 2l − 2m + n, ν2 = m − n/2, ν3 = n/4 and K = 3λ + 2μ:
 * β3 = (ν2 + λ)/μ, β4 = 2(ν3 + μ)/μ, β1 = (ν1 − λ − 2λβ3)/K and β2 = 2(ν2 − μ − λβ4)/K.
 */
function betaConstants(constant: ConstantSeries): number[][] {
  const [lambda, mu, l, m, n] = ['lambda', 'mu', 'l', 'm', 'n'].map(constant);
  const nu1 = combine([2, l], [-2, m], [1, n]);
  const nu2 = combine([1, m], [-0.5, n]);
  const bulk = combine([3, lambda], [2, mu]);
  const beta3 = divide(combine([1, nu2], [1, lambda]), mu);
  const beta4 = divide(combine([0.5, n], [2, mu]), mu);
  const beta1 = divide(combine([1, nu1], [-1, lambda], [-2, multiply(lambda, beta3)]), bulk);
  const beta2 = divide(combine([2, nu2], [-2, mu], [-2, multiply(lambda, beta4)]), bulk);
  return [beta1, beta2, beta3, beta4];
}

export const murnaghanLaw: AcoustoelasticLaw = {
  name: 'murnaghan',
  acoustoelasticNames: ['l', 'm', 'n'],
  series: (constant) => isotropicLaw(constant, betaConstants(constant)),
};

/** An isotropic solid with Murnaghan's third-order constants. A depth table's columns take the constants' names. */
export function murnaghan(
  { lambda, mu, l, m, n, density }: MurnaghanConstants,
  table?: DepthTable,
): Material {
  return acoustoelasticMaterial(murnaghanLaw, { lambda, mu, l, m, n, density }, table);
}
