import { limits } from '../limits.js';
import { param, type Param } from './param.js';
import type { Json } from './port.js';

/** Parameters that mean the same in every stage that has them. */
export const sharedParams = {
  directions: param.numbers('Directions θ of travel: 0° is along material axis 2, 90° along axis 1.', {
    unit: 'degrees',
    minimum: -720,
    maximum: 720,
  }),
  direction: param.number('The direction θ of travel.', { unit: 'degrees', minimum: -720, maximum: 720 }),
  positions: param.numbers('The distance of each trace from the source.', {
    unit: 'mm',
    minimum: 0,
    minItems: 2,
    maxItems: 4096,
  }),
  frequencies: param.numbers('Frequencies.', { unit: 'MHz', minimum: 1e-9, maximum: 1e6 }),
  frame: param.number('The components are as a wave in this direction sees them; 0 is the material frame.', {
    unit: 'degrees',
    default: 0,
  }),
  seed: param.integer('Seed of the random numbers.', { default: 1 }),
  noise: param.number('Standard deviation of one reading.', {
    unit: 'm/s',
    minimum: 0,
    maximum: 1000,
    default: 0,
  }),
  repeats: param.integer('Readings averaged into each point.', { minimum: 1, default: 1 }),
  sourceLength: param.optional(
    param.number('Length of the line source, for its diffraction. Without it the wave is plane.', {
      unit: 'mm',
      exclusiveMinimum: 0,
    }),
  ),
  depths: (byDefault: Json): Param<number[]> =>
    param.numbers('Depths of the rows of the result.', {
      unit: 'mm',
      minimum: 0,
      maximum: 1e6,
      default: byDefault,
    }),
  order: (description: string): Param<number> =>
    param.integer(description, { minimum: 0, maximum: limits.seriesOrder, default: 3 }),
  /** `[low, high]`; check it with `intervalProblem`. */
  interval: (description: string, unit: string, byDefault?: [number, number]): Param<number[]> =>
    param.numbers(description, { unit, minimum: 0, minItems: 2, maxItems: 2, default: byDefault }),
};

/** For a stage's `check`: what is wrong with a `[low, high]` parameter, if anything. */
export function intervalProblem(name: string, interval: readonly number[] | undefined): string | undefined {
  if (!interval || interval[0] < interval[1]) return undefined;
  return `${name} must be [low, high] with low below high, not [${interval.join(', ')}]`;
}
