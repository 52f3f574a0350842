import { defineStage, effectType, param, sharedParams } from '@raystress/core';
import { coldWorkEffect } from '../cold-work.js';
import { positiveRangeProblem } from './shared.js';

export const coldWorkStage = defineStage({
  name: 'effect/cold-work',
  summary: 'Unknown cold work: a layer whose moduli differ, by either sign and to an unknown depth.',
  inputs: {},
  params: {
    sd: param.number(
      'The standard deviation of the share by which they differ at the surface: 0.003 is 0.3 %. With skimming points, it is that of the bulk modulus, the shear modulus and a fibre texture, each on its own.',
      {
        minimum: 0,
        maximum: 0.05,
      },
    ),
    depth: param.optional(
      sharedParams.interval(
        "The range of the depth that it reaches. By default it follows the survey's wavelengths.",
        'mm',
      ),
    ),
    anisotropy: param.number(
      'Its parts in cos 2θ and sin 2θ, as after rolling or burnishing, as a share of `sd`.',
      {
        minimum: 0,
        maximum: 2,
        default: 0,
      },
    ),
  },
  output: effectType,
  check: ({ depth }) => positiveRangeProblem('depth', depth),
  run: (_, params) => coldWorkEffect(params),
});
