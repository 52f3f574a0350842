import type { Stage } from '@raystress/core';
import { inspectionStage } from './stages/inspection.js';
import { logStage } from './stages/log.js';

export const stages: readonly Stage[] = [logStage, inspectionStage];
