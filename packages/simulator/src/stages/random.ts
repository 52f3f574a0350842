import { defineStage, intervalProblem, param, profileType, sharedParams } from '@raystress/core';
import { profileFamilies, randomProfile } from '../random-profile.js';

export const randomStage = defineStage({
  name: 'profile/random',
  summary:
    'A random synthetic check-mark profile: surface −100 … −300 MPa, peak to −550, deviatoric part to ±110.',
  inputs: {},
  params: {
    seed: sharedParams.seed,
    family: param.optional(
      param.choice(
        'An analytic curve, or landmarks joined by cubics or by straight lines. By default the seed picks.',
        profileFamilies,
      ),
    ),
    zeroDepth: sharedParams.interval('The range of the zero crossing.', 'mm', [0.25, 1.3]),
  },
  output: profileType,
  check: ({ zeroDepth }) => intervalProblem('zeroDepth', zeroDepth),
  run(_, { seed, family, zeroDepth }, context) {
    context.markSynthetic();
    return randomProfile(seed, family, zeroDepth);
  },
});
