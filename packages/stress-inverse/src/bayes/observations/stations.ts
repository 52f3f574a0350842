import type { ForwardModel, SkimmingPath, StressProfile, SurveyPoint } from '@raystress/core';
import { skimmingOf } from '@raystress/core/internal';

/** Where a model is evaluated. Values at them are those of the Rayleigh points, and then those of the skimming paths. */
export interface Stations {
  readonly points: readonly SurveyPoint[];
  readonly paths: readonly SkimmingPath[];
}

export function joined(first: Float64Array, second: Float64Array): Float64Array {
  if (second.length === 0) return first;
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export function velocitiesAt(
  model: ForwardModel,
  profile: StressProfile,
  { points, paths }: Stations,
): Float64Array {
  const none = new Float64Array(0);
  return joined(
    points.length > 0 ? model.velocities(profile, points) : none,
    paths.length > 0 ? skimmingOf(model).arrivals(profile, paths).velocities : none,
  );
}

/** The amplitude, as a share of the stress-free one, at which an arrival counts as faint. */
export const faintAmplitude = 0.25;

/** A factor on a skimming point's sd. Where the field nearly vanishes, any error turns its phase as 1/amplitude². */
export const faintness = (amplitude: number): number => Math.hypot(1, (faintAmplitude / amplitude) ** 2);
