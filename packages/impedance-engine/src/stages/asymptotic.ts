import { defineStage, forwardType, input, materialType, param, sharedParams } from '@raystress/core';
import { asymptoticModel } from '../asymptotic/model.js';

export const asymptoticStage = defineStage({
  name: 'forward/asymptotic',
  summary: "The paper's high-frequency series, for any anisotropy and all six stress components.",
  inputs: { material: input.one(materialType, 'The material.') },
  params: {
    order: sharedParams.order('The last term kept.'),
    leadingTerm: param.choice(
      'v0 from the exact impedance, or to first order in texture and stress as in the paper.',
      ['exact', 'first-order'],
      'exact',
    ),
    tolerance: param.number('A last term above this gets a warning.', {
      unit: 'm/s',
      exclusiveMinimum: 0,
      default: 0.1,
    }),
  },
  output: forwardType,
  run: ({ material }, params) => asymptoticModel(material, params),
});
