import type { PriorSetting } from '../prior/prior.js';
import { PriorMixture, type Weighing } from './mixture.js';
import type { Reduction } from './reduction.js';

/** The prior's settings weighed on one set of data. */
export interface Fit {
  readonly mixture: PriorMixture;
  /** The reduced data, y. */
  readonly values: Float64Array;
  readonly weighing: Weighing;
  /** The posterior mean of all the unknowns. */
  readonly unknowns: Float64Array;
}

/** `signal` is each observation less the linearisation's constant. */
export function fitMixture(
  reduction: Reduction,
  settings: readonly PriorSetting[],
  signal: Float64Array,
): Fit {
  const data = reduction.reduce(signal, true);
  const mixture = new PriorMixture(reduction, settings);
  const weighing = mixture.weigh(data.values);
  return { mixture, values: data.values, weighing, unknowns: reduction.complete(weighing.mean, data) };
}
