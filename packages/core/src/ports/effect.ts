import { sum, type Random, median } from '@raystress/numerics';
import { addScaled } from '@raystress/numerics/internal';
import { InputError } from '../errors.js';
import type { InputPort, PortType } from '../stage/port.js';
import type { SkimmingPath, SurveyPoint } from './dispersion.js';
import { type SkimmingModel, type ForwardModel, skimmingOf } from './forward.js';
import type { Material } from './material.js';
import { stressFree } from '../profiles.js';

export interface SkimmingSurvey {
  readonly paths: readonly SkimmingPath[];
  /** A typical velocity, m/s. */
  readonly velocity: number;
  readonly model: SkimmingModel;
}

/** What an effect is told about a survey. `points` are the Rayleigh wave's. */
export interface EffectSurvey {
  readonly points: readonly SurveyPoint[];
  /** A typical velocity of the Rayleigh wave, m/s. */
  readonly velocity: number;
  /** Whether the effect is the change since a reference survey. */
  readonly isChange: boolean;
  readonly material?: Material;
  /** The second wave's part of the survey. Only an effect that `understands` it is told of it. */
  readonly skimming?: SkimmingSurvey;
}

/** Something besides stress that moves the velocities: a family of changes, with a prior. */
export interface Effect {
  /** Its name in results. In a pipeline, the id of its stage takes this place. */
  readonly name: string;
  /**
   * Where it comes from. What belongs to the part stays from survey to survey, and a `surface` effect can also pass
   * for the mean stress. By default it is the `measurement`'s, and new each time.
   */
  readonly origin?: 'surface' | 'part' | 'measurement';
  /** Whether the first pattern's amplitude cannot be negative. As a change it always can. */
  readonly oneSided?: boolean;
  /** With `skimming`, each pattern and draw has a value for every point and then for every skimming path. */
  readonly understands?: readonly 'skimming'[];
  /** The effect is the sum of these, each times its own standard normal amplitude. Each has a value in m/s for every point. */
  patterns(survey: EffectSurvey): readonly ArrayLike<number>[];
  /** One member of the family, for a simulation. By default the amplitudes of `patterns` are drawn. */
  draw?(survey: EffectSurvey, random: Random): ArrayLike<number>;
}

export const effectType: PortType<Effect> = { name: 'effect' };

/** A port that takes any number of effects. */
export const effectsInput = (description: string): InputPort<Effect[] | undefined> => ({
  type: effectType,
  description,
  list: true,
  optional: true,
});

/** Each under the id of the stage that gave it. */
export const namedEffects = (effects: readonly Effect[] = [], ids: readonly string[] = []): Effect[] => {
  const twice = ids.find((id, i) => ids.indexOf(id) < i);
  if (twice) throw new InputError(`the effect "${twice}" is listed twice, which would count it twice`);
  return effects.map((effect, i) => Object.create(effect, { name: { value: ids[i] } }) as Effect);
};

/** The survey that these velocities were found on. */
export function effectSurveyOf(
  model: ForwardModel,
  [points, velocities]: readonly [readonly SurveyPoint[], ArrayLike<number>],
  [paths, apparent]: readonly [readonly SkimmingPath[], ArrayLike<number>],
): Omit<EffectSurvey, 'isChange'> {
  const typical =
    points.length > 0
      ? velocities
      : model.velocities(stressFree, [{ direction: 0, frequency: paths[0].frequency }]);
  return {
    points,
    velocity: median(Float64Array.from(typical)),
    material: model.material,
    ...(paths.length > 0 && {
      skimming: { paths, velocity: median(Float64Array.from(apparent)), model: skimmingOf(model) },
    }),
  };
}

export const surveySize = ({ points, skimming }: Omit<EffectSurvey, 'isChange'>): number =>
  points.length + (skimming?.paths.length ?? 0);

/** What must be said of the effects that know only the Rayleigh wave, where a survey has both. */
export const oneWaveWarnings = (
  effects: readonly Effect[],
  { skimming }: Pick<EffectSurvey, 'skimming'>,
): string[] =>
  effects
    .filter(({ understands }) => skimming && !understands?.includes('skimming'))
    .map(
      ({ name }) =>
        `the effect "${name}" knows only the Rayleigh wave, so it is taken not to move the skimming points`,
    );

/** The part of a survey that an effect may be told of. */
function toldTo({ understands }: Effect, survey: EffectSurvey): EffectSurvey {
  const { skimming, ...rayleigh } = survey;
  return skimming && !understands?.includes('skimming') ? rayleigh : survey;
}

/** With zeros for any points that it was not told of. */
function checked(effect: Effect, survey: EffectSurvey, values: ArrayLike<number>): Float64Array {
  const [given, count] = [
    typeof values === 'object' && values !== null ? values : [],
    surveySize(toldTo(effect, survey)),
  ];
  const change = new Float64Array(surveySize(survey));
  if (given.length === count) change.set(given);
  if (given.length !== count || !Number.isFinite(sum(change)))
    throw new InputError(
      `the effect "${effect.name}" must give a finite change of velocity for each of the ${count} points, in each of its patterns`,
    );
  return change;
}

export function effectPatterns(effect: Effect, survey: EffectSurvey): Float64Array[] {
  const told = toldTo(effect, survey);
  if (surveySize(told) === 0) return [];
  const patterns: unknown = typeof effect.patterns === 'function' && effect.patterns(told);
  if (!Array.isArray(patterns))
    throw new InputError(
      `the effect "${effect.name}" needs a function \`patterns\` that returns a list of patterns`,
    );
  return patterns.map((pattern: ArrayLike<number>) => checked(effect, survey, pattern));
}

export function drawEffect(effect: Effect, survey: EffectSurvey, random: Random): Float64Array {
  const told = toldTo(effect, survey);
  if (effect.draw && surveySize(told) > 0) return checked(effect, survey, effect.draw(told, random));
  return effectPatterns(effect, survey).reduce(
    (total, pattern, k) => {
      const amplitude = random.normal();
      return addScaled(
        total,
        pattern,
        k === 0 && effect.oneSided && !survey.isChange ? Math.abs(amplitude) : amplitude,
      );
    },
    new Float64Array(surveySize(survey)),
  );
}
