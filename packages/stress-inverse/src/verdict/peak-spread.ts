// The peak stress as a weighted sum of the unknowns, whose spread is known in closed form under every setting of the prior.
import { groupBy, sum } from '@raystress/numerics';
import { addScaled, logNormalCdf, multiplyVector } from '@raystress/numerics/internal';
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
    const likely = [...weights.keys()].filter((h) => weights[h] > probability / 100);
    const centre = sum(weights.map((weight, h) => weight * means[h]));
    const offsets = likely.map((h) => side * (means[h] - centre));
    let [near, far] = [0, Math.max(...likely.map((h, i) => offsets[i] + 4 * sds[h]))];
    for (let step = 0; step < 9; step++) {
      const middle = (near + far) / 2;
      const beyond = sum(
        likely.map((h, i) => weights[h] * Math.exp(logNormalCdf((offsets[i] - middle) / sds[h]))),
      );
      if (beyond > probability) near = middle;
      else far = middle;
    }
    return far;
  };
}
