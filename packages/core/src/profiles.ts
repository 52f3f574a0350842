import { linspace } from '@raystress/numerics';
import { powerSeries } from '@raystress/numerics/internal';
import { depthCurve } from './depth-curve.js';
import { InputError } from './errors.js';
import type { StressProfile } from './ports/profile.js';
import { inPlaneComponents, stressFrom, type Stress } from './stress.js';

/**
 * Σ coefficients[m]·depthᵐ, in MPa and mm. Below `maxDepth` it holds its value there;
 * without one, any polynomial but a constant is unbounded.
 */
export function polynomialProfile(coefficients: readonly Stress[], maxDepth = Infinity): StressProfile {
  const varies = coefficients.slice(1).some((term) => Object.values(term).some((value) => value !== 0));
  const ends = Number.isFinite(maxDepth);
  return {
    at: (depth) =>
      stressFrom((component) =>
        powerSeries.evaluate(
          coefficients.map((term) => term[component] ?? 0),
          Math.min(depth, maxDepth),
        ),
      ),
    taylor: (order) => Array.from({ length: order + 1 }, (_, m) => coefficients[m] ?? stressFrom(() => 0)),
    knots: ends ? [maxDepth] : [],
    constantBelow: varies ? maxDepth : 0,
    depths: linspace(0, ends ? maxDepth : 1, 101),
  };
}

export const stressFree: StressProfile = polynomialProfile([]);

/** In-plane stresses at ascending depths, joined by a shape-preserving cubic and held beyond the ends. */
export function tabulatedProfile(depths: readonly number[], stresses: readonly Stress[]): StressProfile {
  if (depths.length === 0 || depths.length !== stresses.length || depths.some((d, i) => d <= depths[i - 1]))
    throw new InputError('a profile needs one stress for each depth, and depths that increase');
  const [s11, s22, s12] = inPlaneComponents.map((component) =>
    depthCurve(
      depths,
      stresses.map((stress) => stress[component]),
    ),
  );
  return {
    at: (depth) => ({ s11: s11.at(depth), s22: s22.at(depth), s12: s12.at(depth) }),
    taylor(order) {
      const [a, b, c] = [s11, s22, s12].map((curve) => curve.taylor(order));
      return a.map((_, m) => ({ s11: a[m], s22: b[m], s12: c[m] }));
    },
    knots: depths,
    constantBelow: depths[depths.length - 1],
    depths,
  };
}
