import { defineStage, effectType } from '@raystress/core';
import { pathEffect } from '../path.js';
import { spanParam, velocitySd } from './shared.js';

export const pathStage = defineStage({
  name: 'effect/path',
  summary:
    'An unknown error that is smooth in frequency and new in each direction, as each path crosses its own grains and dents.',
  inputs: {},
  params: {
    sd: velocitySd(
      'Its standard deviation at any frequency. Against a reference that has its own, it is √2 times that of one survey.',
    ),
    span: spanParam,
  },
  output: effectType,
  run: (_, { sd, span }) => pathEffect(sd, span),
});
