import { sum, type Random } from '@raystress/numerics';
import { addScaled } from '@raystress/numerics/internal';
import { InputError } from '../errors.js';
import type { InputPort, PortType } from '../stage/port.js';
import type { SkimmingPath, SurveyPoint } from './dispersion.js';
import type { SkimmingModel } from './forward.js';
import type { Material } from './material.js';

/** What an effect is told about a survey. */
export interface EffectSurvey {
  readonly points: readonly SurveyPoint[];
  /** A typical velocity, m/s. */
  readonly velocity: number;
  /** Whether the effect is the change since a reference survey. */
  readonly isChange: boolean;
  readonly material?: Material;
  /** The second wave's part of the survey. Only an effect that `understands` it is told of it. */
  readonly skimming?: {
    readonly paths: readonly SkimmingPath[];
    /** A typical velocity, m/s. */
    readonly velocity: number;
    readonly model: SkimmingModel;
  };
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

function checked({ name }: Effect, { points }: EffectSurvey, values: ArrayLike<number>): Float64Array {
  const change = new Float64Array(typeof values === 'object' && values !== null ? values : []);
  if (change.length !== points.length || !Number.isFinite(sum(change)))
    throw new InputError(
      `the effect "${name}" must give a finite change of velocity for each of the ${points.length} points, in each of its patterns`,
    );
  return change;
}

export function effectPatterns(effect: Effect, survey: EffectSurvey): Float64Array[] {
  const patterns: unknown = typeof effect.patterns === 'function' && effect.patterns(survey);
  if (!Array.isArray(patterns))
    throw new InputError(
      `the effect "${effect.name}" needs a function \`patterns\` that returns a list of patterns`,
    );
  return patterns.map((pattern: ArrayLike<number>) => checked(effect, survey, pattern));
}

export function drawEffect(effect: Effect, survey: EffectSurvey, random: Random): Float64Array {
  if (effect.draw) return checked(effect, survey, effect.draw(survey, random));
  return effectPatterns(effect, survey).reduce((total, pattern, k) => {
    const amplitude = random.normal();
    return addScaled(
      total,
      pattern,
      k === 0 && effect.oneSided && !survey.isChange ? Math.abs(amplitude) : amplitude,
    );
  }, new Float64Array(survey.points.length));
}
