import type { Effect, EffectSurvey } from '@raystress/core';
import {
  roughnessLengths,
  roughnessShapes,
  roughnessOnBoth,
  skimmingRoughness,
} from '@raystress/core/internal';
import { addScaled } from '@raystress/numerics/internal';
import { FrequencyGrid, wavenumberAt, memberPatterns } from './frequency-patterns.js';

export interface Roughness {
  /** The rms loss of velocity at `frequency`, m/s. */
  readonly sd: number;
  /** MHz. */
  readonly frequency: number;
  /** The least and greatest, mm. */
  readonly correlationLength?: readonly number[];
}

const [least, greatest] = skimmingRoughness;
/** Two values with the mean and the variance of that range. */
const ratios = [-1, 1].map((sign) => (least + greatest) / 2 + (sign * (greatest - least)) / Math.sqrt(12));

function centred(members: readonly Float64Array[]) {
  const mean = members.reduce(
    (total, member) => addScaled(total, member, 1 / members.length),
    new Float64Array(members[0].length),
  );
  return { mean, spread: members.map((member) => addScaled(member, mean, -1)) };
}

/** Roughness slows the wave in all directions alike. The first pattern is the family's mean, and the rest its spread. */
export function roughnessEffect({ sd, frequency, correlationLength = roughnessLengths }: Roughness): Effect {
  const shapesFor = ({ velocity }: EffectSurvey) =>
    roughnessShapes(wavenumberAt(frequency, velocity), correlationLength, 9);
  return {
    name: 'roughness',
    origin: 'surface',
    oneSided: true,
    understands: ['skimming'],
    patterns(survey) {
      const shapes = shapesFor(survey);
      if (survey.skimming) {
        const { mean, spread } = centred(
          shapes.flatMap((shape) => ratios.map((ratio) => roughnessOnBoth(survey, shape, -sd, ratio))),
        );
        return [mean, ...memberPatterns(spread)];
      }
      const grid = new FrequencyGrid(survey);
      const { mean, spread } = centred(shapes.map((shape) => grid.sample(shape, -sd)));
      return [grid.atPoints(mean), ...grid.familyPatterns(spread)];
    },
    draw(survey, random) {
      const shapes = shapesFor(survey);
      const shape = shapes[Math.floor(random.uniform(0, shapes.length))];
      const amplitude = random.normal();
      const size = -sd * (survey.isChange ? amplitude : Math.abs(amplitude));
      return roughnessOnBoth(survey, shape, size, random.uniform(least, greatest));
    },
  };
}
