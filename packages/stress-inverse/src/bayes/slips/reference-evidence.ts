// A reference survey is a second test of the model. Offsets, texture and mounting move whole directions, and cold work
// and roughness move whole octaves. What is left, the dispersion that turns with direction, is mostly the model's to
// explain: curvature and deviatoric stress. Its size is not known, so a size s has the evidence (s² + floor²)^(−n/2).
import { groupBy, mean, rootMeanSquare } from '@raystress/numerics';
import type { Observation } from '../observations/observation.js';
import { bandMeans, type Band } from '../observations/path-scatter.js';

/** n: cos 2θ and sin 2θ, each with about three shapes in frequency. */
const independentParts = 6;
/** What an error of some 15 MPa in the reference profile leaves, m/s. */
const floor = 0.3;

const centred = (bands: readonly Band[], by: 'direction' | 'octave') =>
  [...groupBy(bands, (band) => band[by]).values()].flatMap((own) => {
    const level = mean(own.map((band) => band.mean));
    return own.map((band) => ({ ...band, mean: band.mean - level }));
  });

/** The function that gives ln evidence, up to a constant, for what a model misses in the reference. */
export function referenceEvidence(
  observations: readonly Observation[],
  precisions: Float64Array,
): (bias: Float64Array) => number {
  if (observations.length === 0) return () => 0;
  const meansOf = bandMeans(observations, precisions);
  return (bias) => {
    const left = centred(centred(meansOf(bias), 'direction'), 'octave');
    return -independentParts * Math.log(Math.hypot(floor, rootMeanSquare(left.map((band) => band.mean))));
  };
}
