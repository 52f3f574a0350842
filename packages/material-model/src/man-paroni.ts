import { textureNames, type ElasticLaw, type Material } from '@raystress/core';
import { powerSeries } from '@raystress/numerics/internal';
import {
  acoustoelasticMaterial,
  type AcoustoelasticLaw,
  type ConstantSeries,
  type DepthTable,
} from './constants.js';
import { fourthOrderTexture, sixthOrderTexture, type Texture } from './harmonic-tensors.js';
import { isotropicTerms, textureTerms, type Term } from './law-terms.js';

const { combine, divide, multiply } = powerSeries;
const gpaPerMpa = 1e-3;

/** `lambda`, `mu` and `alpha` in GPa, `density` in kg/m³; the rest have no unit. */
export interface ManParoniConstants {
  readonly lambda: number;
  readonly mu: number;
  readonly density: number;
  readonly beta: readonly number[];
  readonly alpha?: number;
  readonly b?: readonly number[];
  readonly a?: number;
  readonly texture?: Texture;
}

type WeightedTerm = readonly [readonly number[], Term];

function total(terms: readonly WeightedTerm[], power: number, size: number, scale: number): Float64Array {
  const values = new Float64Array(size);
  for (const [series, term] of terms)
    if (series[power] !== 0) for (const entry of term) values[entry[0]] += scale * series[power] * entry[1];
  return values;
}

/**
 * L[E] = λ(tr E)I + 2μE + β1(tr E)(tr T)I + β2(tr T)E + β3((tr E)T + tr(ET)I) + β4(ET + TE), plus the texture's terms.
 * Φ is traceless, so texture leaves the density at ρ0·(1 − tr T/(3λ + 2μ)).
 */
export function isotropicLaw(
  constant: ConstantSeries,
  beta: readonly number[][],
  texture: { elastic: WeightedTerm[]; acoustoelastic: WeightedTerm[] } = { elastic: [], acoustoelastic: [] },
): ElasticLaw[] {
  const terms = isotropicTerms();
  const [lambda, mu, density] = ['lambda', 'mu', 'density'].map(constant);
  const elastic: WeightedTerm[] = [[lambda, terms.lambda], [mu, terms.mu], ...texture.elastic];
  const acoustoelastic = [
    ...beta.map((series, j) => [series, terms.beta[j]] as const),
    ...texture.acoustoelastic,
  ];
  const compression = divide(density, combine([3, lambda], [2, mu]));
  return density.map((_, power) => {
    const slopes = total(acoustoelastic, power, 6 * 36, gpaPerMpa);
    const densitySlope = -gpaPerMpa * compression[power];
    return {
      stiffness: total(elastic, power, 36, 1),
      density: density[power],
      stiffnessSlopes: [0, 1, 2, 3, 4, 5].map((c) => slopes.subarray(36 * c, 36 * (c + 1))),
      densitySlopes: [densitySlope, densitySlope, densitySlope, 0, 0, 0],
    };
  });
}

/** The texture adds αΦ[E] + Σ bj·Ψʲ[T, E] + aΘ[T, E]. */
function texturedLaw(constant: ConstantSeries): ElasticLaw[] {
  const { phi, psi, theta } = textureTerms();
  const times = (first: string, second: string) => multiply(constant(first), constant(second));
  return isotropicLaw(constant, ['beta1', 'beta2', 'beta3', 'beta4'].map(constant), {
    elastic: fourthOrderTexture.map((name, w) => [times('alpha', name), phi[w]]),
    acoustoelastic: [
      ...fourthOrderTexture.flatMap((name, w) =>
        psi[w].map((term, j) => [times(`b${j + 1}`, name), term] as const),
      ),
      ...sixthOrderTexture.map((name, w) => [times('a', name), theta[w]] as const),
    ],
  });
}

export const manParoniLaw: AcoustoelasticLaw = {
  name: 'man-paroni',
  acoustoelasticNames: ['a', 'beta1', 'beta2', 'beta3', 'beta4', 'b1', 'b2', 'b3', 'b4'],
  series: texturedLaw,
};

/**
 * A stressed aggregate of cubic crystals with orthorhombic texture (section 2 and Appendix A of the paper).
 * A depth table's columns are named lambda, mu, density, alpha, a, beta1 … beta4, b1 … b4 and W400 … W660.
 */
export function manParoni(constants: ManParoniConstants, table?: DepthTable): Material {
  const { lambda, mu, density, beta, alpha = 0, b = [0, 0, 0, 0], a = 0, texture = {} } = constants;
  const named: Record<string, number> = { lambda, mu, density, alpha, a };
  beta.forEach((value, j) => (named[`beta${j + 1}`] = value));
  b.forEach((value, j) => (named[`b${j + 1}`] = value));
  for (const name of textureNames) named[name] = texture[name] ?? 0;
  return acoustoelasticMaterial(manParoniLaw, named, table);
}
