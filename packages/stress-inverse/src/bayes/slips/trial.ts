// A slip is tried by undoing it in the linear problem, and weighing the prior anew. What is compared is the probability
// of the inputs as they were recorded: ln p = ln evidence(y) − (|d|² − |y|² − |q|²)/2, where d is all the data over
// their sds, and y and q are what the reduction keeps of them. The terms left out are the same in every trial.
import type { StressReading } from '@raystress/core';
import { sum } from '@raystress/numerics';
import { sliceDot } from '@raystress/numerics/internal';
import { type Prior, type PriorSetting } from '../prior/prior.js';
import { type Fit, fitMixture, thinned } from '../solver/fit.js';
import type { Solution } from '../solver/iterate.js';
import { LinearSystem } from '../solver/linear-system.js';

/** What differs from the problem as it was given. */
export interface Trial {
  /** The change of velocity at each anchor with each stress unknown. */
  readonly design?: Float64Array;
  /** Where `design` is the given one times a factor, that factor. */
  readonly gain?: number;
  readonly signal?: Float64Array;
  readonly readings?: readonly StressReading[];
}

/** A trial needs no fine answer, so it thins all but a relaxed baseline's settings to about so many. */
const otherSettings = { withBaseline: 10, without: 20 };

export function trialSettings({ settings }: Prior): PriorSetting[] {
  const relaxed = settings.filter(({ family }) => family === 'baseline');
  const others = settings.filter(({ family }) => family !== 'baseline');
  return [
    ...relaxed,
    ...thinned(others, relaxed.length > 0 ? otherSettings.withBaseline : otherSettings.without),
  ];
}

export function logProbability({ mixture: { reduction }, weighing }: Fit, signal: Float64Array): number {
  const { values, eliminated } = reduction.reduce(signal, true);
  const squares =
    sum(signal.map((value, i) => reduction.precisions[i] * value * value)) +
    sum(reduction.system.readings.map(({ value, sd }) => (value / sd) ** 2));
  return weighing.logEvidence - (squares - sliceDot(values, values) - sliceDot(eliminated, eliminated)) / 2;
}

export function fitTrial(solution: Solution, settings: readonly PriorSetting[], trial: Trial): Fit {
  const { layout, anchors, linearisation } = solution.system;
  const { design = linearisation.design, signal = solution.signal, readings = solution.readings } = trial;
  const { reduction } = solution.mixture;
  if (!trial.design && !trial.readings) return fitMixture(reduction, settings, signal);
  const system = new LinearSystem(layout, anchors, { ...linearisation, design }, readings);
  return fitMixture(reduction.variant(system, trial.design ? trial.gain : 1), settings, signal);
}
