import type { Stage } from '@raystress/core';
import { bayesStage } from './stages/bayes.js';
import { compareStage } from './stages/compare.js';
import { designStage } from './stages/design.js';
import { readingsStage } from './stages/readings.js';
import { recursiveStage } from './stages/recursive.js';
import { retentionStage } from './stages/retention.js';
import { trendStage } from './stages/trend.js';

export { invertBayes } from './bayes/estimate.js';
export { invertReadings, type ReadingsOptions } from './bayes/from-readings.js';
export type { BayesOptions } from './bayes/options.js';
export { compareProfiles } from './compare.js';
export { designSurvey, type SurveyPlan } from './design/design.js';
export { invertRecursive, type RecursiveOptions } from './recursive/estimate.js';
export { assessTrend, type TrendOptions } from './trend/trend.js';
export { assessRetention, type RetentionOptions, type VerdictOptions } from './verdict/retention.js';

export const stages: readonly Stage[] = [
  recursiveStage,
  bayesStage,
  readingsStage,
  retentionStage,
  trendStage,
  compareStage,
  designStage,
];
