// How much of an undeclared effect a verdict can bear. The effect is taken out of the data, the prior's settings are
// weighed anew, and the draws are moved with the estimate, until the verdict's probability falls to `confidence`.
import {
  coldWorkShapes,
  inverseWavenumber,
  layerRange,
  roughnessLengths,
  roughnessShapes,
  roundNumber,
  type Margin,
  type StressProfile,
  type WavenumberShape,
} from '@raystress/core';
import { extent } from '@raystress/numerics';
import type { Workings } from '../bayes/estimate.js';
import { correctedMean } from '../bayes/solver/carried.js';

/** How far the verdict is from being overturned, had the best estimate been this one. It is positive while it stands. */
export type Standing = (estimate: StressProfile) => number;

/** Changes of velocity from the first size tried to the largest, as the greatest over the survey's share of the velocity. */
const searched = { first: 5e-4, largest: 0.03 };
/** δv/v·kR on a sphere, for a model that does not know its own. Metals are within a tenth of it. */
const sphereSlope = 1.9;

/** The size at which `standing` reaches zero, from its values at zero and at `first`: by secants, then by regula falsi. */
function overturningSize(
  standing: (size: number) => number,
  start: number,
  first: { size: number; value: number },
  largest: number,
): number | null {
  let [holds, next] = [{ size: 0, value: start }, first];
  while (next.value > 0) {
    if (next.size >= largest) return null;
    const ahead = (next.value * (next.size - holds.size)) / (holds.value - next.value);
    // No step is so long that it could pass over a range in which the verdict falls and beyond which it stands again.
    const size = Math.min(
      largest,
      next.size + Math.min(1.5 * next.size, ahead > 0 ? 1.1 * ahead + 0.1 * next.size : Infinity),
    );
    [holds, next] = [next, { size, value: standing(size) }];
  }
  const between = () => holds.size + ((next.size - holds.size) * holds.value) / (holds.value - next.value);
  for (let step = 0; step < 6 && Math.min(holds.value, -next.value) > 0.04 * start; step++) {
    const size = between();
    const value = standing(size);
    if (value > 0) holds = { size, value };
    else next = { size, value };
  }
  return between();
}

export function marginOf({ problem, solution }: Workings, standingOf: Standing): Margin {
  const { survey, wavelengths, model, layout } = problem;
  const { anchors } = solution.system;
  const { velocity } = survey;
  const start = Math.max(1e-9, standingOf(layout.profile(solution.weighing.mean)));
  const wavenumberAt = (frequency: number) => 1 / inverseWavenumber(velocity, frequency);
  const atAnchors = (shape: WavenumberShape, size: number) =>
    Float64Array.from(anchors.points, ({ frequency }) => size * shape(wavenumberAt(frequency)));

  /** Every pattern is tried at a small size, and the two that do the most harm there are followed further. */
  const least = (patterns: readonly Float64Array[], signs: readonly number[] = [1, -1]) => {
    const trials = patterns.flatMap((pattern) => {
      const reduced = solution.mixture.reduction.reduce(anchors.spread(pattern));
      const unit = velocity / extent(pattern.map(Math.abs))[1];
      const size = searched.first * unit;
      return signs.map((sign) => {
        const standing = (amount: number) =>
          standingOf(layout.profile(correctedMean(solution, reduced, sign * amount)));
        const value = standing(size);
        return {
          standing,
          first: { size, value },
          largest: searched.largest * unit,
          harm: (start - value) / size,
        };
      });
    });
    const sizes = trials
      .sort((a, b) => b.harm - a.harm)
      .filter(({ harm }, i) => i === 0 || (i === 1 && harm > 0.7 * trials[0].harm))
      .flatMap(({ standing, first, largest }) => overturningSize(standing, start, first, largest) ?? []);
    return sizes.length > 0 ? Math.min(...sizes) : null;
  };

  const [lowest, highest] = extent(survey.points.map(({ frequency }) => frequency));
  const roughnessFrequency = roundNumber(Math.sqrt(lowest * highest));
  // For each length or depth, the family member with the sharpest edge, which a smooth profile can least absorb.
  const roughness = roughnessShapes(wavenumberAt(roughnessFrequency), roughnessLengths, 3).filter(
    (_, i) => i % 3 === 2,
  );
  const coldWork = coldWorkShapes(layerRange(wavelengths), 5, survey.material).filter((_, i) => i % 4 === 3);
  const sphere = model.curvatureSensitivity?.(anchors.points);
  const curvature = least([
    sphere?.along.map((along, a) => along + sphere.across[a]) ?? atAnchors((k) => sphereSlope / k, velocity),
  ]);
  return {
    roughness: least(
      roughness.map((shape) => atAnchors(shape, -1)),
      survey.isChange ? [1, -1] : [1],
    ),
    roughnessFrequency,
    coldWork: least(coldWork.map((shape) => atAnchors(shape, velocity))),
    curvature,
    radius: curvature === null ? null : 1 / curvature,
    offset: least([atAnchors(() => 1, 1)]),
  };
}
