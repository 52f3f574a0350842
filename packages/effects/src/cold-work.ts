import type { Effect, EffectSurvey, SkimmingSurvey } from '@raystress/core';
import { coldWorkShapes, layerRange, coldWorkOnBoth, reachRange, surveySize } from '@raystress/core/internal';
import { addScaled } from '@raystress/numerics/internal';
import { FrequencyGrid, memberPatterns } from './frequency-patterns.js';
import { harmonics } from './harmonics.js';

export interface ColdWork {
  /** Of the share by which the moduli differ at the surface. */
  readonly sd: number;
  /** The least and greatest depth that it may reach, mm. By default they follow the survey's wavelengths. */
  readonly depth?: readonly number[];
  /** The sd of its parts in cos 2θ and sin 2θ, as a share of `sd`. */
  readonly anisotropy?: number;
}

const depthCount = 11;

/** Cold work makes a layer stiffer or softer, to a depth that is not known. Two waves tell three parts of it apart. */
export function coldWorkEffect({ sd, depth, anisotropy = 0 }: ColdWork): Effect {
  // The family is the same with and without the second wave.
  const depthsFor = (survey: EffectSurvey) =>
    depth ?? layerRange(reachRange(survey.points.length > 0 ? { ...survey, skimming: undefined } : survey));
  const shapesFor = (survey: EffectSurvey) => coldWorkShapes(depthsFor(survey), depthCount, survey.material);
  const onBoth = (survey: EffectSurvey, skimming: SkimmingSurvey, isWanted?: (shape: number) => boolean) =>
    coldWorkOnBoth(survey, skimming, [depthsFor(survey), depthCount], isWanted).map((parts) =>
      parts.map((part) => part.map((value) => sd * value)),
    );
  /** The part that is the same in all directions, and those that turn with them. */
  const turning = ({ points, skimming }: EffectSurvey, change: Float64Array) => [
    change,
    ...harmonics([...points, ...(skimming?.paths ?? [])], anisotropy > 0 ? [2] : []).map((wave) =>
      wave.map((value, i) => anisotropy * value * change[i]),
    ),
  ];
  function patternsOf(survey: EffectSurvey): Float64Array[] {
    if (survey.skimming) {
      const members = onBoth(survey, survey.skimming);
      return memberPatterns(members.flat(), members.length);
    }
    const grid = new FrequencyGrid(survey);
    return grid.familyPatterns(shapesFor(survey).map((shape) => grid.sample(shape, sd * survey.velocity)));
  }
  return {
    name: 'coldWork',
    origin: 'surface',
    understands: ['skimming'],
    patterns: (survey) => patternsOf(survey).flatMap((pattern) => turning(survey, pattern)),
    draw(survey, random) {
      const [grid, shapes] = [new FrequencyGrid(survey), shapesFor(survey)];
      const drawn = Math.floor(random.uniform(0, shapes.length));
      const parts = survey.skimming
        ? onBoth(survey, survey.skimming, (shape) => shape === drawn)[0]
        : [grid.atPoints(grid.sample(shapes[drawn], sd * survey.velocity))];
      return parts
        .flatMap((part) => turning(survey, part))
        .reduce(
          (total, part) => addScaled(total, part, random.normal()),
          new Float64Array(surveySize(survey)),
        );
    },
  };
}
