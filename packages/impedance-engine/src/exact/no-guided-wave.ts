import { ComputationError } from '@raystress/core';

/** The part is sound, but no Rayleigh wave is bound to its surface at this point of the survey. */
export class NoGuidedWave extends ComputationError {}
