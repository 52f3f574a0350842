import { defineStage, forwardType, input, materialType, param, sharedParams } from '@raystress/core';
import { exactModel } from '../exact/model.js';

const radius = (description: string) =>
  param.optional(param.number(`${description} Convex is positive; left out, it is flat.`, { unit: 'mm' }));

export const exactStage = defineStage({
  name: 'forward/exact',
  summary: 'The Rayleigh and the skimming wave for any profile in a graded or coated part, flat or curved.',
  inputs: { material: input.one(materialType, 'A material whose surface is a mirror plane.') },
  params: {
    order: sharedParams.order('The order that simulate/series reports. It does not affect velocities.'),
    radius1: radius('The radius of curvature along material axis 1.'),
    radius2: radius('The radius of curvature along material axis 2.'),
    radiusAngle: param.optional(
      param.number("Turns both radii: radius2 then lies along this direction, measured as a wave's is.", {
        unit: 'degrees',
      }),
    ),
    thickness: param.optional(
      param.number('To the back wall. Frequencies that feel it get a warning.', {
        unit: 'mm',
        exclusiveMinimum: 0,
      }),
    ),
    source: param.choice(
      'What launches the skimming wave and whole traces: a line of normal force, or of heat, as from a laser.',
      ['normal', 'thermoelastic'],
      'normal',
    ),
  },
  output: forwardType,
  run: ({ material }, { order, source, ...shape }) => exactModel(material, order, shape, source),
});
