import { defineStage, effectType } from '@raystress/core';
import { textureEffect } from '../texture.js';
import { velocitySd } from './shared.js';

export const textureStage = defineStage({
  name: 'effect/texture',
  summary: 'Unknown bulk texture: the cosine and sine of 2θ and 4θ, the same at all frequencies.',
  inputs: {},
  params: {
    sd: velocitySd('The standard deviation of each of the four. Rolled aluminium plate has a few m/s.'),
  },
  output: effectType,
  run: (_, { sd }) => textureEffect(sd),
});
