import type { Effect, EffectSurvey } from '@raystress/core';
import { addScaled } from '@raystress/numerics/internal';
import { defaultSpan, negligibleOnPath, pathPatterns, smoothPatterns } from '@raystress/core/internal';
import { mountings } from './mountings.js';
import { onEachWave } from './each-wave.js';

/**
 * Each path crosses its own grains and dents, so its error is smooth in frequency and new in each direction. `sd` and
 * `span` are as for `frequencyEffect`.
 */
export function pathEffect(sd: number, span = defaultSpan): Effect {
  function patterns(survey: EffectSurvey, leftOut?: number): Float64Array[] {
    mountings(survey.points, 'effect/path', 100);
    return pathPatterns(survey.points, smoothPatterns(survey.points, sd, span, leftOut)).flat();
  }
  return onEachWave({
    name: 'path',
    patterns: (survey) => patterns(survey, negligibleOnPath),
    draw: (survey, random) =>
      patterns(survey).reduce(
        (total, pattern) => addScaled(total, pattern, random.normal()),
        new Float64Array(survey.points.length),
      ),
  });
}
