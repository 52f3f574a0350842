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
  withObliqueReadings,
} from '@raystress/core';
import {
  errorWindow,
  knownProfile,
  knownProfileType,
  namedEffects,
  plannedPaths,
  skimmingPlanParam,
} from '@raystress/core/internal';
import { profileFromReadings } from '../bayes/from-readings.js';
import { designSurvey } from '../design/design.js';
import { depths, effects, layerDepth, layerDepthProblem, offsetSd, skimmingOffsetSd } from './shared.js';
import { defaultSkimmingNoise } from '../design/rehearsal.js';

export const designStage = defineStage({
  name: 'design/survey',
  summary: 'Will it work on my part? The signal, error and depth to expect from a planned survey.',
  inputs: {
    forward: input.one(forwardType, "An exact model of the part's material."),
    profile: input.one(profileType, 'The expected profile.'),
    baseline: withObliqueReadings(
      input.optional(knownProfileType, 'The part as it was made, as invert/bayes will be given it.'),
    ),
    effects,
  },
  params: {
    directions: sharedParams.directions,
    frequencies: sharedParams.frequencies,
    noise: param.number('Standard deviation of one reading.', {
      unit: 'm/s',
      exclusiveMinimum: 0,
      maximum: 1000,
    }),
    skimming: skimmingPlanParam,
    skimmingNoise: param.number(
      "Standard deviation of one skimming reading without stress. It grows as the arrival's amplitude falls.",
      { unit: 'm/s', exclusiveMinimum: 0, maximum: 1000, default: defaultSkimmingNoise },
    ),
    repeats: sharedParams.repeats,
    offsetSd,
    skimmingOffsetSd,
    surfaceSd: param.optional(
      param.number('The standard deviation of a planned X-ray reading at the surface.', {
        unit: 'MPa',
        minimum: 0.01,
      }),
    ),
    reference: param.boolean(
      'Plan for a reference survey of the baseline state, on the same grid and with the same noise.',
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
    layerDepth: layerDepth(),
    depths: depths(),
  },
  output: designType,
  check: (params, connected) =>
    params.reference && !connected.includes('baseline')
      ? 'a reference survey is of the baseline state, so connect a baseline'
      : (intervalProblem('window', params.window) ?? layerDepthProblem(params.layerDepth)),
  run({ forward, profile, baseline, effects: listed }, params, context) {
    context.markSynthetic();
    const design = designSurvey(
      forward,
      profile,
      {
        ...params,
        points: surveyGrid(params.directions, params.frequencies),
        paths: params.skimming && plannedPaths(forward, params.directions, params.skimming),
        baseline: baseline && knownProfile(baseline, profileFromReadings, context),
        effects: namedEffects(listed, context.inputs.effects),
      },
      context.warn,
    );
    context.recordParams?.({ layerDepth: design.layerDepth, depths: design.rows.map(({ depth }) => depth) });
    return design;
  },
});
