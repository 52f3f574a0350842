import type { Stage } from '@raystress/core';
import { effectCheck } from './stages/effect.js';
import { estimateCheck } from './stages/estimate.js';
import { forwardCheck } from './stages/forward.js';

export { checkEffect, type EffectTrial } from './check-effect.js';
export { conformanceType, type CheckResult, type Conformance } from './checklist.js';
export { checkEstimate } from './estimate/check-estimate.js';
export { checkForwardModel, type ForwardTrial } from './forward/check-forward.js';

export const stages: readonly Stage[] = [forwardCheck, effectCheck, estimateCheck];
