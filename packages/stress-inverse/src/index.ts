import type { Stage } from '@raystress/core';
import { bayesStage } from './stages/bayes.js';
import { designStage } from './stages/design.js';
import { readingsStage } from './stages/readings.js';
import { recursiveStage } from './stages/recursive.js';

export { invertBayes } from './bayes/estimate.js';
export { invertReadings, type ReadingsOptions } from './bayes/from-readings.js';
export type { BayesOptions } from './bayes/options.js';
export { designSurvey, type SurveyPlan } from './design/design.js';
export { invertRecursive, type RecursiveOptions } from './recursive/estimate.js';

export const stages: readonly Stage[] = [recursiveStage, bayesStage, readingsStage, designStage];
