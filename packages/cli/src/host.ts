import type { Host } from '@raystress/runner';
import { builtInStages } from './built-in-stages.js';
import { version } from './version.js';

/** The built-in stages and the product's version, as the runner takes them. */
export const host: Host = { stages: builtInStages, version };
