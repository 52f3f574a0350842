// How the noise varies from point to point, where the residuals of a first fit show that the sds have it wrong.
import { mean, median, sum } from '@raystress/numerics';
import type { Observation } from './observation.js';

/** A normal distribution's sd over its median absolute deviation. */
export const madFactor = 1.4826;
const leastInBand = 25;
/** In ln f. */
const bandWidth = 0.25;
/** The gain in twice the log-likelihood that pooling must bring. */
const poolingEvidence = 25;

function frequencyBands(observations: readonly Observation[]): number[][] {
  const frequencyOf = (i: number) => observations[i].point.frequency;
  const bands: number[][] = [[]];
  for (const [rank, i] of [...observations.keys()]
    .sort((a, b) => frequencyOf(a) - frequencyOf(b))
    .entries()) {
    const band = bands[bands.length - 1];
    const isFull = band.length >= leastInBand && Math.log(frequencyOf(i) / frequencyOf(band[0])) > bandWidth;
    if (isFull && observations.length - rank >= leastInBand) bands.push([i]);
    else band.push(i);
  }
  return bands;
}

/** For data with no sds: a level for each band of frequency, if the bands differ by more than chance. */
export function noiseByFrequency(
  observations: readonly Observation[],
  sds: Float64Array,
  residuals: Float64Array,
): Float64Array | undefined {
  const size = residuals.map((residual, i) => Math.abs(residual / sds[i]));
  const overall = median(size);
  const bands = frequencyBands(observations).map((members) => ({
    members,
    ratio: median(members.map((i) => size[i])) / overall,
  }));
  // The logarithm of the median of n absolute normal deviates has a variance of 1.36/n.
  const chiSquare = sum(bands.map(({ members, ratio }) => (members.length * Math.log(ratio) ** 2) / 1.36));
  if (!(Number.isFinite(chiSquare) && chiSquare > bands.length + 5 * Math.sqrt(2 * bands.length)))
    return undefined;
  const reshaped = sds.slice();
  for (const { members, ratio } of bands) for (const i of members) reshaped[i] *= ratio;
  return reshaped;
}

/** An sd from a few repeats is itself noisy, and a small one gets far too much weight. Such sds are drawn to their mean. */
export function pooledSds(sds: Float64Array, residuals: Float64Array): Float64Array | undefined {
  const common = mean(sds.map((sd) => sd * sd));
  const trials = [0, 0.1, 0.3, 0.6, 1].map((share) => {
    const pooled = sds.map((sd) => Math.sqrt((1 - share) * sd * sd + share * common));
    const scale = madFactor * median(residuals.map((residual, i) => Math.abs(residual / pooled[i])));
    // The cap keeps an outlier from deciding.
    return {
      pooled,
      cost: sum(
        pooled.map((sd, i) => Math.min(25, (residuals[i] / (scale * sd)) ** 2) + 2 * Math.log(scale * sd)),
      ),
    };
  });
  const best = trials.reduce((a, b) => (b.cost < a.cost ? b : a));
  return best.cost < trials[0].cost - poolingEvidence ? best.pooled : undefined;
}
