import type { Stage } from '@raystress/core';

/** The readers of what describes a material. */
export const materialReaders: readonly Stage[] = [];
