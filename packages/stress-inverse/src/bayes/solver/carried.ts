// Errors of the constants and of a reference profile are not fitted, because the data would trade them against the
// stress. They are carried through: each pattern shifts the estimate, and the shifts join its uncertainty.
import { addScaled } from '@raystress/numerics/internal';
import { partOf } from '../unknowns/layout.js';
import type { Nuisance } from '../unknowns/nuisance.js';
import { pruned, type Fit } from './fit.js';

export interface CarriedError {
  readonly nuisance: Nuisance;
  /** For each pattern, how the unknowns would be estimated otherwise if its amplitude were known to be one. */
  readonly shifts: readonly Float64Array[];
  /** The core of each. */
  readonly coreShifts: readonly Float64Array[];
}

export function carry(fit: Fit, nuisance: Nuisance): CarriedError {
  const [{ reduction }, mixture] = [fit.mixture, pruned(fit)];
  const shifts = nuisance.patterns.map((pattern) => {
    const reduced = reduction.reduce(pattern.map((value) => -value));
    const less = mixture.along(fit.values, reduced.values);
    const core = addScaled(less(-1).mean, less(1).mean, -1);
    return reduction.complete(
      core.map((difference) => difference / 2),
      reduced,
    );
  });
  return { nuisance, shifts, coreShifts: shifts.map((shift) => partOf(shift, reduction.layout.core)) };
}
