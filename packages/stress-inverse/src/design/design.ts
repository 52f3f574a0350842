// Will it work on my part?
import {
  stressFree,
  type ForwardModel,
  type StressProfile,
  type SurveyDesign,
  type Warn,
} from '@raystress/core';
import { Findings, oneWaveWarnings, skimmingOf } from '@raystress/core/internal';
import { extent, rootMeanSquare } from '@raystress/numerics';
import { totalCovariance } from '../bayes/results/profile-estimate.js';
import { faintResponse, surveyResolution, uniformResponse } from '../bayes/results/resolution.js';
import { Posterior } from '../bayes/solver/posterior.js';
import { rehearse, type SurveyPlan, defaultSkimmingNoise } from './rehearsal.js';
import { seriesValidity } from './series-validity.js';

export type { SurveyPlan };

/** The range of one reading's noise that the search for `targetError` covers, m/s. */
const noiseRange = [0.02, 100];
const skimmingNoiseRange = [0.3, 1000];

/** Regula falsi in logarithms, where the error is nearly a straight line in the noise. */
function noiseFor(target: number, errorWith: (noise: number) => number, range = noiseRange): number | null {
  const point = (x: number) => ({ x, y: Math.log(errorWith(Math.exp(x)) / target) });
  let [low, high] = range.map((noise) => point(Math.log(noise)));
  if (low.y > 0) return null;
  if (high.y < 0) return range[1];
  let next = low;
  for (let step = 0; step < 10 && (step === 0 || Math.abs(next.y) > 0.01); step++) {
    next = point(low.x + (high.x - low.x) * Math.min(0.8, Math.max(0.2, low.y / (low.y - high.y))));
    if (next.y < 0) low = next;
    else high = next;
  }
  return Math.exp(next.x);
}

const sizeOf = (changes: Float64Array) => ({ rms: rootMeanSquare(changes), max: extent(changes)[1] });

/** What invert/bayes is expected to make of a planned survey of a part with this profile. */
export function designSurvey(
  model: ForwardModel,
  profile: StressProfile,
  plan: SurveyPlan,
  warn: Warn = () => undefined,
): SurveyDesign {
  const { points, repeats = 1, window = [0, 0.7], targetError = 20 } = plan;
  if (model.surfaceOnly)
    warn('a series model cannot judge its own validity or a whole profile; use forward/exact');
  const velocities = model.velocities(profile, points, warn);
  const signal = model.velocities(stressFree, points).map((free, i) => Math.abs(velocities[i] - free));
  const { paths = [], skimmingNoise = defaultSkimmingNoise } = plan;
  const arrivals = paths.length > 0 ? skimmingOf(model).arrivals(profile, paths, warn) : undefined;
  const expected = { velocities, arrivals };
  const { problem, solution, carried, errorAt, errorOver } = rehearse(model, profile, expected, plan);
  // Linearising the skimming wave anew for each noise would take a second each time.
  const errorWith = (change: Partial<SurveyPlan>) =>
    rehearse(model, profile, expected, { ...plan, ...change }, arrivals && solution).errorOver(window);
  const posterior = new Posterior(solution);
  const covariance = totalCovariance(posterior, carried);
  const findings = new Findings();
  const resolvedDepth = surveyResolution(solution, problem.wavelengths[1], findings).depths;
  [...findings.warnings, ...oneWaveWarnings(plan.effects ?? [], problem.survey)].forEach((warning) =>
    warn(warning),
  );
  const response = uniformResponse(solution);
  const noise = plan.noise / Math.sqrt(repeats);
  const noiseNeeded = noiseFor(targetError, (trial) => errorWith({ noise: trial }));
  if (noiseNeeded === noiseRange[1] && !arrivals)
    warn(
      `the prior and any reading come within ${targetError} MPa of this profile with no survey at all, so the noise needed ` +
        'means nothing; plan with a profile less like the baseline, or a lower targetError',
    );
  return {
    signal: sizeOf(signal),
    noise,
    signalToNoise: rootMeanSquare(signal) / noise,
    expectedError: errorOver(window),
    window,
    resolvedDepth,
    layerDepth: problem.prior.layerDepth,
    response,
    respondsTooLittle: response.mean < faintResponse,
    seriesValidity: seriesValidity(model, profile, velocities, plan),
    targetError,
    noiseNeeded,
    ...(arrivals && {
      skimming: {
        signal: sizeOf(
          skimmingOf(model)
            .arrivals(stressFree, paths)
            .velocities.map((free, i) => Math.abs(arrivals.velocities[i] - free)),
        ),
        noise: skimmingNoise / Math.sqrt(repeats),
        leastAmplitude: extent(arrivals.amplitudes)[0],
        errorWithout: rehearse(model, profile, { velocities }, plan).errorOver(window),
        noiseNeeded: noiseFor(
          targetError,
          (trial) => errorWith({ skimmingNoise: trial }),
          skimmingNoiseRange,
        ),
      },
    }),
    rows: problem.depths.map((depth) => {
      const variances = solution.layout.stressCovariance(covariance, depth);
      return {
        depth,
        error: errorAt(depth),
        bias: errorAt(depth, [posterior.mean]),
        sd: Math.sqrt((variances[0] + variances[4] + variances[8]) / 3),
      };
    }),
  };
}
