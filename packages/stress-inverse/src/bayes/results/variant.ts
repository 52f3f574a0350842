// An estimate from a fit to other inputs. The linearisation and the noise stay as the whole inversion found them.
import type { ReferenceState, StressEstimate } from '@raystress/core';
import { carry } from '../solver/carried.js';
import type { Fit } from '../solver/fit.js';
import { Posterior } from '../solver/posterior.js';
import type { Nuisance } from '../unknowns/nuisance.js';
import { profileEstimate } from './profile-estimate.js';

/** A variant only has to show where it leans. */
const representatives = 6;
/** With no more reduced data than this, as from readings alone, the settings differ widely and cost little, so none is spared. */
const fewData = 12;

/** What a variant keeps of the whole inversion. */
export interface Whole {
  readonly depths: readonly number[];
  readonly reference?: ReferenceState;
  /** The errors that are carried. */
  readonly errors: readonly Nuisance[];
}

export function variantEstimate(
  method: string,
  fit: Fit,
  { depths, reference, errors }: Whole,
): StressEstimate {
  const carried = errors.map((nuisance) => carry(fit, nuisance));
  const { profile, tabulate } = profileEstimate(
    fit.mixture.reduction.layout,
    new Posterior(fit, fit.values.length > fewData ? representatives : undefined),
    carried,
    depths,
  );
  let rows: StressEstimate['rows'] | undefined;
  return {
    ...profile,
    method,
    get rows() {
      return (rows ??= tabulate());
    },
    reference,
    details: {},
    warnings: [],
  };
}
