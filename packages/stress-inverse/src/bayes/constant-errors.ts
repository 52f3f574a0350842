// Uncertain constants are not fitted: the data would trade them against the stress. Their error is carried through.
import { constantStep, InputError, stressFree, type ForwardModel, type StressProfile } from '@raystress/core';
import type { BayesSolution } from './iterate.js';
import type { BayesOptions } from './options.js';

/** For each uncertain constant, and for their common scale, how the estimate's unknowns move when it is off by one standard deviation. */
export function constantShifts(
  model: ForwardModel,
  solution: BayesSolution,
  { constantsSd = 0, responseSd = 0, reference }: BayesOptions,
): Float64Array[] {
  if (constantsSd === 0 && responseSd === 0) return [];
  const { anchors, basis, weighing, mixture } = solution;
  const [now, then] = [basis.profile(weighing.mean), reference?.profile ?? stressFree];
  const signalOf = (of: ForwardModel, after: StressProfile) => {
    const before = of.velocities(then, anchors);
    return of.velocities(after, anchors).map((velocity, a) => velocity - before[a]);
  };
  const signal = signalOf(model, now);
  const raised = constantsSd > 0 ? (model.withRaisedConstants?.() ?? []) : [];
  if (constantsSd > 0 && raised.length === 0)
    throw new InputError(
      'this forward model does not know its constants; give responseSd in place of constantsSd',
    );
  const changes = [
    ...raised.map((other) =>
      signalOf(other, now).map((value, a) => (constantsSd * (value - signal[a])) / constantStep),
    ),
    signal.map((value) => responseSd * value),
  ];
  return changes.map((change) => {
    const [up, down] = [1, -1].map(
      (sign) => mixture.weigh(solution.compressedWith(change.map((value) => sign * value))).mean,
    );
    return up.map((value, j) => (value - down[j]) / 2);
  });
}
