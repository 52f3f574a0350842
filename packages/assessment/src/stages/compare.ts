import { comparisonType, defineStage, input, intervalProblem, profileType } from '@raystress/core';
import { errorWindow } from '@raystress/core/internal';
import { compareProfiles } from '../compare.js';

export const compareStage = defineStage({
  name: 'compare/profiles',
  summary: 'The error of an estimate against a known profile, and how much of it the 95 % bands hold.',
  inputs: {
    estimate: input.one(profileType, 'An estimate, or any profile.'),
    truth: input.one(profileType, 'The known profile.'),
  },
  params: { window: errorWindow },
  output: comparisonType,
  check: ({ window }) => intervalProblem('window', window),
  run: ({ estimate, truth }, { window }) => compareProfiles(estimate, truth, window),
});
