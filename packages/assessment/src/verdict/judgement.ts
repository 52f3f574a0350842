// What one estimate says of the criteria, so that it can be set beside what its variants say.
import type { StressEstimate, StressProfile } from '@raystress/core';
import { mean, quantile } from '@raystress/numerics';
import { jointSlacks, shareMet, slacksOf, type Criterion } from './criteria.js';
import { drawSamples, type Samples, type Sampling } from './samples.js';

/** A variant only has to show where it leans, so it gets fewer draws. */
const variantDraws = 400;
/** Service only relaxes a layer, but a baseline has errors. A share up to this needs no explanation. */
const mostRetained = 1.05;

export interface Judgement {
  /** That all the criteria are met. */
  readonly probability: number;
  /** The median and the 95 % interval of the share retained, or with no baseline of the peak's compression. */
  readonly peak: { readonly low: number; readonly median: number; readonly high: number };
  /** The probability that the part has not gained compression. */
  readonly relaxed: number;
}

export function judgementOf(samples: Samples, criteria: readonly Criterion[]): Judgement {
  const retained = samples.baseline?.retained;
  const [low, median, high] = quantile(
    retained ?? samples.landmarks.map((drawn) => -drawn.mean.peak),
    [0.025, 0.5, 0.975],
  );
  return {
    probability: shareMet(jointSlacks(criteria.map((criterion) => slacksOf(criterion, samples)))),
    peak: { low, median, high },
    relaxed: retained ? mean(retained.map((share) => Number(share < mostRetained))) : 1,
  };
}

export type Judge = (variant: StressEstimate) => Judgement;

export const judgeLike =
  (
    like: Samples,
    baseline: StressProfile | undefined,
    criteria: readonly Criterion[],
    sampling: Sampling,
  ): Judge =>
  (variant) =>
    judgementOf(drawSamples(variant, baseline, { ...sampling, draws: variantDraws, like }), criteria);
