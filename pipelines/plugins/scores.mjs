// Scores of a result against the truth that made its data, as numbers whose means a study can check.
import {
  comparisonType,
  defineStage,
  estimateInputs,
  estimateType,
  input,
  param,
  profileType,
  retentionType,
  trendType,
} from 'raystress/core';
import { peakOf } from './landmarks.mjs';

const scoreType = { name: 'score', toJson: (fields) => fields };

const verdictScore = defineStage({
  name: 'score/verdict',
  summary: 'Whether a verdict was given, and whether it was wrong.',
  inputs: {
    retention: input.one(retentionType, 'The verdict.'),
    truth: input.one(profileType, 'The part now.'),
    made: input.one(profileType, 'The profile that the threshold truly refers to.'),
  },
  params: {},
  output: scoreType,
  run({ retention: { verdict, threshold }, truth, made }) {
    const retained = peakOf(truth) / peakOf(made);
    return {
      retained,
      passed: Number(verdict === 'pass'),
      failed: Number(verdict === 'fail'),
      decided: Number(verdict !== 'inconclusive'),
      wrong: Number(verdict === (retained > threshold ? 'fail' : 'pass')),
    };
  },
});

const ratioScore = defineStage({
  name: 'score/ratio',
  summary: 'One rms error over another.',
  inputs: { error: input.one(comparisonType, 'The first.'), over: input.one(comparisonType, 'The second.') },
  params: {},
  output: scoreType,
  run: ({ error, over }) => ({ ratio: error.rms / over.rms }),
});

const forecastScore = defineStage({
  name: 'score/forecast',
  summary: 'Whether the interval holds the true crossing. A forecast that is withheld does not.',
  inputs: { trend: input.one(trendType, 'The forecast.'), truth: input.one(profileType, 'From part/aged.') },
  params: {},
  output: scoreType,
  run({
    trend: {
      crossingInterval: [low, high],
      crossing,
    },
    truth,
  }) {
    return {
      holds: Number(low !== null && low <= truth.crossing && truth.crossing <= (high ?? Infinity)),
      bounded: Number(high !== null),
      // As a factor, too early or too late.
      miss: crossing && Math.exp(Math.abs(Math.log(crossing / truth.crossing))),
      width: high && high / low,
    };
  },
});

const control = defineStage({
  name: 'score/control',
  summary: 'An estimate as it would be without one of its inputs.',
  inputs: { estimate: input.one(estimateType, 'With all its inputs.') },
  params: { without: param.choice('The input to leave out.', estimateInputs) },
  output: estimateType,
  run: ({ estimate }, { without }) => estimate.without(without),
});

export const stages = [control, verdictScore, ratioScore, forecastScore];
