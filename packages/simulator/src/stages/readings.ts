import {
  defineStage,
  inPlaneComponents,
  input,
  param,
  profileType,
  readingsType,
  sharedParams,
} from '@raystress/core';
import { seededRandom } from '@raystress/numerics';

export const readingsStage = defineStage({
  name: 'simulate/readings',
  summary: 'Synthetic X-ray readings of s11, s22 and s12, with noise.',
  inputs: { profile: input.one(profileType, 'The true profile.') },
  params: {
    sd: param.number('The standard deviation of each reading.', { unit: 'MPa', minimum: 0.01 }),
    depths: param.numbers('Where they are taken.', { unit: 'mm', minimum: 0, maxItems: 1000, default: [0] }),
    seed: sharedParams.seed,
  },
  output: readingsType,
  run({ profile }, { sd, depths, seed }, context) {
    context.markSynthetic();
    const random = seededRandom(seed, 'readings');
    return depths.flatMap((depth) =>
      inPlaneComponents.map((component) => ({
        depth,
        component,
        value: profile.at(depth)[component] + sd * random.normal(),
        sd,
      })),
    );
  },
});
