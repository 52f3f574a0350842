// Will it work on my part? The inversion is linearised at its answer to noise-free data, and repeated on fresh
// noise there, with the prior's settings weighed anew each time.
import {
  inPlaneComponents,
  seriesVelocity,
  stressFree,
  type ForwardModel,
  type StressProfile,
  type SurveyDesign,
  type SurveyPoint,
  type Warn,
} from '@raystress/core';
import { distinct, extent, groupBy, linspace, rootMeanSquare, seededRandom } from '@raystress/numerics';
import { iterate } from './bayes/iterate.js';
import { bayesDefaults } from './bayes/options.js';
import { Posterior } from './bayes/posterior.js';
import { resolvedDepths } from './bayes/resolution.js';
import { comparisonDepths } from './compare.js';

export interface SurveyPlan {
  readonly points: readonly SurveyPoint[];
  /** Of one reading, m/s. */
  readonly noise: number;
  readonly repeats?: number;
  readonly offsetSd?: number;
  /** Of an X-ray reading of the three components at the surface, MPa; without it there is no such reading. */
  readonly surfaceSd?: number;
  readonly layerDepth?: readonly number[];
  /** The depths (mm) that the expected error is taken over. */
  readonly window?: readonly number[];
  readonly targetError?: number;
  /** The difference from the exact velocity up to which a series counts as valid, m/s. */
  readonly seriesTolerance?: number;
  readonly depths?: readonly number[];
}

const trials = 200;
const highestOrder = 6;
/** The range of one reading's noise that the search for `targetError` covers, m/s. */
const noiseRange = [0.02, 100];

/** The solution for noise-free data that claim this noise, and its means for noisy ones. */
function rehearse(
  model: ForwardModel,
  profile: StressProfile,
  velocities: Float64Array,
  plan: SurveyPlan,
  noise: number,
) {
  const { points, repeats = 1, offsetSd = bayesDefaults.offsetSd, surfaceSd, layerDepth } = plan;
  const sd = noise / Math.sqrt(repeats);
  const observations = points.map((point, i) => ({
    point: { ...point, velocity: velocities[i], sd },
    bias: 0,
    sd,
  }));
  const readings = surfaceSd
    ? inPlaneComponents.map((component) => ({
        depth: 0,
        component,
        value: profile.at(0)[component],
        sd: surfaceSd,
      }))
    : [];
  const solution = iterate(model, observations, { offsetSd, readings, layerDepth });
  const { basis, mixture } = solution;
  const random = seededRandom(1, 'design');
  // Trials come in opposite pairs, which steadies their average.
  const means = Array.from({ length: trials / 2 }).flatMap(() => {
    const offset = offsetSd * random.normal();
    const errors = mixture.data.values.map(
      (_, row) => random.normal() + offset * mixture.data.design[row * basis.size + 3 * basis.count],
    );
    return [1, -1].map(
      (sign) => mixture.weigh(mixture.data.values.map((value, row) => value + sign * errors[row])).mean,
    );
  });
  const errorAt = (depth: number, estimates = means) => {
    const [stencil, truth] = [basis.stencil(depth), profile.at(depth)];
    return rootMeanSquare(
      estimates
        .map((unknowns) => basis.stressAt(unknowns, stencil))
        .flatMap((found) => inPlaneComponents.map((name) => found[name] - truth[name])),
    );
  };
  return {
    solution,
    errorAt,
    errorOver: (window: readonly number[]) =>
      rootMeanSquare(comparisonDepths(window).map((depth) => errorAt(depth))),
  };
}

/** Regula falsi in logarithms, where the error is nearly a straight line in the noise. */
function noiseFor(target: number, errorWith: (noise: number) => number): number | null {
  const point = (x: number) => ({ x, y: Math.log(errorWith(Math.exp(x)) / target) });
  let [low, high] = noiseRange.map((noise) => point(Math.log(noise)));
  if (low.y > 0) return null;
  if (high.y < 0) return noiseRange[1];
  let next = low;
  for (let step = 0; step < 10 && (step === 0 || Math.abs(next.y) > 0.01); step++) {
    next = point(low.x + (high.x - low.x) * Math.min(0.8, Math.max(0.2, low.y / (low.y - high.y))));
    if (next.y < 0) low = next;
    else high = next;
  }
  return Math.exp(next.x);
}

function seriesValidity(
  { series }: ForwardModel,
  profile: StressProfile,
  velocities: Float64Array,
  plan: SurveyPlan,
): SurveyDesign['seriesValidity'] {
  if (!series) return [];
  const { points, seriesTolerance = 0.1 } = plan;
  const frequencies = distinct(points.map(({ frequency }) => frequency));
  const curves = [...groupBy(points.keys(), (i) => points[i].direction)].map(([direction, indices]) => ({
    indices,
    coefficients: series.coefficients(profile, direction, highestOrder),
  }));
  return Array.from({ length: highestOrder + 1 }, (_, order) => {
    const invalid = curves.flatMap(({ indices, coefficients }) =>
      indices.filter(
        (i) =>
          !(
            Math.abs(
              (seriesVelocity(coefficients.slice(0, order + 1), points[i].frequency) ?? NaN) - velocities[i],
            ) <= seriesTolerance
          ),
      ),
    );
    const highestInvalid = extent(invalid.map((i) => points[i].frequency))[1];
    return { order, lowestFrequency: frequencies.find((frequency) => frequency > highestInvalid) ?? null };
  });
}

/** What invert/bayes is expected to make of a planned survey of a part with this profile. */
export function designSurvey(
  model: ForwardModel,
  profile: StressProfile,
  plan: SurveyPlan,
  warn: Warn = () => undefined,
): SurveyDesign {
  const { points, repeats = 1, window = [0, 0.7], targetError = 20, depths = linspace(0, 2, 101) } = plan;
  if (model.surfaceOnly)
    warn('a series model cannot judge its own validity or a whole profile; use forward/exact');
  const velocities = model.velocities(profile, points, warn);
  const signal = model.velocities(stressFree, points).map((free, i) => Math.abs(velocities[i] - free));
  const { solution, errorAt, errorOver } = rehearse(model, profile, velocities, plan, plan.noise);
  const { covariance, mean } = new Posterior(solution);
  const noise = plan.noise / Math.sqrt(repeats);
  return {
    signal: { rms: rootMeanSquare(signal), max: extent(signal)[1] },
    noise,
    signalToNoise: rootMeanSquare(signal) / noise,
    expectedError: errorOver(window),
    window,
    resolvedDepth: resolvedDepths(
      solution,
      points.map((point, i) => ({ ...point, velocity: velocities[i] })),
      warn,
    ),
    seriesValidity: seriesValidity(model, profile, velocities, plan),
    targetError,
    noiseNeeded: noiseFor(targetError, (trial) =>
      rehearse(model, profile, velocities, plan, trial).errorOver(window),
    ),
    rows: depths.map((depth) => {
      const variances = solution.basis.stressCovariance(covariance, depth);
      return {
        depth,
        error: errorAt(depth),
        bias: errorAt(depth, [mean]),
        sd: Math.sqrt((variances[0] + variances[4] + variances[8]) / 3),
      };
    }),
  };
}
