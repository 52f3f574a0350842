// Path noise shows where the residuals of one octave differ between directions by more than their noise, in a way that
// no stress, texture or curvature could: those turn with cos 2θ and sin 2θ, and a texture with 4θ too.
import { radians } from '@raystress/core';
import { groupBy, sum } from '@raystress/numerics';
import { reducedChiSquareLimit } from '@raystress/numerics/internal';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { Observation } from './observation.js';
import type { WaveNoise } from './survey-noise.js';

/** As a normal deviate: chance shows path noise in one survey of a thousand. */
const significant = 3.1;
/** A mean residual is known no better than the model, m/s. */
const modelError = 0.02;
/** With this many directions, 4θ can be set aside too. */
const manyDirections = 9;
/** The scatter within bands stands for the noise once it has this many degrees of freedom. */
const leastFreedom = 10;

export interface Band {
  readonly direction: number;
  readonly octave: number;
  readonly mean: number;
  /** Of the mean. */
  readonly precision: number;
  readonly members: readonly number[];
}

/** The function that gives the weighted mean of any values over each octave in each direction. */
export function bandMeans(
  observations: readonly Observation[],
  precisions: Float64Array,
): (values: Float64Array) => Band[] {
  const octaveOf = (i: number) => Math.floor(Math.log2(observations[i].point.frequency));
  const bands = [...groupBy(observations.keys(), (i) => observations[i].point.direction)].flatMap(
    ([direction, own]) =>
      [...groupBy(own, octaveOf)].map(([octave, members]) => ({
        direction,
        octave,
        members,
        precision: sum(members.map((i) => precisions[i])),
      })),
  );
  return (values) =>
    bands.map((band) => ({
      ...band,
      mean: band.members.reduce((total, i) => total + precisions[i] * values[i], 0) / band.precision,
    }));
}

/** χ² of one octave's means about the best sum of harmonics, its freedom, and what unit path noise would add to it. */
function scatterOf(bands: readonly Band[], noiseVariance: number) {
  const orders = bands.length < manyDirections ? [2] : [2, 4];
  const roots = bands.map(({ precision }) => (noiseVariance / precision + modelError ** 2) ** -0.5);
  const harmonics = new Matrix(
    bands.map(({ direction }, b) =>
      [1, ...orders.flatMap((n) => [Math.cos, Math.sin].map((wave) => wave(n * radians(direction))))].map(
        (value) => roots[b] * value,
      ),
    ),
  );
  const { leftSingularVectors, diagonal } = new SingularValueDecomposition(harmonics, {
    autoTranspose: true,
  });
  const spanned = [...diagonal.keys()].filter((k) => diagonal[k] > 1e-6 * diagonal[0]);
  const means = Matrix.columnVector(bands.map(({ mean }, b) => roots[b] * mean));
  const freedom = bands.length - spanned.length;
  return {
    chiSquare:
      means.dot(means) - sum(spanned.map((k) => leftSingularVectors.getColumnVector(k).dot(means) ** 2)),
    freedom,
    gain: (freedom * sum(roots.map((root) => root * root))) / bands.length,
  };
}

/** For the Rayleigh wave: its sd in m/s, zero if there is no sign of it, and undefined where too few directions were measured to tell. */
export function pathScatter(
  { observations, estimator: noise }: WaveNoise,
  residuals: Float64Array,
): number | undefined {
  const { weights, widening } = noise.model;
  const precisions = weights.map((weight, i) => weight / (noise.sdOf(i) ** 2 * observations[i].redundancy));
  const bands = bandMeans(observations, precisions)(residuals);
  const within = bands.flatMap(({ members, mean }) =>
    members.map((i) => precisions[i] * observations[i].redundancy * (residuals[i] - mean) ** 2),
  );
  const withinFreedom = within.length - bands.length;
  const noiseVariance = Math.max(
    1,
    withinFreedom < leastFreedom ? widening ** 2 : sum(within) / withinFreedom,
  );
  const octaves = [...groupBy(bands, ({ octave }) => octave).values()].map((own) =>
    scatterOf(own, noiseVariance),
  );
  const [chiSquare, freedom, gain] = (['chiSquare', 'freedom', 'gain'] as const).map((field) =>
    sum(octaves.map((octave) => octave[field])),
  );
  if (freedom === 0) return undefined;
  return chiSquare > freedom * reducedChiSquareLimit(freedom, significant)
    ? Math.sqrt((chiSquare - freedom) / gain)
    : 0;
}
