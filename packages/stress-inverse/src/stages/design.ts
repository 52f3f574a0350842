import {
  defineStage,
  designType,
  forwardType,
  input,
  intervalProblem,
  param,
  profileType,
  sharedParams,
  surveyGrid,
} from '@raystress/core';
import { designSurvey } from '../design.js';
import { errorWindow, layerDepth, layerDepthProblem, offsetSd } from './shared.js';

export const designStage = defineStage({
  name: 'design/survey',
  summary: 'Will it work on my part? The signal, error and depth to expect from a planned survey.',
  inputs: {
    forward: input.one(forwardType, "An exact model of the part's material."),
    profile: input.one(profileType, 'The expected profile.'),
  },
  params: {
    directions: sharedParams.directions,
    frequencies: sharedParams.frequencies,
    noise: param.number('Standard deviation of one reading.', {
      unit: 'm/s',
      exclusiveMinimum: 0,
      maximum: 1000,
    }),
    repeats: sharedParams.repeats,
    offsetSd,
    surfaceSd: param.optional(
      param.number('The standard deviation of a planned X-ray reading at the surface.', {
        unit: 'MPa',
        minimum: 0.01,
      }),
    ),
    window: errorWindow,
    targetError: param.number('The rms error that the needed noise is worked out for.', {
      unit: 'MPa',
      exclusiveMinimum: 0,
      default: 20,
    }),
    seriesTolerance: param.number('A series is valid where it is this close to the exact velocity.', {
      unit: 'm/s',
      exclusiveMinimum: 0,
      default: 0.1,
    }),
    layerDepth,
    depths: sharedParams.depths({ from: 0, to: 2, step: 0.02 }),
  },
  output: designType,
  check: (params) => intervalProblem('window', params.window) ?? layerDepthProblem(params.layerDepth),
  run({ forward, profile }, params, context) {
    context.markSynthetic();
    return designSurvey(
      forward,
      profile,
      { ...params, points: surveyGrid(params.directions, params.frequencies) },
      context.warn,
    );
  },
});
