// The peak stress as a weighted sum of the unknowns, whose spread is known in closed form under every setting of the prior.
import { groupBy } from '@raystress/numerics';
import { addScaled, logNormalCdf, multiplyVector, sliceDot } from '@raystress/numerics/internal';
import type { Solution } from '../bayes/solver/iterate.js';
import { partOf, type Layout } from '../bayes/unknowns/layout.js';
import type { Samples } from './samples.js';

/** The gradient of the expected peak in the core: its weights at the depth of each draw's peak. */
export function peakWeights(layout: Layout, { landmarks }: Samples): Float64Array {
  const weights = new Float64Array(layout.core.length);
  for (const [depth, { length }] of groupBy(landmarks, ({ mean }) => mean.peakDepth))
    addScaled(
      partOf(weights, layout.stress),
      layout.weightsAt(depth, { s11: 0.5, s22: 0.5 }),
      length / landmarks.length,
    );
  return weights;
}

interface Tail {
  readonly weight: number;
  readonly offset: number;
  readonly sd: number;
}

function weightBeyond(distance: number, tails: readonly Tail[]): number {
  let total = 0;
  for (const { weight, offset, sd } of tails)
    total += weight * Math.exp(logNormalCdf((offset - distance) / sd));
  return total;
}

/**
 * For reduced data and the settings' weights, how far from its mean the peak's tail of this `probability` starts, MPa.
 * `side` is 1 for the tail of less compression, and −1 for the other.
 */
export function peakTail(
  { mixture, layout }: Solution,
  samples: Samples,
  probability: number,
  side: 1 | -1,
): (values: Float64Array, weights: Float64Array) => number {
  const { sds, gains } = mixture.follow(partOf(peakWeights(layout, samples), layout.mean));
  return (values, weights) => {
    const means = multiplyVector(gains, values);
    const centre = sliceDot(weights, means);
    const likely: Tail[] = [];
    for (let h = 0; h < weights.length; h++)
      if (weights[h] > probability / 100)
        likely.push({ weight: weights[h], offset: side * (means[h] - centre), sd: sds[h] });
    let [near, far] = [0, Math.max(...likely.map(({ offset, sd }) => offset + 4 * sd))];
    for (let step = 0; step < 9; step++) {
      const middle = (near + far) / 2;
      if (weightBeyond(middle, likely) > probability) near = middle;
      else far = middle;
    }
    return far;
  };
}
