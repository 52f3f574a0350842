import type { StressReading } from '@raystress/core';
import { Anchors } from '../observations/anchors.js';
import type { Prior, PriorSetting } from '../prior/prior.js';
import { Layout } from '../unknowns/layout.js';
import { LinearSystem } from './linear-system.js';
import { type Component, PriorMixture, type Weighing } from './mixture.js';
import { Reduction } from './reduction.js';
import { sum } from '@raystress/numerics';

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

/** A setting with less weight than this moves no mean. */
const negligibleWeight = 1e-4;

/** The same fit on the settings that count. It answers a small change of the data as the whole does, at far less cost. */
export function pruned(fit: Fit): PriorMixture {
  const { reduction, settings } = fit.mixture;
  return new PriorMixture(
    reduction,
    settings.filter((_, h) => fit.weighing.weights[h] > negligibleWeight),
  );
}

/** About `count` of these settings, with the weight of them all. The step is prime to the counts of their sizes. */
export function thinned(settings: readonly PriorSetting[], count: number): PriorSetting[] {
  const step = [1, 5, 7, 11, 13, 17, 23, 29].find((prime) => settings.length <= prime * count) ?? 37;
  const kept = settings.filter((_, h) => h % step === 0);
  const scale = sum(settings.map(({ weight }) => weight)) / sum(kept.map(({ weight }) => weight));
  return kept.map((setting) => (step === 1 ? setting : { ...setting, weight: scale * setting.weight }));
}

/** A setting with this weight may come to count when the data change by a few sds. */
const withinReach = 1e-7;

/** For a larger change: the settings that count or that a baseline gave, and a sample of the rest, which may come to count. */
export function settingsAround({ mixture: { settings }, weighing }: Fit): PriorSetting[] {
  const counts = (setting: PriorSetting, h: number) =>
    setting.family === 'baseline' || weighing.weights[h] > withinReach;
  return [
    ...settings.filter(counts),
    ...thinned(
      settings.filter((setting, h) => !counts(setting, h)),
      24,
    ),
  ];
}

/** The fit to readings, with no survey. `whole` is the reduction that had one, if there is such. */
export function fitReadings(
  { basis, settings }: Prior,
  readings: readonly StressReading[],
  whole?: Reduction,
): Fit {
  const none = new Float64Array(0);
  const system = new LinearSystem(
    new Layout(basis),
    new Anchors([]),
    { constant: none, design: none },
    readings,
  );
  return fitMixture(new Reduction(system, none, whole), settings, none);
}
