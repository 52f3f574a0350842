import type { Effect } from '@raystress/core';
import { defaultSpan, smoothPatterns } from '@raystress/core/internal';
import { onEachWave } from './each-wave.js';

/**
 * An error that all directions share and that is smooth in frequency, such as a transducer's or diffraction's. `sd` is
 * in m/s, and the correlation is exp(−(ln(f/f′)/ln span)²/2).
 */
export function frequencyEffect(sd: number, span = defaultSpan): Effect {
  return onEachWave({
    name: 'frequency',
    // It is the instrument's, but an instrument is kept from survey to survey.
    origin: 'part',
    patterns: (survey) => smoothPatterns(survey.points, sd, span),
  });
}
