// The inversion is linearised at its answer to noise-free data, and repeated on fresh errors there, with the prior's
// settings weighed anew each time.
import {
  inPlaneComponents,
  type Effect,
  type ForwardModel,
  type StressProfile,
  type SurveyPoint,
  type SkimmingArrivals,
  type SkimmingPath,
} from '@raystress/core';
import { comparisonDepths, noiseGrowth } from '@raystress/core/internal';
import { rootMeanSquare, seededRandom } from '@raystress/numerics';
import { addScaled, multiplyVector } from '@raystress/numerics/internal';
import { carriedErrors } from '../bayes/estimate.js';
import { poseProblem } from '../bayes/problem.js';
import { iterate, type Solution } from '../bayes/solver/iterate.js';
import { partOf } from '../bayes/unknowns/layout.js';

export interface SurveyPlan {
  readonly points: readonly SurveyPoint[];
  /** Of one reading, m/s. */
  readonly noise: number;
  /** Where the skimming wave is measured too, and the noise of one such reading without stress, m/s. */
  readonly paths?: readonly SkimmingPath[];
  readonly skimmingNoise?: number;
  readonly skimmingOffsetSd?: number;
  readonly repeats?: number;
  readonly offsetSd?: number;
  /** Of an X-ray reading of the three components at the surface, MPa; without it there is no such reading. */
  readonly surfaceSd?: number;
  readonly effects?: readonly Effect[];
  readonly baseline?: StressProfile;
  /** Whether there will be a reference survey of the baseline state, like this one. */
  readonly reference?: boolean;
  readonly layerDepth?: readonly number[];
  /** The depths (mm) that the expected error is taken over. */
  readonly window?: readonly number[];
  readonly targetError?: number;
  /** The difference from the exact velocity up to which a series counts as valid, m/s. */
  readonly seriesTolerance?: number;
  readonly depths?: readonly number[];
}

const trials = 200;
export const defaultSkimmingNoise = 20;

/** What the survey would measure without noise. */
export interface Expected {
  readonly velocities: Float64Array;
  readonly arrivals?: SkimmingArrivals;
}

/**
 * The solution for noise-free data that claim the plan's noise, and the errors of its answers to real ones. `start` is
 * that for the same points with another noise.
 */
export function rehearse(
  model: ForwardModel,
  profile: StressProfile,
  { velocities, arrivals }: Expected,
  plan: SurveyPlan,
  start?: Solution,
) {
  const {
    points,
    paths = [],
    noise,
    skimmingNoise = defaultSkimmingNoise,
    repeats = 1,
    surfaceSd,
    reference = false,
  } = plan;
  const factor = Math.sqrt((reference ? 2 : 1) / repeats);
  const measured = [
    ...points.map((point, i) => ({ ...point, velocity: velocities[i], sd: noise * factor })),
    ...Array.from(arrivals?.amplitudes ?? [], (amplitude, i) => ({
      ...paths[i],
      velocity: arrivals?.velocities[i] ?? NaN,
      sd: skimmingNoise * noiseGrowth(amplitude) * factor,
    })),
  ];
  const observations = measured.map((point) => ({
    point,
    bias: 0,
    sd: point.sd,
    redundancy: 1,
    distanceErrors: [],
    referenceShare: reference ? 0.5 : 0,
  }));
  const readings = surfaceSd
    ? inPlaneComponents.map((component) => ({
        depth: 0,
        component,
        value: profile.at(0)[component],
        sd: surfaceSd,
      }))
    : [];
  const problem = poseProblem(model, observations, { ...plan, readings, reference: undefined }, reference);
  const solution = iterate(problem, start);
  const { layout, mixture, values } = solution;
  const carried = carriedErrors(solution, {}, reference ? plan.baseline : undefined);
  const random = seededRandom(1, 'design');

  // Trials come in opposite pairs, which steadies their average. The unit noise of the reduced data holds every
  // eliminated amplitude, so only those of the core are drawn, at their declared sizes.
  const means = Array.from({ length: trials / 2 }).flatMap(() => {
    const [core, shift] = [0, 1].map(() => new Float64Array(layout.core.length));
    partOf(core, layout.sized).forEach((_, k, amplitudes) => {
      const amplitude = random.normal();
      amplitudes[k] = k < layout.oneSided.length ? Math.abs(amplitude) : amplitude;
    });
    for (const each of carried.flatMap(({ coreShifts }) => coreShifts))
      addScaled(shift, each, random.normal());
    const centre = addScaled(multiplyVector(mixture.reduction.design, core), values, 1);
    const errors = values.map(() => random.normal());
    return [1, -1].map((sign) =>
      addScaled(mixture.weigh(addScaled(centre.slice(), errors, sign)).mean, shift, sign),
    );
  });
  const errorAt = (depth: number, estimates = means) => {
    const [stencil, truth] = [layout.basis.stencil(depth), profile.at(depth)];
    return rootMeanSquare(
      estimates
        .map((unknowns) => layout.stressAt(unknowns, stencil))
        .flatMap((found) => inPlaneComponents.map((name) => found[name] - truth[name])),
    );
  };
  return {
    problem,
    solution,
    carried,
    errorAt,
    errorOver: (window: readonly number[]) =>
      rootMeanSquare(comparisonDepths(window).map((depth) => errorAt(depth))),
  };
}
