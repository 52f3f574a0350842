import { builtInStages } from '../../../cli/src/built-in-stages.js';
import { installed } from '../../../cli/test/support/installed.js';

export const host = { version: 'test', stages: builtInStages };

/** A folder with these files, in which every built-in stage runs in this process, or through the command. */
export const workspace = (files = {}) => installed(files, host.stages);
