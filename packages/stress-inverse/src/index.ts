import type { Stage } from '@raystress/core';
import { bayesStage } from './stages/bayes.js';
import { compareStage } from './stages/compare.js';
import { designStage } from './stages/design.js';
import { recursiveStage } from './stages/recursive.js';
import { retentionStage } from './stages/retention.js';

export { invertBayes } from './bayes/estimate.js';
export type { BayesOptions } from './bayes/options.js';
export { compareProfiles } from './compare.js';
export { designSurvey, type SurveyPlan } from './design.js';
export { invertRecursive, type RecursiveOptions } from './recursive/estimate.js';
export { assessRetention, type RetentionOptions } from './retention.js';

export const stages: readonly Stage[] = [
  recursiveStage,
  bayesStage,
  retentionStage,
  compareStage,
  designStage,
];
