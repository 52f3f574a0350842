import {
  defineStage,
  dispersionType,
  effectsInput,
  forwardType,
  input,
  InputError,
  param,
  profileType,
  sharedParams,
  stressFree,
  surveyGrid,
  type SurveyPoint,
  intervalProblem,
  withBothWaves,
} from '@raystress/core';
import { namedEffects, plannedPaths, skimmingPlanParam } from '@raystress/core/internal';
import { seededRandom } from '@raystress/numerics';
import { simulateDispersion } from '../dispersion.js';

let lastGrid: readonly SurveyPoint[] = [];

/** The surveys of a pipeline or a study mostly have one grid. Each point is checked, since a plugin may have changed it. */
function gridOf(directions: readonly number[], frequencies: readonly number[]): readonly SurveyPoint[] {
  const count = frequencies.length;
  let isSame = lastGrid.length === directions.length * count;
  for (let i = 0; isSame && i < lastGrid.length; i++)
    isSame =
      lastGrid[i].direction === directions[Math.floor(i / count)] &&
      lastGrid[i].frequency === frequencies[i % count];
  return isSame ? lastGrid : (lastGrid = surveyGrid(directions, frequencies));
}

export const dispersionStage = defineStage({
  name: 'simulate/dispersion',
  summary: 'A synthetic survey: phase velocity against direction and frequency, with noise.',
  inputs: {
    forward: input.one(forwardType, 'The model.'),
    profile: input.optional(profileType, 'Without it, no stress.'),
    like: withBothWaves(
      input.optional(
        dispersionType,
        'A survey whose points, of both waves, are used in place of `directions`, `frequencies` and `skimming`.',
      ),
    ),
    effects: effectsInput('One member of each family is drawn and added.'),
    changes: effectsInput('The same, as changes since an earlier survey: of either sign, and from `seed`.'),
  },
  params: {
    directions: param.optional(sharedParams.directions),
    frequencies: param.optional(sharedParams.frequencies),
    skimming: skimmingPlanParam,
    noise: sharedParams.noise,
    skimmingNoise: param.number(
      "Standard deviation of one skimming reading without stress. It grows as the arrival's amplitude falls.",
      { unit: 'm/s', minimum: 0, maximum: 1000, default: 0 },
    ),
    repeats: sharedParams.repeats,
    seed: sharedParams.seed,
    partSeed: param.optional(
      param.integer(
        'Seed of the effects that belong to the part, such as roughness; by default `seed`. Give two surveys of one part the same.',
      ),
    ),
    offset: param.number('Added to every Rayleigh velocity.', { unit: 'm/s', default: 0 }),
    offsetSd: param.number('The spread of a further, random offset, drawn once from the seed.', {
      unit: 'm/s',
      minimum: 0,
      default: 0,
    }),
    skimmingOffsetSd: param.number('The same for the skimming wave, whose offset is its own.', {
      unit: 'm/s',
      minimum: 0,
      default: 0,
    }),
    beyondCutOff: param.choice(
      "A point with no guided wave, as above a stiff coating's cut-off, is left out with a warning, or stops the run.",
      ['omit', 'refuse'],
      'omit',
    ),
    groupVelocity: param.boolean('Add the group velocity, without noise.'),
  },
  output: dispersionType,
  check({ directions, frequencies, skimming }, connected) {
    if (connected.includes('like'))
      return (
        (directions ?? frequencies ?? skimming) &&
        'the points come from "like", so leave out directions, frequencies and skimming'
      );
    if (!directions) return 'missing parameter "directions"; give it, or connect "like"';
    return (frequencies ?? skimming)
      ? intervalProblem('skimming.distances', skimming?.distances)
      : 'missing parameter "frequencies"; give it, or connect "like"';
  },
  run({ forward, profile = stressFree, like, effects, changes }, params, context) {
    context.markSynthetic();
    const { directions = [], frequencies = [], skimming } = params;
    const grid =
      like?.points.map(({ direction, frequency }) => ({ direction, frequency })) ??
      gridOf(directions, frequencies);
    const offset =
      params.offset + (params.offsetSd && params.offsetSd * seededRandom(params.seed, 'offset').normal());
    const data = simulateDispersion(
      forward,
      profile,
      grid,
      {
        ...params,
        offset,
        paths: like?.skimming ?? (skimming && plannedPaths(forward, directions, skimming)),
        skimmingOffset:
          params.skimmingOffsetSd &&
          params.skimmingOffsetSd * seededRandom(params.seed, 'skimming offset').normal(),
        effects: namedEffects(effects, context.inputs.effects),
        changes: namedEffects(changes, context.inputs.changes),
      },
      context.warn,
    );
    if (!params.groupVelocity) return data;
    const group = forward.groupVelocities?.(profile, data.points);
    if (!group) throw new InputError('this forward model gives no group velocity');
    return { ...data, points: data.points.map((point, i) => ({ ...point, groupVelocity: group[i] })) };
  },
});
