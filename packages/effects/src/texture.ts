import type { Effect } from '@raystress/core';
import { harmonics } from './harmonics.js';
import { onEachWave } from './each-wave.js';

/** Bulk texture adds the cosine and sine of 2θ and 4θ, the same at all frequencies. `sd` is each one's, m/s. */
export function textureEffect(sd: number): Effect {
  return onEachWave({
    name: 'texture',
    origin: 'part',
    patterns: ({ points }) => harmonics(points, [2, 4]).map((pattern) => pattern.map((value) => sd * value)),
  });
}
