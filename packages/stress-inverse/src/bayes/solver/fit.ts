import type { StressReading } from '@raystress/core';
import { Anchors } from '../observations/anchors.js';
import type { Prior, PriorSetting } from '../prior/prior.js';
import { Layout } from '../unknowns/layout.js';
import { LinearSystem } from './linear-system.js';
import { type Component, PriorMixture, type Weighing } from './mixture.js';
import { Reduction } from './reduction.js';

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

export function likeliest({ mixture, weighing: { joint } }: Fit): Component {
  return mixture.component(joint.reduce((best, weight, c) => (weight > joint[best] ? c : best), 0));
}

/** The fit to readings, with no survey. */
export function fitReadings({ basis, settings }: Prior, readings: readonly StressReading[]): Fit {
  const none = new Float64Array(0);
  const system = new LinearSystem(
    new Layout(basis),
    new Anchors([]),
    { constant: none, design: none },
    readings,
  );
  return fitMixture(new Reduction(system, none), settings, none);
}
