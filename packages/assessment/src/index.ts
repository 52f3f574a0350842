import type { Stage, StressEstimate, StressReading } from '@raystress/core';
import { compareStage } from './stages/compare.js';
import { retentionStage } from './stages/retention.js';
import { trendStage } from './stages/trend.js';

export { compareProfiles } from './compare.js';
export { assessTrend, type TrendOptions } from './trend/trend.js';
export { assessRetention, type RetentionOptions, type VerdictOptions } from './verdict/retention.js';

/** A baseline may be given as readings. It takes an inversion to make a profile of those, such as `invertReadings`. */
export const assessmentStages = (
  fromReadings: (readings: readonly StressReading[]) => StressEstimate,
): readonly Stage[] => [retentionStage(fromReadings), trendStage(fromReadings), compareStage];
