import {
  defineStage,
  dispersionType,
  forwardType,
  input,
  InputError,
  param,
  profileType,
  sharedParams,
  stressFree,
  surveyGrid,
} from '@raystress/core';
import { seededRandom } from '@raystress/numerics';
import { simulateDispersion } from '../dispersion.js';

export const dispersionStage = defineStage({
  name: 'simulate/dispersion',
  summary: 'A synthetic survey: phase velocity against direction and frequency, with noise.',
  inputs: {
    forward: input.one(forwardType, 'The model.'),
    profile: input.optional(profileType, 'Without it, no stress.'),
  },
  params: {
    directions: sharedParams.directions,
    frequencies: sharedParams.frequencies,
    noise: sharedParams.noise,
    repeats: sharedParams.repeats,
    seed: sharedParams.seed,
    offset: param.number('Added to every velocity.', { unit: 'm/s', default: 0 }),
    offsetSd: param.number('The spread of a further, random offset, drawn once from the seed.', {
      unit: 'm/s',
      minimum: 0,
      default: 0,
    }),
    groupVelocity: param.boolean('Add the group velocity, without noise.'),
  },
  output: dispersionType,
  run({ forward, profile = stressFree }, params, context) {
    context.markSynthetic();
    const grid = surveyGrid(params.directions, params.frequencies);
    const offset = params.offset + params.offsetSd * seededRandom(params.seed, 'offset').normal();
    const data = simulateDispersion(forward, profile, grid, { ...params, offset }, context.warn);
    if (!params.groupVelocity) return data;
    const group = forward.groupVelocities?.(profile, grid);
    if (!group) throw new InputError('this forward model gives no group velocity');
    return { points: data.points.map((point, i) => ({ ...point, groupVelocity: group[i] })) };
  },
});
