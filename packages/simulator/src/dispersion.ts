import {
  ComputationError,
  type EffectSurvey,
  type Dispersion,
  type Effect,
  type ForwardModel,
  type StressProfile,
  type SurveyPoint,
  type Warn,
  type SkimmingArrivals,
  type SkimmingPath,
  type SkimmingPoint,
} from '@raystress/core';
import {
  drawEffect,
  formatList,
  effectSurveyOf,
  noiseGrowth,
  oneWaveWarnings,
  skimmingOf,
  surveySize,
} from '@raystress/core/internal';
import { distinct, seededRandom } from '@raystress/numerics';
import { addScaled } from '@raystress/numerics/internal';

export interface SurveyNoise {
  /** The standard deviation of one reading, m/s. */
  readonly noise?: number;
  /** Readings averaged into each point. */
  readonly repeats?: number;
  readonly seed?: number;
  /** Added to every velocity, m/s. */
  readonly offset?: number;
  /** Where the skimming wave is measured too. */
  readonly paths?: readonly SkimmingPath[];
  /** As `noise` and `offset`, for the skimming wave. Its noise is that at full amplitude. */
  readonly skimmingNoise?: number;
  readonly skimmingOffset?: number;
  /** One member of each family is drawn and added. */
  readonly effects?: readonly Effect[];
  /** The seed of the effects that belong to the part; by default `seed`. Two surveys of one part have the same. */
  readonly partSeed?: number;
  /** Drawn from `seed` as changes since an earlier survey, and so of either sign. */
  readonly changes?: readonly Effect[];
  /** What becomes of a point with no guided wave: an error, by default, or a warning and a place in `omitted`. */
  readonly beyondCutOff?: 'refuse' | 'omit';
}

/** The sum of one draw of each effect and each change. */
function drawEffects(
  survey: Omit<EffectSurvey, 'isChange'>,
  { seed = 1, partSeed = seed, effects = [], changes = [] }: SurveyNoise,
): Float64Array {
  const total = new Float64Array(surveySize(survey));
  for (const [list, isChange] of [
    [effects, false],
    [changes, true],
  ] as const)
    list.forEach((effect, i) => {
      const isLasting = !isChange && (effect.origin ?? 'measurement') !== 'measurement';
      const twins = list.slice(0, i).filter(({ name }) => name === effect.name).length;
      const random = seededRandom(
        isLasting ? partSeed : seed,
        `${isChange ? 'change' : 'effect'} ${effect.name} ${twins}`,
      );
      addScaled(total, drawEffect(effect, { ...survey, isChange }, random), 1);
    });
  return total;
}

/** The points that have a guided wave, with their velocities, and those that have none. */
function guidedPart(
  model: ForwardModel,
  profile: StressProfile,
  asked: readonly SurveyPoint[],
  mayOmit: boolean,
  warn?: Warn,
) {
  if (asked.length === 0) return { points: asked, velocities: new Float64Array(0) };
  if (!mayOmit || !model.guidedVelocities)
    return { points: asked, velocities: model.velocities(profile, asked, warn) };
  const guided = model.guidedVelocities(profile, asked, warn);
  const omitted = guided.omitted.map(({ index, reason }) => ({ ...asked[index], reason }));
  if (omitted.length === 0) return { points: asked, velocities: guided.velocities };
  const lost = `${formatList(distinct(omitted.map(({ frequency }) => frequency)), 4)} MHz: ${omitted[0].reason}`;
  if (omitted.length === asked.length) throw new ComputationError(`no point has a guided wave. At ${lost}`);
  warn?.(`left out ${omitted.length} of ${asked.length} points, which have no guided wave, at ${lost}`);
  const isKept = (_: unknown, i: number) => !Number.isNaN(guided.velocities[i]);
  return { points: asked.filter(isKept), velocities: guided.velocities.filter(isKept), omitted };
}

/** `added` is what the effects do to each. */
function skimmingPoints(
  arrivals: SkimmingArrivals,
  added: Float64Array | undefined,
  { paths = [], skimmingNoise = 0, skimmingOffset = 0, repeats = 1, seed = 1 }: SurveyNoise,
): SkimmingPoint[] {
  const random = seededRandom(seed, 'skimming');
  const sds =
    skimmingNoise > 0
      ? arrivals.amplitudes.map((amplitude) => (skimmingNoise * noiseGrowth(amplitude)) / Math.sqrt(repeats))
      : undefined;
  return paths.map(({ direction, frequency, from, to }, i) => {
    const point = {
      direction,
      frequency,
      from,
      to,
      velocity: arrivals.velocities[i] + skimmingOffset + (added ? added[i] : 0),
    };
    return sds ? { ...point, velocity: point.velocity + sds[i] * random.normal(), sd: sds[i] } : point;
  });
}

export function simulateDispersion(
  model: ForwardModel,
  profile: StressProfile,
  asked: readonly SurveyPoint[],
  options: SurveyNoise = {},
  warn?: Warn,
): Dispersion {
  const { noise = 0, repeats = 1, seed = 1, offset = 0, effects = [], changes = [], beyondCutOff } = options;
  const { points, velocities, omitted } = guidedPart(model, profile, asked, beyondCutOff === 'omit', warn);
  const { paths = [] } = options;
  const arrivals = paths.length > 0 ? skimmingOf(model).arrivals(profile, paths, warn) : undefined;
  let added: Float64Array | undefined;
  if (effects.length + changes.length > 0) {
    const survey = effectSurveyOf(model, [points, velocities], [paths, arrivals?.velocities ?? []]);
    oneWaveWarnings([...effects, ...changes], survey).forEach((warning) => warn?.(warning));
    added = drawEffects(survey, options);
  }
  const sd = noise / Math.sqrt(repeats);
  const random = sd > 0 ? seededRandom(seed, 'dispersion') : undefined;
  const measured = points.map(({ direction, frequency }, i) => {
    const velocity = velocities[i] + offset + (added ? added[i] : 0);
    return random
      ? { direction, frequency, velocity: velocity + sd * random.normal(), sd }
      : { direction, frequency, velocity };
  });
  return {
    points: measured,
    ...(arrivals && { skimming: skimmingPoints(arrivals, added?.subarray(points.length), options) }),
    ...(omitted && { omitted }),
  };
}
