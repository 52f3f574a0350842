// Errors of the constants and of a reference profile are not fitted, because the data would trade them against the
// stress. They are carried through: each pattern shifts the estimate, and the shifts join its uncertainty.
import { addScaled } from '@raystress/numerics';
import { partOf } from '../unknowns/layout.js';
import type { Nuisance } from '../unknowns/nuisance.js';
import type { Fit } from './mixture.js';
import type { ReducedData } from './reduction.js';

export interface CarriedError {
  readonly nuisance: Nuisance;
  /** For each pattern, how the unknowns would be estimated otherwise if its amplitude were known to be one. */
  readonly shifts: readonly Float64Array[];
  /** The core of each. */
  readonly coreShifts: readonly Float64Array[];
}

/** For a pattern in reduced form: the posterior mean of the core once so much of it is taken out of the data. */
export const correctedMean = ({ mixture, values }: Fit, pattern: ReducedData, amount: number): Float64Array =>
  mixture.weigh(addScaled(values.slice(), pattern.values, -amount)).mean;

export function carry(fit: Fit, nuisance: Nuisance): CarriedError {
  const { reduction } = fit.mixture;
  const shifts = nuisance.patterns.map((pattern) => {
    const reduced = reduction.reduce(pattern.map((value) => -value));
    const core = addScaled(correctedMean(fit, reduced, -1), correctedMean(fit, reduced, 1), -1);
    return reduction.complete(
      core.map((difference) => difference / 2),
      reduced,
    );
  });
  return { nuisance, shifts, coreShifts: shifts.map((shift) => partOf(shift, reduction.layout.core)) };
}
