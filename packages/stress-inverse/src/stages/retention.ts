import {
  defineStage,
  estimateType,
  input,
  param,
  profileType,
  retentionType,
  sharedParams,
} from '@raystress/core';
import { assessRetention } from '../retention.js';

export const retentionStage = defineStage({
  name: 'assess/retention',
  summary: 'The verdict: has the part kept enough of its peak compression?',
  inputs: {
    estimate: input.one(estimateType, 'The part now.'),
    baseline: input.one(profileType, 'The part as it was made. An estimate brings its own uncertainty.'),
  },
  params: {
    threshold: param.number("The share of the baseline's peak compressive mean stress that must remain.", {
      exclusiveMinimum: 0,
      maximum: 1.5,
    }),
    confidence: param.number('The probability that a pass or a fail needs.', {
      exclusiveMinimum: 0.5,
      exclusiveMaximum: 1,
      default: 0.95,
    }),
    draws: param.integer('Profiles drawn from the posterior.', {
      minimum: 200,
      maximum: 200_000,
      default: 2000,
    }),
    seed: sharedParams.seed,
  },
  output: retentionType,
  check: ({ confidence, draws }) =>
    draws * (1 - confidence) < 9.999
      ? `a confidence of ${confidence} needs ${Math.round(10 / (1 - confidence))} draws or more`
      : undefined,
  run({ estimate, baseline }, params, context) {
    const retention = assessRetention(estimate, baseline, params);
    retention.warnings
      .filter((warning) => !estimate.warnings.includes(warning) && !warning.startsWith('in the baseline'))
      .forEach(context.warn);
    return retention;
  },
});
