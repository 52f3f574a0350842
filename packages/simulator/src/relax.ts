import { stressFrom, type Stress, type StressProfile } from '@raystress/core';
import { distinct } from '@raystress/numerics';
import { powerSeries } from '@raystress/numerics/internal';

export interface Relaxation {
  /** The share of the mean stress that stays. */
  readonly mean: number;
  /** The share of the rest that stays; by default as much. */
  readonly deviatoric?: number;
  /** A further share lost at the surface, where cold work speeds relaxation. It fades as exp(−depth/surfaceDepth). */
  readonly surfaceLoss?: number;
  /** mm. */
  readonly surfaceDepth?: number;
}

export function relaxProfile(profile: StressProfile, relaxation: Relaxation): StressProfile {
  const { mean, deviatoric = mean, surfaceLoss = 0, surfaceDepth = 0.1 } = relaxation;
  const scaled = (stress: Stress, factor: number) => {
    const meanShift = ((mean - deviatoric) * (stress.s11 + stress.s22)) / 2;
    return stressFrom(
      (name) =>
        factor * (deviatoric * (stress[name] ?? 0) + (name === 's11' || name === 's22' ? meanShift : 0)),
    );
  };
  const fading = surfaceLoss > 0 ? [1, 3, 9, 27].map((multiple) => multiple * surfaceDepth) : [];
  return {
    at: (depth) => scaled(profile.at(depth), 1 - surfaceLoss * Math.exp(-depth / surfaceDepth)),
    taylor(order) {
      const terms = profile.taylor(order).map((term) => scaled(term, 1));
      const kept = powerSeries
        .exponential(-1 / surfaceDepth, order)
        .map((term, m) => Number(m === 0) - surfaceLoss * term);
      return terms.map((_, m) =>
        stressFrom(
          (name) =>
            powerSeries.multiply(
              kept,
              terms.map((term) => term[name] ?? 0),
            )[m],
        ),
      );
    },
    knots: distinct([...profile.knots, ...fading]),
    constantBelow: Math.max(profile.constantBelow, ...fading),
    depths: profile.depths,
  };
}
