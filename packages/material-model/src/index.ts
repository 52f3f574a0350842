import type { Stage } from '@raystress/core';
import { aggregateStage } from './stages/aggregate.js';
import { fileStage } from './stages/file.js';
import { layersStage } from './stages/layers.js';
import { manParoniStage } from './stages/man-paroni.js';
import { murnaghanStage } from './stages/murnaghan.js';
import { randomStage } from './stages/random.js';
import { stiffnessStage } from './stages/stiffness.js';

export { aggregateConstants, type CubicCrystal } from './aggregate.js';
export type { DepthTable } from './constants.js';
export { layeredMaterial } from './layers.js';
export { manParoni, type ManParoniConstants } from './man-paroni.js';
export { murnaghan, type MurnaghanConstants } from './murnaghan.js';
export { crystalPresets, manParoniPresets, murnaghanPresets } from './presets.js';
export { randomAlloy } from './random-alloy.js';
export { stiffnessMaterial } from './stiffness.js';
export { storedMaterial, type StoredMaterial } from './stored-material.js';

export const stages: readonly Stage[] = [
  manParoniStage,
  murnaghanStage,
  stiffnessStage,
  aggregateStage,
  layersStage,
  fileStage,
  randomStage,
];
