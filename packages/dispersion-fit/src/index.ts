import type { Stage } from '@raystress/core';
import { phaseVelocityStage } from './stages/phase-velocity.js';
import { seriesStage } from './stages/series.js';

export { fitSeries } from './fit-series.js';
export { extractPhaseVelocity, type ExtractionOptions } from './phase-velocity.js';
export type { SkimmingOptions } from './skimming/line.js';
export type { Gate } from './spectra.js';

export const stages: readonly Stage[] = [phaseVelocityStage, seriesStage];
