import { bandFactor, inPlaneComponents, type Comparison, type StressProfile } from '@raystress/core';
import { comparisonDepths, isEstimate } from '@raystress/core/internal';
import { extent, mean, rootMeanSquare } from '@raystress/numerics';

/** The error of an estimate over the three in-plane components, in a window of depth (mm). */
export function compareProfiles(
  estimate: StressProfile,
  truth: StressProfile,
  window: readonly number[],
): Comparison {
  const withBands = isEstimate(estimate) && estimate.hasErrors ? estimate : undefined;
  const samples = comparisonDepths(window).flatMap((depth) => {
    const [found, actual, sd] = [estimate.at(depth), truth.at(depth), withBands?.sdAt(depth)];
    return inPlaneComponents.map((name) => ({
      error: Math.abs(found[name] - actual[name]),
      sd: sd?.[name] ?? 0,
    }));
  });
  const errors = samples.map(({ error }) => error);
  return {
    window,
    rms: rootMeanSquare(errors),
    max: extent(errors)[1],
    coverage: withBands ? mean(samples.map(({ error, sd }) => Number(error <= bandFactor * sd))) : null,
    estimate,
    truth,
  };
}
