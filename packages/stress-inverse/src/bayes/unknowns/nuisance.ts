// Every unknown besides the stress is a nuisance: a few patterns of velocity, each times a standard normal amplitude.
import { InputError, type Effect, type EffectSurvey } from '@raystress/core';
import { effectPatterns, surveySize } from '@raystress/core/internal';
import type { Observation } from '../observations/observation.js';

export interface Nuisance {
  /** Its name in results. No two in an inversion have the same. */
  readonly name: string;
  readonly kind: 'offset' | 'effect' | 'distance' | 'constants' | 'referenceProfile';
  /** For each amplitude, the change of velocity at every observation when it is one, m/s. */
  readonly patterns: readonly Float64Array[];
  readonly origin?: Effect['origin'];
  /** Whether the first amplitude cannot be negative. */
  readonly oneSided?: boolean;
  /** The correlation of its amplitudes between two surveys of one part. */
  readonly persistence: number;
  /** The factor by which its patterns were enlarged to fit the data, if they were. */
  readonly enlarged?: number;
  /** Where it was not declared but found in the residuals: the sd that it started from, m/s. */
  readonly foundSd?: number;
}

/** The skimming wave follows λ + 2μ, so its offset is its own. */
const offsetNames = ['offset', 'skimmingOffset'];

/** Temperature and distance calibration change from day to day, while an error of the moduli stays. */
export function offsetNuisances(
  survey: EffectSurvey,
  sds: readonly [rayleigh: number, skimming: number],
): Nuisance[] {
  const edges = [0, survey.points.length, surveySize(survey)];
  return offsetNames.flatMap((name, w): Nuisance[] => {
    const pattern = new Float64Array(edges[2]).fill(sds[w], edges[w], edges[w + 1]);
    return edges[w] < edges[w + 1]
      ? [{ name, kind: 'offset', patterns: sds[w] > 0 ? [pattern] : [], persistence: 0.5 }]
      : [];
  });
}

/** The sd of an offset, m/s. */
export const offsetSdOf = ({ patterns }: Nuisance): number =>
  patterns.at(0)?.find((value) => value !== 0) ?? 0;

/** One pattern for each line of traces, of the survey or its reference, that has a distance error. */
export function distanceNuisances(observations: readonly Observation[]): Nuisance[] {
  const byLine = new Map<string, Float64Array>();
  observations.forEach(({ distanceErrors }, i) => {
    for (const [line, size] of distanceErrors) {
      const pattern = byLine.get(line) ?? new Float64Array(observations.length);
      pattern[i] += size;
      if (byLine.set(line, pattern).size > mostPatterns)
        throw new InputError(
          `the survey has more than ${mostPatterns} lines with a distance error of their own`,
        );
    }
  });
  const persistence = observations[0].referenceShare > 0 ? 0.5 : 0;
  return byLine.size > 0
    ? [{ name: 'distance', kind: 'distance', patterns: [...byLine.values()], persistence }]
    : [];
}

/** Beyond this many patterns in all, an inversion would take minutes. */
const mostPatterns = 600;
/** What else an error budget lists. */
const reservedNames = [
  'noise',
  'reference',
  'readings',
  ...offsetNames,
  'distance',
  'constants',
  'moduli',
  'baseline',
  'referenceProfile',
  'unseen',
  'stress',
];

export function effectNuisances(effects: readonly Effect[], survey: EffectSurvey): Nuisance[] {
  const taken = new Set(reservedNames);
  let count = 0;
  return effects.map((effect) => {
    let { name } = effect;
    for (let n = 2; taken.has(name); n++) name = `${effect.name}${n}`;
    taken.add(name);
    const patterns = effectPatterns(effect, survey);
    if ((count += patterns.length) > mostPatterns)
      throw new InputError(
        `with "${name}" the effects have ${count} patterns on this survey, and the limit is ${mostPatterns}`,
      );
    const { origin = 'measurement' } = effect;
    return {
      name,
      kind: 'effect',
      origin,
      patterns,
      oneSided: effect.oneSided && !survey.isChange,
      // Two changes have the reference in common, and each has its own end.
      persistence: survey.isChange ? 0.5 : origin === 'measurement' ? 0 : 1,
    };
  });
}
