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
import { extent, tabulate } from '@raystress/numerics';
import type { Workings } from '../bayes/estimate.js';

/** How far the verdict is from being overturned, had the best estimate been this one. It is positive while it stands. */
export type Standing = (estimate: StressProfile) => number;

/** The sizes tried, as the greatest change that they make over the survey, in shares of the velocity. */
const ladder = [1.5e-4, 3e-4, 6e-4, 1.2e-3, 2.5e-3, 5e-3, 0.012, 0.03];
/** δv/v·kR on a sphere, for a model that does not know its own. Metals are within a tenth of it. */
const sphereSlope = 1.9;

type Trial = { readonly size: number; readonly value: number };

/** The size between two trials at which `standing` reaches zero. It may drop suddenly, so the range is halved first. */
function overturningSize(standing: (size: number) => number, holds: Trial, falls: Trial): number {
  for (let step = 0; step < 12 && falls.size > 1.15 * holds.size; step++) {
    const size = (holds.size + falls.size) / 2;
    const trial = { size, value: standing(size) };
    if (trial.value > 0) holds = trial;
    else falls = trial;
  }
  return holds.size + ((falls.size - holds.size) * holds.value) / (holds.value - falls.value);
}

/** `start` is the verdict's standing as it is. `standingOf` may be rougher: only its changes are used. */
export function marginOf({ problem, solution }: Workings, start: number, standingOf: Standing): Margin {
  const { survey, wavelengths, model, layout } = problem;
  const { anchors } = solution.system;
  const { velocity } = survey;
  const held = { size: 0, value: Math.max(1e-9, start) };
  const correction = held.value - standingOf(layout.profile(solution.weighing.mean));
  const wavenumberAt = (frequency: number) => 1 / inverseWavenumber(velocity, frequency);
  const atAnchors = (shape: WavenumberShape, size: number) =>
    tabulate(anchors.points, ({ frequency }) => size * shape(wavenumberAt(frequency)));

  /** An effect may help a verdict at first and overturn it later, so every pattern climbs the ladder with the others. */
  const least = (patterns: readonly Float64Array[], signs: readonly number[] = [1, -1]) => {
    const { mixture, values } = solution;
    const searches = patterns.flatMap((pattern) => {
      const less = mixture.along(values, mixture.reduction.reduce(anchors.spread(pattern)).values);
      return signs.map((sign) => ({
        standing: (size: number) => correction + standingOf(layout.profile(less(sign * size).mean)),
        holds: held,
      }));
    });
    const unit = velocity / Math.max(...patterns.flatMap((pattern) => extent(pattern).map(Math.abs)));
    let found: number | null = null;
    for (const share of ladder) {
      for (const search of searches) {
        const size: number = found ?? share * unit;
        const trial = { size, value: search.standing(size) };
        if (trial.value > 0) search.holds = trial;
        else found = overturningSize(search.standing, search.holds, trial);
      }
      if (found !== null) break;
    }
    return found;
  };

  const [lowest, highest] = extent(survey.points.map(({ frequency }) => frequency));
  const roughnessFrequency = roundNumber(Math.sqrt(lowest * highest));
  // The families' extremes: for each length the sharpest knee, and from depth to depth a step and an exponential in turn.
  const roughness = roughnessShapes(wavenumberAt(roughnessFrequency), roughnessLengths, 4).filter(
    (_, i) => i % 3 === 2,
  );
  const coldWork = coldWorkShapes(layerRange(wavelengths), 8, survey.material).filter(
    (_, i) => i % 8 === 3 || i % 8 === 4,
  );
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
