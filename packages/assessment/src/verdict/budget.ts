// Where the uncertainty of the retained share comes from. The estimate says what each of its inputs adds, and whatever
// is left of the variance is the part of the profile that the data do not show.
import type { ErrorBudget, ErrorSource, StressEstimate } from '@raystress/core';
import { median, standardDeviation, sum } from '@raystress/numerics';
import { peakProbe, type BaselineSamples, type Samples } from './samples.js';

/** Its `variance` is that of the retained share. */
export interface BudgetItem extends Omit<ErrorSource, 'kind' | 'moves'> {
  /** What would cut it. */
  readonly remedy: string;
}

/** A relaxing profile keeps most of its shape, and so most of what the prior makes of it. */
const unseenPersistence = 0.7;

const baselineRemedy = 'measure the baseline more closely near its peak';

function remedyFor(
  { kind, name }: ErrorSource,
  { hasReference, assumptions }: StressEstimate,
  peakReading: string,
): string {
  return {
    noise: 'average more repeats, above all at low frequencies',
    reference: 'average more repeats in the reference survey',
    readings: `repeat the X-ray readings, or ${peakReading}`,
    offset: 'control temperature and distance more closely, or read the surface more closely',
    constants: assumptions?.calibrated
      ? `load the coupon further or more often, or ${peakReading}`
      : 'calibrate the constants on a coupon under load',
    referenceProfile: 'measure the reference profile more closely',
    measurement: `reduce "${name}", or mount anew and survey again`,
    part: hasReference
      ? `${peakReading}, which "${name}" does not affect`
      : `give a reference survey, in which "${name}" cancels`,
  }[kind];
}

const squares = (values: readonly number[]) => sum(values.map((value) => value * value));

/** Their variances sum to that of the retained share. */
export function budgetItems(
  estimate: StressEstimate,
  samples: Samples,
  baseline: BaselineSamples,
): BudgetItem[] {
  const { landmarks, peakErrors, isReference, retained } = baseline;
  const { peak, peakDepth } = landmarks.mean;
  const near = estimate.assumptions?.readings?.find(
    ({ depth }) => depth > 0 && Math.abs(depth - peakDepth) < peakDepth / 2,
  );
  const peakReading = near
    ? `read the stress at ${near.depth} mm more closely`
    : `take a reading near the peak, at about ${Number(peakDepth.toPrecision(1))} mm`;
  const typical = median(retained);
  const baselineShifts = peakErrors.map((error) => (-typical * error) / peak);
  const sources = estimate.errorSources?.(peakProbe(samples));
  const known = (sources ?? []).map((source): BudgetItem => {
    // One error in both the estimate and its baseline largely cancels in their ratio.
    if (source.kind === 'referenceProfile' && source.moves && isReference) {
      const variance = squares(source.moves.map((move, k) => move / peak + baselineShifts[k]));
      return { ...source, name: 'baseline', variance, remedy: baselineRemedy };
    }
    return {
      ...source,
      variance: source.variance / peak ** 2,
      remedy: remedyFor(source, estimate, peakReading),
    };
  });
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
      name: sources ? 'unseen' : 'estimate',
      variance: Math.max(0, total - explained),
      remedy:
        !sources || estimate.baselineFit
          ? peakReading
          : `connect the baseline to invert/bayes, or ${peakReading}`,
      persistence: sources ? unseenPersistence : 0,
    },
  ];
}

export function errorBudget(sources: readonly BudgetItem[]): ErrorBudget {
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
