import { defineStage, effectType } from '@raystress/core';
import { directionEffect } from '../direction.js';
import { velocitySd } from './shared.js';

export const directionStage = defineStage({
  name: 'effect/direction',
  summary: 'An unknown error of mounting in each direction, the same at all its frequencies.',
  inputs: {},
  params: {
    sd: velocitySd(
      'The standard deviation of each. Against a reference that was mounted as well, it is √2 times that of one mounting.',
    ),
  },
  output: effectType,
  run: (_, { sd }) => directionEffect(sd),
});
