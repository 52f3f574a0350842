import { InputError, type ByStress, type LayerFeatures, type StressProfile } from '@raystress/core';
import { isEstimate, bottomOf } from '@raystress/core/internal';
import { distinct, linspace } from '@raystress/numerics';
import { StressColumns } from './stress-columns.js';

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
  let layerDepth = end === lowest ? 0 : Infinity;
  if (end > lowest && end < values.length)
    layerDepth =
      depths[end] - ((depths[end] - depths[end - 1]) * values[end]) / (values[end] - values[end - 1]);
  return { surface: values[0], peak: values[lowest], peakDepth: depths[lowest], layerDepth };
}

export function landmarksOf(depths: readonly number[], columns: StressColumns, searched: number): Landmarks {
  return {
    mean: layerFeatures(depths, columns.mean, searched),
    sigma1: layerFeatures(depths, columns.sigma1, searched),
    sigma2: layerFeatures(depths, columns.sigma2, searched),
  };
}

/** The peak is sought down to `peakWithin`. */
export function profileLandmarks(
  profile: StressProfile,
  depths: readonly number[],
  peakWithin: number,
): Landmarks {
  const columns = StressColumns.of(profile, depths);
  return landmarksOf(depths, columns, depths.filter((depth) => depth <= peakWithin).length);
}

/** The baseline's landmarks, on a grid fine enough to leave no error, that includes its knots. */
export function baselineLandmarks(baseline: StressProfile): Landmarks {
  const bottom = bottomOf(baseline);
  const depths = distinct([
    ...linspace(0, 1, 2001).map((x) => x * x * bottom),
    ...baseline.knots.filter((knot) => knot < bottom),
  ]);
  const peakWithin = isEstimate(baseline) ? baseline.resolvedDepth?.mean || bottom : bottom;
  const features = profileLandmarks(baseline, depths, peakWithin);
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
