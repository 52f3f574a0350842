import type { Dispersion, ForwardModel, StressProfile, SurveyPoint, Warn } from '@raystress/core';
import { seededRandom } from '@raystress/numerics';

export interface SurveyNoise {
  /** The standard deviation of one reading, m/s. */
  readonly noise?: number;
  /** Readings averaged into each point. */
  readonly repeats?: number;
  readonly seed?: number;
  /** Added to every velocity, m/s. */
  readonly offset?: number;
}

export function simulateDispersion(
  model: ForwardModel,
  profile: StressProfile,
  points: readonly SurveyPoint[],
  { noise = 0, repeats = 1, seed = 1, offset = 0 }: SurveyNoise = {},
  warn?: Warn,
): Dispersion {
  const velocities = model.velocities(profile, points, warn);
  const random = seededRandom(seed, 'dispersion');
  const sd = noise / Math.sqrt(repeats);
  return {
    points: points.map(({ direction, frequency }, i) =>
      sd > 0
        ? { direction, frequency, velocity: velocities[i] + offset + sd * random.normal(), sd }
        : { direction, frequency, velocity: velocities[i] + offset },
    ),
  };
}
