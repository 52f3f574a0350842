import { defineStage, effectType, param } from '@raystress/core';
import { defaultSpan, frequencyEffect } from '../frequency.js';
import { velocitySd } from './shared.js';

export const frequencyStage = defineStage({
  name: 'effect/frequency',
  summary:
    "An unknown error that all directions share and that is smooth in frequency, such as a transducer's.",
  inputs: {},
  params: {
    sd: velocitySd('Its standard deviation at any frequency.'),
    span: param.number('The ratio of two frequencies whose errors have a correlation of 0.6.', {
      minimum: 1.05,
      maximum: 100,
      default: defaultSpan,
    }),
  },
  output: effectType,
  run: (_, { sd, span }) => frequencyEffect(sd, span),
});
