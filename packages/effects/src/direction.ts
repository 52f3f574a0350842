import type { Effect } from '@raystress/core';
import { tabulate } from '@raystress/numerics/internal';
import { mountings } from './mountings.js';
import { onEachWave } from './each-wave.js';

/** Each direction is mounted anew, and so has an error of its own at all frequencies. `sd` in m/s. */
export function directionEffect(sd: number): Effect {
  return onEachWave({
    name: 'direction',
    patterns: ({ points }) =>
      mountings(points, 'effect/direction', 400).map((own) =>
        tabulate(points, ({ direction }) => (direction === own ? sd : 0)),
      ),
  });
}
