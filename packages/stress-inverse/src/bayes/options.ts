import type { Dispersion, Effect, StressProfile, StressReading } from '@raystress/core';
import type { ConstantErrors } from './unknowns/constants.js';

export const bayesDefaults = { offsetSd: 1, constantsSd: 0 } as const;

export interface BayesOptions extends ConstantErrors {
  /** The spread of an unknown offset of all Rayleigh velocities, m/s. */
  readonly offsetSd?: number;
  /** The same for the skimming wave. By default it is the same share of its velocity. */
  readonly skimmingOffsetSd?: number;
  /** What else moves the velocities. With a reference, each is the change since then. */
  readonly effects?: readonly Effect[];
  /** The range (mm) of the depth at which the prior lets the stress die away. By default it follows the wavelengths. */
  readonly layerDepth?: readonly number[];
  /** The part's profile as it was made. The prior then expects its shape, relaxed, unless the data say otherwise. */
  readonly baseline?: StressProfile;
  /** Whether the stress is the same in all directions, so that one direction is enough to judge it. */
  readonly equibiaxial?: boolean;
  /** Stresses known by other means, such as X-ray diffraction. */
  readonly readings?: readonly StressReading[];
  /** A survey of the same part in a known state. What the model misses in it is taken out of the data. */
  readonly reference?: { readonly data: Dispersion; readonly profile: StressProfile };
  /** Where the result is tabulated, mm. By default down to about three of the longest wavelengths. */
  readonly depths?: readonly number[];
}
