// What a reader of the result should be told about the fit.
import { formatList, formatNumber, type JsonObject, type StressReading, type Warn } from '@raystress/core';
import { sum } from '@raystress/numerics';
import type { BayesSolution } from './iterate.js';
import { outlierThreshold } from './noise-model.js';
import { bayesDefaults, type BayesOptions } from './options.js';
import type { PriorSetting } from './prior.js';
import type { Observation } from './reference.js';

export function listOutliers(
  { noise, residuals }: BayesSolution,
  observations: readonly Observation[],
  warn: Warn,
): JsonObject[] {
  const outliers = observations.flatMap(({ point: { direction, frequency, velocity } }, i) =>
    noise.weights[i] < 1
      ? [{ direction, frequency, velocity, residual: residuals[i], weight: noise.weights[i] }]
      : [],
  );
  if (outliers.length > 0)
    warn(
      `down-weighted ${outliers.length} of ${observations.length} points as outliers, beyond ${outlierThreshold} sd: ` +
        formatList(
          outliers.map(({ direction, frequency }) => `${frequency} MHz at ${direction}°`),
          4,
        ) +
        (outliers.length > Math.max(3, 0.05 * observations.length)
          ? '. So many suggest that the model cannot explain the data'
          : ''),
    );
  return outliers;
}

function warnOfReadings(
  stressAt: (reading: StressReading) => number,
  readings: readonly StressReading[],
  warn: Warn,
): void {
  for (const reading of readings) {
    const { component, depth, value, sd } = reading;
    if (Math.abs(stressAt(reading) - value) > 3 * sd)
      warn(
        `the reading ${component} = ${value} ± ${sd} MPa at ${depth} mm disagrees with the survey: the fit gives ${Math.round(stressAt(reading))}; check its frame and sign`,
      );
  }
}

/** Returns the reason to doubt the bands, if there is one. Plain scatter is none: widening the noise mends it. */
export function warnOfMisfit(solution: BayesSolution, options: BayesOptions, warn: Warn): string | undefined {
  const { noise, basis, weighing, converged, iterations } = solution;
  const { offsetSd = bayesDefaults.offsetSd, readings = [] } = options;
  const chiSquare = `reduced χ² ${formatNumber(noise.reducedChiSquare)}`;
  if (noise.misfit === 'structure')
    warn(
      `the model cannot explain the data: the residuals trend together (${chiSquare}). The bands may ` +
        'miss the truth; check the material and its texture, or give a reference survey',
    );
  if (noise.misfit === 'scatter')
    warn(
      `the model cannot explain the data within sd_m_s (${chiSquare}), so the noise is taken as ${formatNumber(noise.scale)} times that`,
    );
  if (!converged) warn(`the inversion did not converge in ${iterations} iterations; do not rely on it`);
  const offset = weighing.mean[3 * basis.count];
  const isOffsetLarge = Math.abs(offset) > 3.5 * offsetSd;
  if (isOffsetLarge)
    warn(
      `the velocity offset comes out at ${formatNumber(offset)} m/s, far outside offsetSd (${offsetSd}); the rest of it is being read as stress`,
    );
  const { stressLimit } = solution.prior;
  const isImplausible = weighing.mean
    .subarray(0, 3 * basis.count)
    .some((value) => Math.abs(value) > stressLimit);
  if (isImplausible)
    warn(
      `the profile exceeds ${formatNumber(stressLimit, 2)} MPa, which this material cannot carry; check its moduli, offsetSd and the lowest frequencies`,
    );
  const profile = basis.profile(weighing.mean);
  warnOfReadings(({ depth, component }) => profile.at(depth)[component], readings, warn);
  if (!converged) return 'the inversion did not converge';
  return noise.misfit === 'structure' || isOffsetLarge || isImplausible
    ? 'the model cannot explain the data'
    : undefined;
}

/** The prior's settings, each as a geometric mean weighted by evidence. */
export function describePrior(
  { mixture, weighing: { weights } }: BayesSolution,
  options: BayesOptions,
): JsonObject {
  const average = (of: (setting: PriorSetting) => number) =>
    Math.exp(sum(mixture.settings.map((setting, h) => weights[h] * Math.log(of(setting)))));
  return {
    kernel: 'zero mean; Matérn 5/2 in stretched depth, with or without single-layer shapes',
    singleLayerProbability: sum(
      mixture.settings.map(({ meanShape }, h) => (meanShape.family === 'layer' ? weights[h] : 0)),
    ),
    layerDepth: average(({ meanShape }) => meanShape.layerDepth),
    smoothness: average(({ meanShape }) => meanShape.smoothness),
    meanSd: average(({ meanSd }) => meanSd),
    deviatoricSd: average(({ deviatoricSd }) => deviatoricSd),
    effectiveSettings: 1 / sum(weights.map((weight) => weight * weight)),
    offsetSd: options.offsetSd ?? bayesDefaults.offsetSd,
    constantsSd: options.constantsSd ?? bayesDefaults.constantsSd,
    responseSd: options.responseSd ?? 0,
  };
}
