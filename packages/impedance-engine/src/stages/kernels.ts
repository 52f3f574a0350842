import {
  defineStage,
  forwardType,
  input,
  kernelsType,
  profileType,
  sharedParams,
  stressFree,
  surveyGrid,
} from '@raystress/core';
import { depthKernels } from '../kernels.js';
import { plannedPaths, skimmingPlanParam } from '@raystress/core/internal';

export const kernelsStage = defineStage({
  name: 'forward/kernels',
  summary: 'How much the stress at each depth moves the velocity.',
  inputs: {
    forward: input.one(forwardType, 'A model with depth kernels, such as forward/exact.'),
    profile: input.optional(profileType, 'The state to take them about; without it, no stress.'),
  },
  params: {
    directions: sharedParams.directions,
    frequencies: sharedParams.frequencies,
    skimming: skimmingPlanParam,
    depths: sharedParams.depths({ from: 0, to: 1.5, step: 0.01 }),
  },
  output: kernelsType,
  run: ({ forward, profile = stressFree }, { directions, frequencies, skimming, depths }) =>
    depthKernels(
      forward,
      profile,
      surveyGrid(directions, frequencies),
      depths,
      skimming && plannedPaths(forward, directions, skimming),
    ),
});
