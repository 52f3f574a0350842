// What a reader of the result should be told about the fit to the data.
import {
  inPlaneComponents,
  readingShares,
  type JsonObject,
  type StressProfile,
  type StressReading,
} from '@raystress/core';
import {
  type Findings,
  formatList,
  formatNumber,
  tooGoodFit,
  slippedVelocity,
} from '@raystress/core/internal';
import { median, sum } from '@raystress/numerics';
import { outlierThreshold } from '../observations/noise-model.js';
import type { Solution } from '../solver/iterate.js';
import { commonPart, type SizedSolution } from '../solver/resize.js';
import { isSkimming, pointName } from '../observations/observation.js';
import type { WaveNoise } from '../observations/survey-noise.js';

export const unexplained = 'the model cannot explain the data';

/** The share of normal deviates beyond `outlierThreshold`. */
const chanceOutliers = 6.3e-5;
/** Chance gives no residual beyond this many sds in any survey of a likely size. */
const beyondChance = 5.5;
/** χ² of the two or three amplitudes that all paths can share, which chance exceeds once in a thousand surveys. */
const sharedLimit = 16;

export function listOutliers({ noise, residuals, observations }: Solution, findings: Findings): JsonObject[] {
  const indices = [...observations.keys()].filter((i) => noise.at(i).weight < 1);
  const outliers = indices.map((i) => {
    const { point } = observations[i];
    const { direction, frequency, velocity } = point;
    return {
      direction,
      frequency,
      velocity,
      residual: residuals[i],
      weight: noise.at(i).weight,
      ...(isSkimming(point) && { wave: 'skimming' }),
    };
  });
  if (outliers.length === 0) return outliers;
  const sdsOff = (i: number, residual: number) =>
    Math.abs(residual) / (noise.at(i).widening * noise.at(i).sd);
  const slipped = indices.filter((i) => {
    const { point } = observations[i];
    return (
      isSkimming(point) &&
      [1, -1].some(
        (cycles) =>
          sdsOff(i, residuals[i] + slippedVelocity(point, point.velocity, cycles) - point.velocity) <
          outlierThreshold,
      )
    );
  });
  const listed =
    `down-weighted ${outliers.length} of ${observations.length} points as outliers, beyond ${outlierThreshold} sd: ` +
    formatList(
      indices.map((i) => pointName(observations[i].point)),
      4,
    ) +
    (slipped.length > 0 ? `. A slipped cycle would explain ${slipped.length} of them` : '');
  const expected = chanceOutliers * observations.length;
  const isChance =
    outliers.length <= expected + 3 * Math.sqrt(expected) + 0.75 &&
    indices.every((i) => sdsOff(i, residuals[i]) < beyondChance);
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

const skimmingAdvice =
  "check the forward model's source, the part's radii and the constants, of which the Rayleigh wave fixes only two";

/** Plain scatter withholds no verdict: widening the noise mends it. */
export function checkMisfit(solution: SizedSolution, findings: Findings): void {
  const { noise, converged, iterations } = solution;
  if (!converged)
    findings.warn(
      'convergence',
      `the inversion did not converge in ${iterations} iterations; do not rely on it`,
      'the inversion did not converge',
    );
  const { isShared } = checkPathNoise(solution, findings);
  for (const { wave, observations, estimator } of noise.waves) {
    const { misfit, reducedChiSquare, scale } = estimator.model;
    const isRayleigh = wave === 'rayleigh';
    const chiSquare = `reduced χ² ${formatNumber(reducedChiSquare)}${isRayleigh ? '' : ' for the skimming wave'}`;
    if ((isRayleigh && isShared) || misfit === 'structure')
      findings.warn(
        'misfit',
        `${unexplained}: the residuals trend together (${chiSquare}). The bands may miss the truth; ${isRayleigh ? misfitAdvice(solution) : skimmingAdvice}`,
        unexplained,
      );
    if (misfit === 'scatter')
      findings.warn(
        'noise',
        `${unexplained} within sd_m_s (${chiSquare}), so the noise is taken as ${formatNumber(scale)} times that`,
      );
    if (estimator.stated)
      findings.all.push(
        ...tooGoodFit(reducedChiSquare, sum(observations.map(({ redundancy }) => 1 / redundancy))),
      );
  }
}

export function describeNoise({ observations, estimator, wave }: WaveNoise, findings: Findings): JsonObject {
  const { stated, isReshaped, model } = estimator;
  if (stated && isReshaped)
    findings.warn(
      'noise',
      `${wave === 'skimming' ? "the skimming wave's " : ''}sd_m_s varies from point to point more than the residuals do, as sds from a few repeats would, so the values were pooled`,
    );
  return {
    source: stated ? 'stated' : isReshaped ? 'estimated by frequency' : 'estimated',
    median: median(observations.map((_, i) => estimator.sdOf(i))),
    widening: model.widening,
  };
}
