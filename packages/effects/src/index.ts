import type { Stage } from '@raystress/core';
import { coldWorkStage } from './stages/cold-work.js';
import { directionStage } from './stages/direction.js';
import { frequencyStage } from './stages/frequency.js';
import { pathStage } from './stages/path.js';
import { roughnessStage } from './stages/roughness.js';
import { textureStage } from './stages/texture.js';

export { coldWorkEffect, type ColdWork } from './cold-work.js';
export { directionEffect } from './direction.js';
export { frequencyEffect } from './frequency.js';
export { pathEffect } from './path.js';
export { roughnessEffect, type Roughness } from './roughness.js';
export { textureEffect } from './texture.js';

export const stages: readonly Stage[] = [
  textureStage,
  directionStage,
  coldWorkStage,
  roughnessStage,
  frequencyStage,
  pathStage,
];
