import { defineStage, input, param, profileType } from '@raystress/core';
import { relaxationProblem, relaxProfile } from '../relax.js';

export const relaxedStage = defineStage({
  name: 'profile/relaxed',
  summary: 'A synthetic later state of a profile, with part of its stress lost.',
  inputs: { profile: input.one(profileType, 'The earlier state.') },
  params: {
    mean: param.number('The share of the mean stress that stays.', { minimum: 0, maximum: 2 }),
    deviatoric: param.optional(
      param.number('The share of the deviatoric stress that stays; by default as much.', {
        minimum: -2,
        maximum: 2,
      }),
    ),
    surfaceLoss: param.number('A further share lost at the surface.', { minimum: 0, maximum: 1, default: 0 }),
    surfaceKept: param.optional(
      param.number(
        'In place of `surfaceLoss`, the share that stays at the surface. Above `mean`, it hides the loss under an intact surface.',
        { minimum: 0, maximum: 2 },
      ),
    ),
    surfaceDepth: param.number('What is special to the surface fades as exp(−depth/surfaceDepth).', {
      unit: 'mm',
      exclusiveMinimum: 0,
      default: 0.1,
    }),
  },
  output: profileType,
  check: relaxationProblem,
  run({ profile }, params, context) {
    context.markSynthetic();
    return relaxProfile(profile, params);
  },
});
