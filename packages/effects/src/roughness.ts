import type { Effect, EffectSurvey } from '@raystress/core';
import { roughnessLengths, roughnessShapes } from '@raystress/core/internal';
import { addScaled } from '@raystress/numerics/internal';
import { FrequencyGrid, wavenumberAt } from './frequency-patterns.js';

export interface Roughness {
  /** The rms loss of velocity at `frequency`, m/s. */
  readonly sd: number;
  /** MHz. */
  readonly frequency: number;
  /** The least and greatest, mm. */
  readonly correlationLength?: readonly number[];
}

/** Roughness slows the wave in all directions alike. The first pattern is the family's mean, and the rest its spread. */
export function roughnessEffect({ sd, frequency, correlationLength = roughnessLengths }: Roughness): Effect {
  const shapesFor = ({ velocity }: EffectSurvey) =>
    roughnessShapes(wavenumberAt(frequency, velocity), correlationLength, 9);
  return {
    name: 'roughness',
    origin: 'surface',
    oneSided: true,
    patterns(survey) {
      const grid = new FrequencyGrid(survey);
      const members = shapesFor(survey).map((shape) => grid.sample(shape, -sd));
      const mean = members.reduce(
        (total, member) => addScaled(total, member, 1 / members.length),
        new Float64Array(grid.frequencies.length),
      );
      return [
        grid.atPoints(mean),
        ...grid.familyPatterns(members.map((member) => addScaled(member, mean, -1))),
      ];
    },
    draw(survey, random) {
      const [grid, shapes] = [new FrequencyGrid(survey), shapesFor(survey)];
      const shape = shapes[Math.floor(random.uniform(0, shapes.length))];
      const amplitude = random.normal();
      return grid.atPoints(grid.sample(shape, -sd * (survey.isChange ? amplitude : Math.abs(amplitude))));
    },
  };
}
