import { defineStage, effectType, param, sharedParams } from '@raystress/core';
import { roughnessLengths } from '@raystress/core/internal';
import { roughnessEffect } from '../roughness.js';
import { positiveRangeProblem, velocitySd } from './shared.js';

export const roughnessStage = defineStage({
  name: 'effect/roughness',
  summary:
    'Unknown roughness, which slows high frequencies most. As a change since a reference it may have either sign.',
  inputs: {},
  params: {
    sd: velocitySd('The rms loss of velocity at `frequency`.'),
    frequency: param.number('Where `sd` is stated.', {
      unit: 'MHz',
      minimum: 1e-9,
      maximum: 1e6,
      default: 20,
    }),
    correlationLength: sharedParams.interval("The range of the surface's correlation length.", 'mm', [
      roughnessLengths[0],
      roughnessLengths[1],
    ]),
  },
  output: effectType,
  check: ({ correlationLength }) => positiveRangeProblem('correlationLength', correlationLength),
  run: (_, params) => roughnessEffect(params),
});
