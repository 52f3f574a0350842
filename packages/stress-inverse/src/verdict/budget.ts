// Where the uncertainty of the retained share comes from. For any prior, the posterior mean follows the data as
// Σ·JᵀP, where Σ is the posterior covariance. So each source of error moves it by a known amount, and whatever is
// left of the variance is the part of the profile that the data do not show.
import type { ErrorBudget, StressEstimate } from '@raystress/core';
import { median, standardDeviation, sum } from '@raystress/numerics';
import { multiplyVector, sliceDot } from '@raystress/numerics/internal';
import { workingsOf, type Workings } from '../bayes/estimate.js';
import type { Nuisance } from '../bayes/unknowns/nuisance.js';
import { peakWeights } from './peak-spread.js';
import type { BaselineSamples, Samples } from './samples.js';

export interface ErrorSource {
  readonly name: string;
  /** Of the retained share. */
  readonly variance: number;
  /** What would cut it. */
  readonly remedy: string;
  /** Between two surveys whose sources have the same name and `identity`, the correlation of this error. */
  readonly persistence: number;
  readonly identity?: unknown;
}

/** The variance of a normal deviate that is known to be positive. */
const halfNormalVariance = 1 - 2 / Math.PI;
/** A relaxing profile keeps most of its shape, and so most of what the prior makes of it. */
const unseenPersistence = 0.7;

const baselineRemedy = 'measure the baseline more closely near its peak';

function remedyFor(
  { kind, name, origin = 'measurement' }: Nuisance,
  hasReference: boolean,
  peakReading: string,
): string {
  if (kind === 'offset')
    return 'control temperature and distance more closely, or read the surface more closely';
  if (kind === 'constants') return 'calibrate the constants on a coupon under load';
  if (kind === 'referenceProfile') return 'measure the reference profile more closely';
  if (kind === 'distance' || origin === 'measurement')
    return `reduce "${name}", or mount anew and survey again`;
  return hasReference
    ? `${peakReading}, which "${name}" does not affect`
    : `give a reference survey, in which "${name}" cancels`;
}

const squares = (values: ArrayLike<number>) => sum(Array.from(values, (value) => value * value));

function surveySources(
  workings: Workings,
  weights: Float64Array,
  baselineShifts: readonly number[] | undefined,
  peakReading: string,
): ErrorSource[] {
  const { solution, posterior, carried, reference } = workings;
  const { system, layout, observations, readings, mixture } = solution;
  const response = mixture.reduction.complete(multiplyVector(posterior.covariance, weights));
  const signal = system.signal(response);
  const influence = signal.map((value, i) => value * mixture.reduction.precisions[i]);
  const noise = (shareOf: (referenceShare: number) => number) =>
    sum(influence.map((value, i) => value * signal[i] * shareOf(observations[i].referenceShare)));
  const sourceOf = (nuisance: Nuisance, variance: number): ErrorSource => ({
    name: nuisance.name,
    variance,
    remedy: remedyFor(nuisance, reference !== undefined, peakReading),
    persistence: nuisance.persistence,
  });
  const own = { persistence: 1, identity: observations[0].point };
  const sources: (ErrorSource | false)[] = [
    {
      name: 'noise',
      variance: noise((share) => 1 - share),
      remedy: 'average more repeats, above all at low frequencies',
      ...own,
    },
    reference !== undefined && {
      name: 'reference',
      variance: noise((share) => share),
      remedy: 'average more repeats in the reference survey',
      persistence: 1,
      identity: reference.data,
    },
    readings.length > 0 && {
      name: 'readings',
      variance: squares(system.readingRows.map((row) => sliceDot(row, response))),
      remedy: `repeat the X-ray readings, or ${peakReading}`,
      persistence: 1,
      identity: JSON.stringify(readings),
    },
    ...layout.nuisances
      .filter(({ patterns }) => patterns.length > 0)
      .map((nuisance) => {
        const variances = nuisance.patterns.map((pattern) => sliceDot(pattern, influence) ** 2);
        if (nuisance.oneSided) variances[0] *= halfNormalVariance;
        return sourceOf(nuisance, sum(variances));
      }),
    ...carried.map(({ nuisance, shifts }) => {
      const moves = shifts.map((shift) => sliceDot(weights, shift));
      // One error in both the estimate and its baseline largely cancels in their ratio.
      return nuisance.kind === 'referenceProfile' && baselineShifts
        ? {
            ...sourceOf(nuisance, squares(moves.map((move, k) => move + baselineShifts[k]))),
            name: 'baseline',
            remedy: baselineRemedy,
          }
        : sourceOf(nuisance, squares(moves));
    }),
  ];
  return sources.filter((source) => source !== false);
}

/** Their variances sum to that of the retained share. */
export function errorSources(
  estimate: StressEstimate,
  samples: Samples,
  baseline: BaselineSamples,
): ErrorSource[] {
  const { landmarks, peakErrors, isReference, retained } = baseline;
  const { peak, peakDepth } = landmarks.mean;
  const peakReading = `take a reading near the peak, at about ${Number(peakDepth.toPrecision(1))} mm`;
  const typical = median(retained);
  const baselineShifts = peakErrors.map((error) => (-typical * error) / peak);
  const workings = workingsOf(estimate);
  const weights = workings && peakWeights(workings.solution.layout, samples).map((weight) => weight / peak);
  const known =
    workings && weights
      ? surveySources(workings, weights, isReference ? baselineShifts : undefined, peakReading)
      : [];
  if (peakErrors.length > 0 && !isReference)
    known.push({
      name: 'baseline',
      variance: squares(baselineShifts),
      remedy: baselineRemedy,
      persistence: 1,
    });

  const [total, explained] = [standardDeviation(retained) ** 2, sum(known.map(({ variance }) => variance))];
  // The draws and the linear sum differ a little, and a share that is cut off at zero varies less.
  const scale = explained > total ? total / explained : 1;
  return [
    ...known.map((source) => ({ ...source, variance: scale * source.variance })),
    {
      name: workings ? 'unseen' : 'estimate',
      variance: Math.max(0, total - explained),
      remedy:
        !workings || estimate.baselineFit
          ? peakReading
          : `connect the baseline to invert/bayes, or ${peakReading}`,
      persistence: workings ? unseenPersistence : 0,
    },
  ];
}

export function errorBudget(sources: readonly ErrorSource[]): ErrorBudget {
  const ranked = sources.toSorted((a, b) => b.variance - a.variance);
  const total = sum(ranked.map(({ variance }) => variance));
  return {
    sd: Math.sqrt(total),
    shares: Object.fromEntries(
      ranked.map(({ name, variance }, i) => [name, total > 0 ? variance / total : Number(i === 0)]),
    ),
    next: ranked[0].remedy,
  };
}
