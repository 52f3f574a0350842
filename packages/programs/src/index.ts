import type { Stage } from '@raystress/core';

export const stages: readonly Stage[] = [];
