import type { Stage } from '@raystress/core';
import { manParoniStage } from './stages/man-paroni.js';
import { murnaghanStage } from './stages/murnaghan.js';
import { stiffnessStage } from './stages/stiffness.js';

export type { DepthTable } from './constants.js';
export { manParoni, type ManParoniConstants } from './man-paroni.js';
export { murnaghan, type MurnaghanConstants } from './murnaghan.js';
export { manParoniPresets, murnaghanPresets } from './presets.js';
export { stiffnessMaterial } from './stiffness.js';

export const stages: readonly Stage[] = [manParoniStage, murnaghanStage, stiffnessStage];
