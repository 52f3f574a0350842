import {
  defineStage,
  forwardType,
  input,
  loadTestType,
  param,
  sharedParams,
  surveyGrid,
  uniaxialStress,
} from '@raystress/core';
import { simulateLoadTest } from '../simulate.js';

export const simulateStage = defineStage({
  name: 'simulate/load-test',
  summary: 'A synthetic load test: velocities of a coupon under a series of uniaxial stresses, with noise.',
  inputs: { forward: input.one(forwardType, 'The model.') },
  params: {
    loads: param.numbers('The stresses, in the order applied; tension is positive.', {
      unit: 'MPa',
      minimum: -10_000,
      maximum: 10_000,
      minItems: 2,
    }),
    loadDirection: param.number('The direction θ of the load: 90° is material axis 1.', {
      unit: 'degrees',
      default: 90,
    }),
    directions: sharedParams.directions,
    frequencies: sharedParams.frequencies,
    noise: sharedParams.noise,
    skimming: param.optional(
      param.object('Measure the skimming wave too, in the same directions, as a fixed probe does.', {
        frequencies: sharedParams.frequencies,
        from: param.number('The nearer distance from the source.', { unit: 'mm', exclusiveMinimum: 0 }),
        to: param.number('The farther one.', { unit: 'mm', exclusiveMinimum: 0 }),
        noise: sharedParams.noise,
      }),
    ),
    seed: sharedParams.seed,
  },
  output: loadTestType,
  run({ forward }, params, context) {
    context.markSynthetic();
    const stresses = params.loads.map((load) => uniaxialStress(load, params.loadDirection));
    const { directions, frequencies, skimming: probe } = params;
    const skimming = probe && {
      paths: surveyGrid(directions, probe.frequencies).map((point) => ({
        ...point,
        from: probe.from,
        to: probe.to,
      })),
      noise: probe.noise,
    };
    return simulateLoadTest(forward, stresses, surveyGrid(directions, frequencies), { ...params, skimming });
  },
});
