import { defineStage, input, materialType, param, sharedParams } from '@raystress/core';
import { randomAlloy } from '../random-alloy.js';

export const randomStage = defineStage({
  name: 'material/random',
  summary: 'A synthetic alloy for studies: a material with each of its constants off by a random share.',
  inputs: { material: input.one(materialType, 'The material to start from.') },
  params: {
    constantsSd: param.number('Relative standard deviation of each acoustoelastic constant.', {
      minimum: 0,
      maximum: 2,
      default: 0.25,
    }),
    moduliSd: param.number('Relative standard deviation of λ and of μ.', {
      minimum: 0,
      maximum: 0.2,
      default: 0,
    }),
    seed: sharedParams.seed,
  },
  output: materialType,
  run({ material }, { seed, constantsSd, moduliSd }, context) {
    context.markSynthetic();
    return randomAlloy(material, seed, constantsSd, moduliSd);
  },
});
