// One slipped point is an outlier. A cycle that is miscounted at a whole frequency, or everywhere, can pass for stress.
import { slippedVelocity } from '@raystress/core/internal';
import { distinct } from '@raystress/numerics';
import { isSkimming } from '../observations/observation.js';
import type { Solution } from '../solver/iterate.js';
import type { Candidate } from './candidate.js';

export function cycleSlips({ observations, signal, system }: Solution): Candidate {
  const frequencies = distinct(system.anchors.paths.map(({ frequency }) => frequency));
  const groups = [
    ...frequencies.map((frequency) => [frequency]),
    ...(frequencies.length > 1 ? [frequencies] : []),
  ];
  return {
    name: 'cycle',
    description: "the skimming wave's phase has slipped a cycle",
    trials: groups.flatMap((group) =>
      [1, -1].map((cycles) => ({
        signal: signal.map((value, i) => {
          const { point } = observations[i];
          const hasSlipped = isSkimming(point) && group.includes(point.frequency);
          return hasSlipped ? value + slippedVelocity(point, point.velocity, cycles) - point.velocity : value;
        }),
      })),
    ),
  };
}
