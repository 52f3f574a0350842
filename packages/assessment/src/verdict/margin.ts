// How much of an undeclared effect a verdict can bear. The effect is taken out of the data, and the draws are moved
// with the estimate, until the verdict's probability falls to `confidence`.
import type { ChangedEstimate, Margin, StressProfile, SurveyResponse } from '@raystress/core';
import { extent, quantile } from '@raystress/numerics';
import { jointSlacks, slacksOf, type Criterion, type Move } from './criteria.js';
import { peakProbe, type Samples } from './samples.js';
import { StressColumns } from './stress-columns.js';
import { marginPatterns } from './margin-patterns.js';

export interface Decision {
  readonly estimate: StressProfile;
  readonly verdict: 'pass' | 'fail';
  readonly confidence: number;
  readonly criteria: readonly Criterion[];
  readonly samples: Samples;
}

/** The sizes tried, as the greatest change that they make over the survey, in shares of the velocity. */
const ladder = [1.5e-4, 3e-4, 6e-4, 1.2e-3, 2.5e-3, 5e-3, 0.012, 0.03];

type Trial = { readonly size: number; readonly value: number };

/** The size between two trials at which `standing` reaches zero. It may drop suddenly, so the range is halved first. */
function overturningSize(standing: (size: number) => number, holds: Trial, falls: Trial): number {
  for (let step = 0; step < 12 && falls.size > 1.15 * holds.size; step++) {
    const size = (holds.size + falls.size) / 2;
    const trial = { size, value: standing(size) };
    if (trial.value > 0) holds = trial;
    else falls = trial;
  }
  return holds.size + ((falls.size - holds.size) * holds.value) / (holds.value - falls.value);
}

/**
 * How far the verdict is from being overturned, as it is and for other data. It is positive while the verdict stands.
 * The draws are moved with the estimate, and widened as the tail of the peak widens on the side that matters.
 */
function standings(response: SurveyResponse, { estimate, verdict, confidence, criteria, samples }: Decision) {
  const side = verdict === 'pass' ? 1 : -1;
  const standing = (move?: Move) =>
    side *
    quantile(jointSlacks(criteria.map((criterion) => slacksOf(criterion, samples, move))), [
      side > 0 ? 1 - confidence : confidence,
    ])[0];
  const probe = peakProbe(samples);
  const tailOf = (changed: ChangedEstimate) => changed.tail(probe, 1 - confidence, side);
  const tail = tailOf(response.less(new Float64Array(response.points.length))(0));
  const from = StressColumns.of(estimate, samples.depths);
  const start = Math.max(1e-9, standing());
  // A move looks at a part of the draws only, so just its changes are used.
  const correction = start - standing({ from, to: from, widening: 1 });
  return {
    start,
    standingFor: (changed: ChangedEstimate) =>
      correction +
      standing({ from, to: StressColumns.of(changed, samples.depths), widening: tailOf(changed) / tail }),
  };
}

export function marginOf(response: SurveyResponse, decision: Decision): Margin {
  const { velocity, isChange } = response;
  const { start, standingFor } = standings(response, decision);

  /** An effect may help a verdict at first and overturn it later, so every pattern climbs the ladder with the others. */
  const least = (patterns: readonly Float64Array[], signs: readonly number[] = [1, -1]) => {
    const searches = patterns.flatMap((pattern) => {
      const less = response.less(pattern);
      return signs.map((sign) => ({
        standing: (size: number) => standingFor(less(sign * size)),
        holds: { size: 0, value: start },
      }));
    });
    const unit = velocity / Math.max(...patterns.flatMap((pattern) => extent(pattern).map(Math.abs)));
    let found: number | null = null;
    for (const share of ladder) {
      for (const search of searches) {
        const size: number = found ?? share * unit;
        const trial = { size, value: search.standing(size) };
        if (trial.value > 0) search.holds = trial;
        else found = overturningSize(search.standing, search.holds, trial);
      }
      if (found !== null) break;
    }
    return found;
  };

  const { roughnessFrequency, ...patterns } = marginPatterns(response);
  const curvature = least(patterns.curvature);
  return {
    roughness: least(patterns.roughness, isChange ? [1, -1] : [1]),
    roughnessFrequency,
    coldWork: least(patterns.coldWork),
    curvature,
    radius: curvature === null ? null : 1 / curvature,
    offset: least(patterns.offset),
  };
}
