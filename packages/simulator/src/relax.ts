import {
  InputError,
  stressFrom,
  type Stress,
  type StressComponent,
  type StressProfile,
} from '@raystress/core';
import { distinct } from '@raystress/numerics';
import { powerSeries } from '@raystress/numerics/internal';

export interface Relaxation {
  /** The share of the mean stress that stays. */
  readonly mean: number;
  /** The share of the rest that stays; by default as much. */
  readonly deviatoric?: number;
  /** A further share lost at the surface, where cold work speeds relaxation. It fades as exp(−depth/surfaceDepth). */
  readonly surfaceLoss?: number;
  /**
   * In place of `surfaceLoss`, the share of all stress that stays at the surface. What stays is then
   * mean + (surfaceKept − mean)·exp(−depth/surfaceDepth): above `mean`, a loss hidden under an intact surface.
   */
  readonly surfaceKept?: number;
  /** mm. */
  readonly surfaceDepth?: number;
}

export const relaxationProblem = ({ surfaceLoss, surfaceKept }: Relaxation): string | undefined =>
  surfaceLoss && surfaceKept !== undefined
    ? 'surfaceLoss and surfaceKept both say what stays at the surface; give one'
    : undefined;

export function relaxProfile(profile: StressProfile, relaxation: Relaxation): StressProfile {
  const problem = relaxationProblem(relaxation);
  if (problem) throw new InputError(problem);
  const { mean, deviatoric = mean, surfaceKept = 0, surfaceDepth = 0.1 } = relaxation;
  // With e = exp(−depth/surfaceDepth), the result is (1 − surfaceLoss·e)·scaled + surfaceKept·e·original.
  const surfaceLoss = relaxation.surfaceKept === undefined ? (relaxation.surfaceLoss ?? 0) : 1;
  const scaled = (stress: Stress, name: StressComponent) =>
    deviatoric * (stress[name] ?? 0) +
    (name === 's11' || name === 's22' ? ((mean - deviatoric) * (stress.s11 + stress.s22)) / 2 : 0);
  const fading = surfaceLoss > 0 ? [1, 3, 9, 27].map((multiple) => multiple * surfaceDepth) : [];
  return {
    at(depth) {
      const [stress, e] = [profile.at(depth), Math.exp(-depth / surfaceDepth)];
      return stressFrom(
        (name) => (1 - surfaceLoss * e) * scaled(stress, name) + surfaceKept * e * (stress[name] ?? 0),
      );
    },
    taylor(order) {
      const terms = profile.taylor(order);
      const e = powerSeries.exponential(-1 / surfaceDepth, order);
      const kept = e.map((term, m) => Number(m === 0) - surfaceLoss * term);
      const series = (name: StressComponent) => {
        const below = terms.map((term) => scaled(term, name));
        const original = terms.map((term) => term[name] ?? 0);
        const atSurface = powerSeries.multiply(e, original);
        return powerSeries.multiply(kept, below).map((term, m) => term + surfaceKept * atSurface[m]);
      };
      return terms.map((_, m) => stressFrom((name) => series(name)[m]));
    },
    knots: distinct([...profile.knots, ...fading]),
    constantBelow: Math.max(profile.constantBelow, ...fading),
    depths: profile.depths,
  };
}
