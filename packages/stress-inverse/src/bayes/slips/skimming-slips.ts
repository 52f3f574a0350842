// Slips of the skimming wave alone.
import { slippedVelocity } from '@raystress/core/internal';
import { distinct } from '@raystress/numerics';
import { isSkimming } from '../observations/observation.js';
import type { Solution } from '../solver/iterate.js';
import type { Candidate } from './candidate.js';
import { addScaled } from '@raystress/numerics/internal';

/** One slipped point is an outlier. A cycle that is miscounted at a whole frequency, or everywhere, can pass for stress. */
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

/** In sds of the declared offset. A twentieth of a millimetre in a probe's path is some ten. */
const offsetSizes = [4, 7, 11, 16];

/** A deep layer moves all of a probe's frequencies nearly alike, and so does a worn wedge or a colder part. */
export function offsetSlips({ signal, layout }: Solution): Candidate {
  const patterns = layout.nuisances.find(({ name }) => name === 'skimmingOffset')?.patterns ?? [];
  return {
    name: 'skimming-offset',
    description: "the skimming wave's path, delay or temperature is off by far more than skimmingOffsetSd",
    trials: patterns.flatMap((pattern) =>
      offsetSizes.flatMap((size) =>
        [size, -size].map((amount) => ({ signal: addScaled(signal.slice(), pattern, amount) })),
      ),
    ),
  };
}
