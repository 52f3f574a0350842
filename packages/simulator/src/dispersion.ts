import {
  drawEffect,
  type Dispersion,
  type Effect,
  type ForwardModel,
  type StressProfile,
  type SurveyPoint,
  type Warn,
} from '@raystress/core';
import { addScaled, median, seededRandom } from '@raystress/numerics';

export interface SurveyNoise {
  /** The standard deviation of one reading, m/s. */
  readonly noise?: number;
  /** Readings averaged into each point. */
  readonly repeats?: number;
  readonly seed?: number;
  /** Added to every velocity, m/s. */
  readonly offset?: number;
  /** One member of each family is drawn and added. */
  readonly effects?: readonly Effect[];
  /** The seed of the effects that belong to the part; by default `seed`. Two surveys of one part have the same. */
  readonly partSeed?: number;
  /** Drawn from `seed` as changes since an earlier survey, and so of either sign. */
  readonly changes?: readonly Effect[];
}

export function simulateDispersion(
  model: ForwardModel,
  profile: StressProfile,
  points: readonly SurveyPoint[],
  {
    noise = 0,
    repeats = 1,
    seed = 1,
    offset = 0,
    effects = [],
    partSeed = seed,
    changes = [],
  }: SurveyNoise = {},
  warn?: Warn,
): Dispersion {
  const velocities = Float64Array.from(model.velocities(profile, points, warn));
  const drawn = [
    ...effects.map((effect) => ({ effect, isChange: false })),
    ...changes.map((effect) => ({ effect, isChange: true })),
  ];
  const velocity = drawn.length > 0 ? median(velocities) : NaN;
  drawn.forEach(({ effect, isChange }, i) => {
    const isLasting = !isChange && (effect.origin ?? 'measurement') !== 'measurement';
    const twins = drawn.slice(0, i).filter((other) => other.effect.name === effect.name).length;
    const stream = seededRandom(
      isLasting ? partSeed : seed,
      `${isChange ? 'change' : 'effect'} ${effect.name} ${twins}`,
    );
    addScaled(
      velocities,
      drawEffect(effect, { points, velocity, isChange, material: model.material }, stream),
      1,
    );
  });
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
