// `raystress/stress-inverse` offers the inversions and their assessment together, and neither package may import the other.
import { assessmentStages } from '@raystress/assessment';
import type { Stage } from '@raystress/core';
import { profileFromReadings, stages as inversions } from '@raystress/stress-inverse/internal';

export {
  assessRetention,
  assessTrend,
  compareProfiles,
  type RetentionOptions,
  type TrendOptions,
  type VerdictOptions,
} from '@raystress/assessment';
export {
  designSurvey,
  invertBayes,
  invertReadings,
  invertRecursive,
  type BayesOptions,
  type ReadingsOptions,
  type RecursiveOptions,
  type SurveyPlan,
} from '@raystress/stress-inverse/internal';

export const stages: readonly Stage[] = [...inversions, ...assessmentStages(profileFromReadings)];
