// A slip is tried by undoing it in the linear problem, and weighing the prior anew. What is compared is the probability
// of the inputs as they were recorded: ln p = ln evidence(y) − (|d|² − |y|² − |q|²)/2, where d is all the data over
// their sds, and y and q are what the reduction keeps of them. The terms left out are the same in every trial.
import type { StressReading } from '@raystress/core';
import { sum } from '@raystress/numerics';
import { sliceDot } from '@raystress/numerics/internal';
import { isFree, type Prior, type PriorSetting } from '../prior/prior.js';
import { fitMixture, type Fit } from '../solver/fit.js';
import type { Solution } from '../solver/iterate.js';
import { LinearSystem } from '../solver/linear-system.js';
import { Reduction } from '../solver/reduction.js';

/** What differs from the problem as it was given. */
export interface Trial {
  /** The change of velocity at each anchor with each stress unknown. */
  readonly design?: Float64Array;
  readonly signal?: Float64Array;
  readonly readings?: readonly StressReading[];
}

/** Of the free prior's settings, a trial takes about this many. */
const freeSettings = 24;

/** A trial needs no fine answer, so it thins the free prior. The step is prime to the counts of its sizes. */
export function trialSettings({ settings }: Prior): PriorSetting[] {
  const free = settings.filter(isFree);
  const step = [1, 5, 7, 11, 13].find((prime) => free.length <= prime * freeSettings) ?? 17;
  const kept = free.filter((_, h) => h % step === 0);
  const scale = sum(free.map(({ weight }) => weight)) / sum(kept.map(({ weight }) => weight));
  return [
    ...kept.map((setting) => ({ ...setting, weight: scale * setting.weight })),
    ...settings.filter((setting) => !isFree(setting)),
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
  const system = new LinearSystem(layout, anchors, { ...linearisation, design }, readings);
  return fitMixture(new Reduction(system, solution.mixture.reduction.precisions), settings, signal);
}
