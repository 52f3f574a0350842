import type { Dispersion, StressProfile, StressReading } from '@raystress/core';

export const bayesDefaults = { offsetSd: 1, constantsSd: 0, layerDepth: [0.1, 3] } as const;

export interface BayesOptions {
  /** The spread of an unknown offset of all velocities, m/s. */
  readonly offsetSd?: number;
  /** The relative uncertainty of each acoustoelastic constant. */
  readonly constantsSd?: number;
  /** The relative uncertainty of the stress signal as a whole. */
  readonly responseSd?: number;
  /** The range (mm) of the depth at which the prior lets the stress die away. */
  readonly layerDepth?: readonly number[];
  /** Stresses known by other means, such as X-ray diffraction. */
  readonly readings?: readonly StressReading[];
  /** A survey of the same part in a known state. What the model misses in it is taken out of the data. */
  readonly reference?: { readonly data: Dispersion; readonly profile: StressProfile };
  /** Where the result is tabulated, mm. */
  readonly depths?: readonly number[];
}
