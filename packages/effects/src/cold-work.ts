import type { Effect, EffectSurvey } from '@raystress/core';
import { coldWorkShapes, layerRange, wavelengthRange } from '@raystress/core/internal';
import { addScaled } from '@raystress/numerics/internal';
import { FrequencyGrid } from './frequency-patterns.js';
import { harmonics } from './harmonics.js';

export interface ColdWork {
  /** Of the share by which the moduli differ at the surface. */
  readonly sd: number;
  /** The least and greatest depth that it may reach, mm. By default they follow the survey's wavelengths. */
  readonly depth?: readonly number[];
  /** The sd of its parts in cos 2θ and sin 2θ, as a share of `sd`. */
  readonly anisotropy?: number;
}

/** Cold work makes a layer stiffer or softer, to a depth that is not known. */
export function coldWorkEffect({ sd, depth, anisotropy = 0 }: ColdWork): Effect {
  const shapesFor = ({ points, velocity, material }: EffectSurvey) =>
    coldWorkShapes(depth ?? layerRange(wavelengthRange(points, velocity)), 11, material);
  /** The part that is the same in all directions, and those that turn with them. */
  const parts = ({ points }: EffectSurvey, change: Float64Array) => [
    change,
    ...harmonics(points, anisotropy > 0 ? [2] : []).map((wave) =>
      wave.map((value, i) => anisotropy * value * change[i]),
    ),
  ];
  return {
    name: 'coldWork',
    origin: 'surface',
    patterns(survey) {
      const grid = new FrequencyGrid(survey);
      const members = shapesFor(survey).map((shape) => grid.sample(shape, sd * survey.velocity));
      return grid.familyPatterns(members).flatMap((pattern) => parts(survey, pattern));
    },
    draw(survey, random) {
      const [grid, shapes] = [new FrequencyGrid(survey), shapesFor(survey)];
      const shape = shapes[Math.floor(random.uniform(0, shapes.length))];
      return parts(survey, grid.atPoints(grid.sample(shape, sd * survey.velocity))).reduce(
        (total, part) => addScaled(total, part, random.normal()),
        new Float64Array(survey.points.length),
      );
    },
  };
}
