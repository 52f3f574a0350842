import { defineStage, effectType } from '@raystress/core';
import { frequencyEffect } from '../frequency.js';
import { spanParam, velocitySd } from './shared.js';

export const frequencyStage = defineStage({
  name: 'effect/frequency',
  summary:
    "An unknown error that all directions share and that is smooth in frequency, such as a transducer's.",
  inputs: {},
  params: {
    sd: velocitySd('Its standard deviation at any frequency.'),
    span: spanParam,
  },
  output: effectType,
  run: (_, { sd, span }) => frequencyEffect(sd, span),
});
