import { defineStage, input, materialType, type PortType } from '@raystress/core';
import { angularHarmonics, type AngularHarmonics } from '../asymptotic/first-order.js';

const harmonicsType: PortType<AngularHarmonics> = {
  name: 'harmonics',
  fields: ['isotropicVelocity', 'A0', 'A2', 'A4', 'B0', 'B2', 'B4', 'C0', 'C2', 'C4', 'C6', 'D2', 'D4', 'D6'],
  shapes: {},
  toJson: (harmonics) => harmonics,
};

export const harmonicsStage = defineStage({
  name: 'forward/harmonics',
  summary: "The angular harmonics A0 … D6 of the paper's first-order v0.",
  inputs: { material: input.one(materialType, 'A material with acoustoelastic constants.') },
  params: {},
  output: harmonicsType,
  run: ({ material }) => angularHarmonics(material),
});
