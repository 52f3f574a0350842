import type { Stage } from '@raystress/core';
import { loadTestStage } from './stages/load-test.js';
import { orientationsStage } from './stages/orientations.js';

/** The readers of what describes a material. */
export const materialReaders: readonly Stage[] = [loadTestStage, orientationsStage];
