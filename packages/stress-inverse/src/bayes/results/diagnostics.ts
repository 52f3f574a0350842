// What a reader of the result should be told about the fit to the data.
import {
  inPlaneComponents,
  readingShares,
  type JsonObject,
  type StressProfile,
  type StressReading,
} from '@raystress/core';
import { type Findings, formatList, formatNumber, tooGoodFit } from '@raystress/core/internal';
import { median, sum } from '@raystress/numerics';
import { outlierThreshold } from '../observations/noise-model.js';
import type { Solution } from '../solver/iterate.js';
import { commonPart, type SizedSolution } from '../solver/resize.js';

export const unexplained = 'the model cannot explain the data';

/** The share of normal deviates beyond `outlierThreshold`. */
const chanceOutliers = 6.3e-5;
/** Chance gives no residual beyond this many sds in any survey of a likely size. */
const beyondChance = 5.5;
/** χ² of the two or three amplitudes that all paths can share, which chance exceeds once in a thousand surveys. */
const sharedLimit = 16;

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

/** What could still be done about residuals that trend together. */
function misfitAdvice({ layout, observations, showsPathNoise }: SizedSolution): string {
  const declared = new Set(
    layout.nuisances.filter(({ foundSd }) => !foundSd).map(({ kind, origin }) => kind === 'effect' && origin),
  );
  const hasReference = observations[0].referenceShare > 0;
  return [
    hasReference
      ? 'check that both surveys are of one spot and one probe'
      : "check the material and the part's radii",
    !hasReference && !declared.has('part') && 'declare its texture as an effect',
    !declared.has('measurement') && 'declare its mounting error as an effect',
    !showsPathNoise && 'declare any path noise, which these directions cannot show',
    !hasReference && 'give a reference survey',
  ]
    .filter((advice) => advice !== false)
    .join('; or ');
}

/** Path noise that was found in the residuals is allowed for, unless all the paths share too much of it. */
function checkPathNoise(solution: Solution, findings: Findings): { isShared: boolean } {
  const path = solution.layout.nuisances.find(({ foundSd }) => foundSd);
  if (!path?.foundSd) return { isShared: false };
  findings.warn(
    'noise',
    `each direction has an error of its own that is smooth in frequency, of about ${formatNumber(path.foundSd * (path.enlarged ?? 1), 2)} m/s. ` +
      'It was estimated from the residuals, and the bands allow for it',
  );
  return { isShared: commonPart(solution, path) > sharedLimit };
}

/** Plain scatter withholds no verdict: widening the noise mends it. */
export function checkMisfit(solution: SizedSolution, findings: Findings): void {
  const { noise, converged, iterations, observations } = solution;
  const { misfit, reducedChiSquare, scale } = noise.model;
  const chiSquare = `reduced χ² ${formatNumber(reducedChiSquare)}`;
  if (!converged)
    findings.warn(
      'convergence',
      `the inversion did not converge in ${iterations} iterations; do not rely on it`,
      'the inversion did not converge',
    );
  if (checkPathNoise(solution, findings).isShared || misfit === 'structure')
    findings.warn(
      'misfit',
      `${unexplained}: the residuals trend together (${chiSquare}). The bands may miss the truth; ${misfitAdvice(solution)}`,
      unexplained,
    );
  if (misfit === 'scatter')
    findings.warn(
      'noise',
      `${unexplained} within sd_m_s (${chiSquare}), so the noise is taken as ${formatNumber(scale)} times that`,
    );
  if (observations[0].point.sd !== undefined)
    findings.all.push(
      ...tooGoodFit(reducedChiSquare, sum(observations.map(({ redundancy }) => 1 / redundancy))),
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
