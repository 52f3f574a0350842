import type { Effect, EffectSurvey } from '@raystress/core';
import { drawEffect, surveySize } from '@raystress/core/internal';

/** An effect of the Rayleigh wave's, which the skimming wave then has too: on its own, and as the same share of its velocity. */
export function onEachWave(effect: Effect): Effect {
  function eachWave(survey: EffectSurvey, changesOf: (wave: EffectSurvey) => readonly ArrayLike<number>[]) {
    const { skimming, ...rayleigh } = survey;
    if (!skimming) return changesOf(rayleigh);
    const waves = [
      { points: rayleigh.points, start: 0, scale: 1 },
      { points: skimming.paths, start: rayleigh.points.length, scale: skimming.velocity / rayleigh.velocity },
    ];
    return waves
      .filter(({ points }) => points.length > 0)
      .flatMap(({ points, start, scale }) =>
        changesOf({ ...rayleigh, points }).map((change) => {
          const whole = new Float64Array(surveySize(survey));
          whole.set(
            Float64Array.from(change, (value) => scale * value),
            start,
          );
          return whole;
        }),
      );
  }
  return {
    ...effect,
    understands: ['skimming'],
    patterns: (survey) => eachWave(survey, (wave) => effect.patterns(wave)),
    ...(effect.draw && {
      draw: (survey, random) =>
        eachWave(survey, (wave) => [drawEffect(effect, wave, random)]).reduce((total, change) =>
          Float64Array.from(total, (value, i) => value + change[i]),
        ),
    }),
  };
}
