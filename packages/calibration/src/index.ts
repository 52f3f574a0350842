import type { Stage } from '@raystress/core';
import { calibrateStage } from './stages/calibrate.js';
import { simulateStage } from './stages/simulate.js';

export type { BulkWave } from './bulk-waves.js';
export { calibrate, type CalibrationOptions } from './calibrate.js';
export { simulateLoadTest } from './simulate.js';

export const stages: readonly Stage[] = [calibrateStage, simulateStage];
