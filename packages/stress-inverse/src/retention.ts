import {
  formatNumber,
  InputError,
  type ByStress,
  type Interval,
  type LayerFeatures,
  type Retention,
  type StressEstimate,
  type StressProfile,
} from '@raystress/core';
import { distinct, linspace, mean, quantile, seededRandom } from '@raystress/numerics';
import { isEstimate } from './bands.js';
import { featureFinder } from './layer-features.js';

export interface RetentionOptions {
  /** The share of the baseline's peak compression that the part must keep. */
  readonly threshold: number;
  /** The probability that a pass or a fail needs. */
  readonly confidence?: number;
  readonly draws?: number;
  readonly seed?: number;
}

/** The peak is sought down to this multiple of the baseline's layer; deeper compression is not that layer's. */
const searchFactor = 1.25;
/** Service only relaxes a layer. A part surely above this share of its baseline is not what it seems. */
const implausibleGain = 1.2;

function mapFeatures<T>(
  each: (pick: (features: ByStress<LayerFeatures<number>>) => number) => T,
): ByStress<LayerFeatures<T>> {
  const of = (stress: keyof ByStress<unknown>) => ({
    surface: each((features) => features[stress].surface),
    peak: each((features) => features[stress].peak),
    peakDepth: each((features) => features[stress].peakDepth),
    layerDepth: each((features) => features[stress].layerDepth),
  });
  return { mean: of('mean'), sigma1: of('sigma1'), sigma2: of('sigma2') };
}

const finiteOrNull = (value: number) => (Number.isFinite(value) ? value : null);

function intervalOf(values: readonly number[]): Interval {
  const [low, median, high] = quantile(values, [0.025, 0.5, 0.975]).map(finiteOrNull);
  return { median, low, high };
}

/** The baseline's landmarks, on a grid fine enough to leave no error, that includes its knots. */
function baselineLandmarks(baseline: StressProfile) {
  const bottom = isEstimate(baseline) ? baseline.reach : baseline.constantBelow;
  if (!Number.isFinite(bottom))
    throw new InputError('the baseline grows without bound; give profile/polynomial a maxDepth');
  const depths = distinct([
    ...linspace(0, 1, 2001).map((x) => x * x * bottom),
    ...baseline.knots.filter((knot) => knot < bottom),
  ]);
  const peakWithin = isEstimate(baseline) ? baseline.resolvedDepth?.mean || bottom : bottom;
  const features = featureFinder(depths, peakWithin)(depths.map((depth) => baseline.at(depth)));
  if (!(features.mean.peak < 0))
    throw new InputError('the baseline has no compressive mean stress to retain; compression is negative');
  return features;
}

/** Draws come grouped by the prior's setting, so two lists of them are independent only once one is shuffled. */
function shuffled(values: readonly number[], seed: number): number[] {
  const random = seededRandom(seed, 'shuffle');
  return values
    .map((value) => ({ value, rank: random.uniform() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ value }) => value);
}

const percent = (share: number) => `${Math.round(100 * share)} %`;

function statementOf({
  withheld,
  verdict,
  retained,
  retainedInterval,
  probability,
  threshold,
  confidence,
}: Omit<Retention, 'statement'>): string {
  const range = `95 % interval ${Math.round(100 * retainedInterval.low)}–${percent(retainedInterval.high)}`;
  if (withheld)
    return `INCONCLUSIVE: no verdict is given, because ${withheld}. At face value the part retains ${percent(retained)} of its peak compression (${range}).`;
  const chance =
    probability > 0.995
      ? 'over 99 %'
      : probability < 0.005
        ? 'under 1 %'
        : `${(100 * probability).toFixed(1)} %`;
  const needs =
    verdict === 'inconclusive' ? `; a verdict needs ${formatNumber(100 * confidence)} % either way` : '';
  return (
    `${verdict.toUpperCase()}: the part retains ${percent(retained)} of its peak compression (${range}). The probability that this is above ` +
    `the threshold of ${formatNumber(100 * threshold)} % is ${chance}${needs}.`
  );
}

/** Compares whole profiles drawn from the estimate with the baseline, which is drawn too if it is an estimate. */
export function assessRetention(
  estimate: StressEstimate,
  baseline: StressProfile,
  options: RetentionOptions,
): Retention {
  const { threshold, confidence = 0.95, draws = 2000, seed = 1 } = options;
  if (!estimate.hasErrors)
    throw new InputError(
      'the estimate has no errors, so no probability can be given; invert data that were fitted or measured',
    );
  const before = baselineLandmarks(baseline);
  const peakWithin = Math.min(estimate.reach, searchFactor * before.mean.layerDepth);
  const deeper = linspace(0, 1, 31).map((x) => peakWithin * (estimate.reach / peakWithin) ** x);
  const depths = distinct([...linspace(0, 1, 61).map((x) => peakWithin * x ** 1.5), ...deeper]);
  const featuresOf = featureFinder(depths, peakWithin);
  const drawn = Array.from(estimate.draw(depths, draws, seed), featuresOf);
  const baselinePeaks =
    isEstimate(baseline) && baseline.hasErrors
      ? shuffled(
          Array.from(baseline.draw(depths, draws, -1 - seed), (stresses) => featuresOf(stresses).mean.peak),
          seed,
        )
      : drawn.map(() => before.mean.peak);
  const shares = drawn.map(({ mean: { peak } }, i) => Math.max(0, -peak) / Math.max(1e-9, -baselinePeaks[i]));
  const probability = mean(shares.map((share) => Number(share > threshold)));
  const [low, retained, high] = quantile(shares, [0.025, 0.5, 0.975]);

  const estimatedBaseline = isEstimate(baseline) ? baseline : undefined;
  const warnings = [
    ...estimate.warnings,
    ...(estimatedBaseline?.warnings ?? []).map((warning) => `in the baseline, ${warning}`),
  ];
  const resolved = estimate.resolvedDepth?.mean ?? estimate.reach;
  if (resolved < before.mean.peakDepth)
    warnings.push(
      `the data resolve the mean stress to ${formatNumber(resolved, 2)} mm only, and the baseline's peak lies at ` +
        `${formatNumber(before.mean.peakDepth, 2)} mm: the verdict rests on assumptions there`,
    );
  // A probability from a model that does not hold is no probability, so it decides nothing.
  const withheld = [
    estimate.doubt,
    estimatedBaseline?.doubt && `in the baseline, ${estimatedBaseline.doubt}`,
    low > implausibleGain &&
      'the part seems to have gained compression, which suggests an offset, a wrong baseline or bad data',
    resolved === 0 && 'the data do not resolve the mean stress',
  ].find((reason) => typeof reason === 'string');
  const decided =
    probability >= confidence ? 'pass' : 1 - probability >= confidence ? 'fail' : 'inconclusive';
  const result = {
    verdict: withheld ? 'inconclusive' : decided,
    withheld: withheld ?? null,
    retained,
    retainedInterval: { low, high },
    probability,
    threshold,
    confidence,
    features: mapFeatures((pick) => intervalOf(drawn.map(pick))),
    baselineFeatures: mapFeatures((pick) => finiteOrNull(pick(before))),
    warnings,
    estimate,
    baseline,
  } as const;
  return { ...result, statement: statementOf(result) };
}
