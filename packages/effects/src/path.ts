import type { Effect, EffectSurvey } from '@raystress/core';
import { addScaled } from '@raystress/numerics/internal';
import { FrequencyGrid } from './frequency-patterns.js';
import { defaultSpan } from './frequency.js';
import { mountings } from './mountings.js';

/** Every direction repeats the patterns, so an inversion gets few: they leave out 1 % of the variance at most. */
const negligible = 0.1;

/**
 * Each path crosses its own grains and dents, so its error is smooth in frequency and new in each direction. `sd` and
 * `span` are as for `frequencyEffect`.
 */
export function pathEffect(sd: number, span = defaultSpan): Effect {
  function patterns(survey: EffectSurvey, leftOut?: number): Float64Array[] {
    const smooth = new FrequencyGrid(survey).smoothPatterns(sd, span, leftOut);
    return mountings(survey.points, 'effect/path', 100).flatMap((own) =>
      smooth.map((pattern) => pattern.map((value, i) => (survey.points[i].direction === own ? value : 0))),
    );
  }
  return {
    name: 'path',
    patterns: (survey) => patterns(survey, negligible),
    draw: (survey, random) =>
      patterns(survey).reduce(
        (total, pattern) => addScaled(total, pattern, random.normal()),
        new Float64Array(survey.points.length),
      ),
  };
}
