import {
  defineStage,
  forwardType,
  input,
  param,
  profileType,
  sharedParams,
  stressFree,
  waveformsType,
} from '@raystress/core';
import { simulateWaveforms } from '../waveforms.js';

export const waveformsStage = defineStage({
  name: 'simulate/waveforms',
  summary: 'Synthetic traces of a broadband pulse along one line from the source.',
  inputs: {
    forward: input.one(forwardType, 'A model that holds at low frequency, such as forward/exact.'),
    profile: input.optional(profileType, 'Without it, no stress.'),
  },
  params: {
    direction: sharedParams.direction,
    positions: sharedParams.positions,
    sampleRate: param.number('Samples per µs.', { unit: 'MHz', exclusiveMinimum: 0, default: 250 }),
    samples: param.integer('Samples in each trace.', { minimum: 16, maximum: 2 ** 18, default: 2048 }),
    centreFrequency: param.number("The peak of the pulse's spectrum.", {
      unit: 'MHz',
      exclusiveMinimum: 0,
      default: 15,
    }),
    field: param.choice(
      "The Rayleigh wave alone, or the whole field of the model's source under a Ricker pulse: the skimming wave and the shear head wave too.",
      ['rayleigh', 'whole'],
      'rayleigh',
    ),
    sourceLength: sharedParams.sourceLength,
    noise: param.number('White noise, as a share of the largest amplitude.', { minimum: 0, default: 0 }),
    positionSd: param.number('How far each trace truly lies from its stated position.', {
      unit: 'mm',
      minimum: 0,
      maximum: 10,
      default: 0,
    }),
    seed: sharedParams.seed,
  },
  output: waveformsType,
  check: ({ sampleRate, centreFrequency }) =>
    sampleRate < 8 * centreFrequency
      ? `sampleRate (${sampleRate}) must be at least 8 × centreFrequency`
      : undefined,
  run({ forward, profile = stressFree }, params, context) {
    context.markSynthetic();
    return simulateWaveforms(forward, profile, params);
  },
});
