// The posterior of the core: a mixture of Gaussians, one for each setting of the prior that the data support, each
// cut off where a one-sided amplitude is negative.
import { groupBy, sum, type Random } from '@raystress/numerics';
import {
  addOuterProduct,
  addScaled,
  addStretch,
  correlateInPlace,
  logNormalCdf,
  normalQuantileOfLog,
  truncatedMean,
} from '@raystress/numerics/internal';
import { indicesIn, type Layout } from '../unknowns/layout.js';
import type { Fit } from './fit.js';
import type { Gaussian } from './mixture.js';

/** A family with more than this share of one representative's weight has one at least, because it may hold the tail of a verdict. */
const leastFamilyShare = 0.05;

interface Representative extends Gaussian {
  readonly share: number;
  /** For each one-sided amplitude: its place, sd and mean in sds, and the move of the core with one sd of it. */
  readonly bounds: readonly { place: number; sd: number; alpha: number; move: Float64Array }[];
}

function pickComponents(
  { mixture, weighing: { joint: weights } }: Fit,
  representatives: number,
): { h: number; share: number }[] {
  const { sizings } = mixture.reduction.layout;
  const familyOf = (h: number) => {
    const { setting, sizing } = mixture.component(h);
    return `${setting.family} ${setting.isHidden} ${sizings[sizing].size}`;
  };
  // Components of one sizing stand together, so that even steps through them meet every sizing.
  const likely = [...weights.keys()]
    .filter((h) => weights[h] > 0)
    .sort((a, b) => (a % sizings.length) - (b % sizings.length));
  const families = [...groupBy(likely, familyOf).values()]
    .map((members) => ({ members, weight: sum(members.map((h) => weights[h])) }))
    .filter(({ weight }) => weight * representatives > leastFamilyShare);
  const total = sum(families.map(({ weight }) => weight));
  return families.flatMap(({ members, weight }) => {
    const count = Math.ceil(weight * representatives - 1e-6);
    let [cumulative, picked] = [0, 0];
    return members.flatMap((h) => {
      cumulative += weights[h] / weight;
      const picks = Math.round(cumulative * count) - picked;
      picked += picks;
      return picks > 0 ? [{ h, share: (weight * picks) / (total * count) }] : [];
    });
  });
}

function fillNormal(deviates: Float64Array, random: Random): Float64Array {
  for (let i = 0; i < deviates.length; i++) deviates[i] = random.normal();
  return deviates;
}

export class Posterior {
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
  private readonly layout: Layout;
  private readonly components: Representative[];

  /** The mixture's spread is carried by about `representatives` components, picked at even steps of cumulative weight. */
  constructor(fit: Fit, representatives = 24) {
    const { mixture, weighing, values } = fit;
    this.layout = mixture.reduction.layout;
    const size = this.layout.core.length;
    this.components = pickComponents(fit, representatives).map(({ h, share }) => {
      const { mean, covariance } = mixture.posterior(mixture.component(h), values);
      const bounds = indicesIn(this.layout.oneSided).map((place) => {
        const sd = Math.sqrt(Math.max(1e-12, covariance[place * (size + 1)]));
        const move = covariance.slice(place * size, (place + 1) * size).map((value) => value / sd);
        return { place, sd, alpha: mean[place] / sd, move };
      });
      return { mean, covariance, share, bounds };
    });

    this.mean = weighing.mean;
    this.covariance = new Float64Array(size * size);
    for (const { mean, covariance, share, bounds } of this.components) {
      const offset = addScaled(mean.slice(), this.mean, -1);
      addScaled(this.covariance, covariance, share);
      for (const { alpha, move } of bounds) {
        // A standard normal deviate above −α has the mean λ and the variance 1 − λ(λ + α).
        const lambda = truncatedMean(alpha);
        addScaled(offset, move, lambda);
        addOuterProduct(this.covariance, move, (-share * lambda * (lambda + alpha)) / bounds.length);
      }
      addOuterProduct(this.covariance, offset, share);
    }
  }

  /**
   * Draws of the core, grouped by setting. One array is refilled with each. They come in opposite pairs, which halves
   * the work and steadies a median.
   */
  *draw(count: number, random: Random): Iterable<Float64Array> {
    const size = this.layout.core.length;
    const core = new Float64Array(size);
    let [cumulative, drawn, steps] = [0, 0, new Float64Array(0)];
    for (const { mean, covariance, share, bounds } of this.components) {
      cumulative += share;
      const own = Math.round(cumulative * count) - drawn;
      drawn += own;
      const length = Math.ceil(own / 2) * size;
      if (steps.length < length) steps = new Float64Array(length);
      correlateInPlace(covariance, size, fillNormal(steps.subarray(0, length), random));
      for (let i = 0; i < own; i++) {
        const sign = i % 2 === 0 ? 1 : -1;
        const step = (i >> 1) * size;
        core.set(mean);
        addStretch(core, 0, steps, step, size, sign);
        for (const { place, sd, alpha, move } of bounds) {
          // The free deviate is moved to the same quantile of the cut-off distribution.
          const free = (sign * steps[step + place]) / sd;
          addScaled(core, move, -normalQuantileOfLog(logNormalCdf(alpha) + logNormalCdf(-free)) - free);
        }
        yield core;
      }
    }
  }
}
