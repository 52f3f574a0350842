import {
  defineStage,
  estimateType,
  input,
  logType,
  param,
  sharedParams,
  type Stage,
  trendType,
  withObliqueReadings,
} from '@raystress/core';
import { knownProfile, knownProfileType, type ReadingsInversion } from '@raystress/core/internal';
import { assessTrend, trendProblem, trendDefaults } from '../trend/trend.js';
import { accept, warnOfOwn } from './shared.js';

export const trendStage = (fromReadings: ReadingsInversion): Stage =>
  defineStage({
    name: 'assess/trend',
    summary:
      'When will it wear out? A law of relaxation through surveys of one part, and where it reaches the threshold.',
    inputs: {
      estimates: input.list(estimateType, 'The part at each exposure.'),
      baseline: withObliqueReadings(
        input.one(knownProfileType, 'The part as it was made, at exposure zero.'),
      ),
      log: input.optional(logType, "The part's log, for the unit of its exposures."),
    },
    params: {
      exposures: param.numbers('One for each estimate, in the same order.', {
        minimum: 0,
        minItems: 2,
        maxItems: 200,
      }),
      unit: param.optional(
        param.text('The unit of the exposures, such as hours or cycles. It may be left to the log.'),
      ),
      threshold: param.number(
        "The share of the baseline's peak compressive mean stress at which the part is worn out.",
        {
          exclusiveMinimum: 0,
          exclusiveMaximum: 1,
        },
      ),
      law: param.choice(
        'exp(−(t/τ)ᵐ) for time at temperature, or a straight line in log cycles for fatigue.',
        ['zener-wert-avrami', 'log-cycles'],
        trendDefaults.law,
      ),
      baselineSd: param.number(
        "The relative error of the baseline's peak, where the baseline states none of its own.",
        {
          minimum: 0,
          maximum: 0.5,
          default: trendDefaults.baselineSd,
        },
      ),
      seed: sharedParams.seed,
      accept,
    },
    output: trendType,
    check: (params, connected) =>
      params.unit === undefined && !connected.includes('log')
        ? 'give the unit of the exposures, such as hours'
        : trendProblem(params),
    run({ estimates, baseline, log }, params, context) {
      const trend = assessTrend(estimates, knownProfile(baseline, fromReadings, context), {
        ...params,
        unit: params.unit ?? log?.unit ?? '',
      });
      warnOfOwn(trend.findings, context);
      return trend;
    },
  });
