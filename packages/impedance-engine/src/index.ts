import type { Stage } from '@raystress/core';
import { asymptoticStage } from './stages/asymptotic.js';
import { exactStage } from './stages/exact.js';
import { harmonicsStage } from './stages/harmonics.js';
import { kernelsStage } from './stages/kernels.js';

export { asymptoticModel, type AsymptoticOptions } from './asymptotic/model.js';
export { angularHarmonics, type AngularHarmonics } from './asymptotic/first-order.js';
export { exactModel } from './exact/model.js';
export { depthKernels } from './kernels.js';

export const stages: readonly Stage[] = [asymptoticStage, exactStage, harmonicsStage, kernelsStage];
