import type { Stage } from '@raystress/core';
import { forwardProgram } from './stages/forward.js';
import { invertProgram } from './stages/invert.js';

export const stages: readonly Stage[] = [forwardProgram, invertProgram];
