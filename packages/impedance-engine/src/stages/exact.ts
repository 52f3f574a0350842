import { defineStage, forwardType, input, materialType, sharedParams } from '@raystress/core';
import { exactModel } from '../exact/model.js';

export const exactStage = defineStage({
  name: 'forward/exact',
  summary: 'The Rayleigh velocity of any profile and graded material, within 0.002 m/s.',
  inputs: { material: input.one(materialType, 'A material whose surface is a mirror plane.') },
  params: {
    order: sharedParams.order('The order that simulate/series reports. It does not affect velocities.'),
  },
  output: forwardType,
  run: ({ material }, { order }) => exactModel(material, order),
});
