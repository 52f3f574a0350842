import {
  InputError,
  type ByStress,
  type LayerFeatures,
  type Stress,
  type StressProfile,
} from '@raystress/core';
import { distinct, linspace } from '@raystress/numerics';
import { isEstimate, bottomOf } from '../uncertain-profile.js';

export type Landmarks = ByStress<LayerFeatures<number>>;

/**
 * The landmarks of one stress sampled at ascending depths. The peak is sought among the first `searched` samples.
 * `layerDepth` is zero where there is no compression, and Infinity where it does not end.
 */
export function layerFeatures(
  depths: readonly number[],
  values: Float64Array,
  searched: number,
): LayerFeatures<number> {
  let lowest = 0;
  for (let i = 1; i < searched; i++) if (values[i] < values[lowest]) lowest = i;
  let end = lowest;
  while (end < values.length && values[end] < 0) end++;
  const crossing = () =>
    depths[end] - ((depths[end] - depths[end - 1]) * values[end]) / (values[end] - values[end - 1]);
  return {
    surface: values[0],
    peak: values[lowest],
    peakDepth: depths[lowest],
    layerDepth: end === lowest ? 0 : end === values.length ? Infinity : crossing(),
  };
}

/** For a grid of depths, the function that finds the landmarks of a profile sampled on it. */
export function featureFinder(
  depths: readonly number[],
  peakWithin: number,
): (stresses: readonly Stress[]) => Landmarks {
  const searched = depths.filter((depth) => depth <= peakWithin).length;
  const [mean, sigma1, sigma2] = [0, 1, 2].map(() => new Float64Array(depths.length));
  return (stresses) => {
    stresses.forEach(({ s11, s22, s12 }, i) => {
      const radius = Math.sqrt(((s11 - s22) / 2) ** 2 + s12 ** 2);
      mean[i] = (s11 + s22) / 2;
      sigma1[i] = mean[i] + radius;
      sigma2[i] = mean[i] - radius;
    });
    return {
      mean: layerFeatures(depths, mean, searched),
      sigma1: layerFeatures(depths, sigma1, searched),
      sigma2: layerFeatures(depths, sigma2, searched),
    };
  };
}

/** The baseline's landmarks, on a grid fine enough to leave no error, that includes its knots. */
export function baselineLandmarks(baseline: StressProfile): Landmarks {
  const bottom = bottomOf(baseline);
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

export function mapFeatures<T>(
  each: (pick: (features: Landmarks) => number) => T,
): ByStress<LayerFeatures<T>> {
  const of = (stress: keyof ByStress<unknown>) => ({
    surface: each((features) => features[stress].surface),
    peak: each((features) => features[stress].peak),
    peakDepth: each((features) => features[stress].peakDepth),
    layerDepth: each((features) => features[stress].layerDepth),
  });
  return { mean: of('mean'), sigma1: of('sigma1'), sigma2: of('sigma2') };
}
