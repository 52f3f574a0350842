// What a reader of the result should be told about the fit to the data.
import {
  inPlaneComponents,
  readingShares,
  type JsonObject,
  type StressProfile,
  type StressReading,
} from '@raystress/core';
import { formatList, formatNumber, type Findings } from '@raystress/core/internal';
import { median } from '@raystress/numerics';
import { outlierThreshold } from '../observations/noise-model.js';
import type { Solution } from '../solver/iterate.js';

export const unexplained = 'the model cannot explain the data';

/** The share of normal deviates beyond `outlierThreshold`. */
const chanceOutliers = 6.3e-5;
/** Chance gives no residual beyond this many sds in any survey of a likely size. */
const beyondChance = 5.5;

export function listOutliers({ noise, residuals, observations }: Solution, findings: Findings): JsonObject[] {
  const { weights, widening } = noise.model;
  const indices = [...observations.keys()].filter((i) => weights[i] < 1);
  const outliers = indices.map((i) => {
    const { direction, frequency, velocity } = observations[i].point;
    return { direction, frequency, velocity, residual: residuals[i], weight: weights[i] };
  });
  if (outliers.length === 0) return outliers;
  const listed =
    `down-weighted ${outliers.length} of ${observations.length} points as outliers, beyond ${outlierThreshold} sd: ` +
    formatList(
      outliers.map(({ direction, frequency }) => `${frequency} MHz at ${direction}°`),
      4,
    );
  const expected = chanceOutliers * observations.length;
  const isChance =
    outliers.length <= expected + 3 * Math.sqrt(expected) + 0.75 &&
    indices.every((i) => Math.abs(residuals[i]) < beyondChance * widening * noise.sdOf(i));
  if (isChance) findings.note('outliers', `${listed}. Chance alone gives as many in a survey of this size`);
  else
    findings.warn(
      'outliers',
      outliers.length > Math.max(3, 0.05 * observations.length)
        ? `${listed}. So many suggest that ${unexplained}`
        : listed,
    );
  return outliers;
}

export function checkReadings(
  profile: StressProfile,
  readings: readonly StressReading[],
  findings: Findings,
): void {
  for (const reading of readings) {
    const { depth, direction, value, sd } = reading;
    const [stress, shares] = [profile.at(depth), readingShares(reading)];
    const fitted = inPlaneComponents.reduce((total, name) => total + shares[name] * stress[name], 0);
    const component = reading.component === 'normal' ? `along ${direction}°` : reading.component;
    if (Math.abs(fitted - value) > 3 * sd)
      findings.warn(
        'reading',
        `the reading ${component} = ${formatNumber(value, 4)} ± ${formatNumber(sd)} MPa at ${depth} mm disagrees with the other data: the fit gives ${Math.round(fitted)}; check its frame and sign`,
      );
  }
}

/** Plain scatter withholds no verdict: widening the noise mends it. */
export function checkMisfit({ noise, converged, iterations }: Solution, findings: Findings): void {
  const { misfit, reducedChiSquare, scale } = noise.model;
  const chiSquare = `reduced χ² ${formatNumber(reducedChiSquare)}`;
  if (!converged)
    findings.warn(
      'convergence',
      `the inversion did not converge in ${iterations} iterations; do not rely on it`,
      'the inversion did not converge',
    );
  if (misfit === 'structure')
    findings.warn(
      'misfit',
      `${unexplained}: the residuals trend together (${chiSquare}). The bands may miss the truth; check the material ` +
        "and the part's radii, declare its texture and mounting error as effects, or give a reference survey",
      unexplained,
    );
  if (misfit === 'scatter')
    findings.warn(
      'noise',
      `${unexplained} within sd_m_s (${chiSquare}), so the noise is taken as ${formatNumber(scale)} times that`,
    );
}

export function describeNoise({ noise, observations }: Solution, findings: Findings): JsonObject {
  const isStated = observations[0].point.sd !== undefined;
  if (isStated && noise.isReshaped)
    findings.warn(
      'noise',
      'sd_m_s varies from point to point more than the residuals do, as sds from a few repeats would, so the values were pooled',
    );
  return {
    source: isStated ? 'stated' : noise.isReshaped ? 'estimated by frequency' : 'estimated',
    median: median(observations.map((_, i) => noise.sdOf(i))),
    widening: noise.model.widening,
  };
}
