import type { EffectSurvey } from '@raystress/core';
import { inverseWavenumber, type WavenumberShape } from '@raystress/core/internal';
import { distinct, extent } from '@raystress/numerics';
import { independentPatterns, sliceDot, tabulate } from '@raystress/numerics/internal';

/** What the patterns leave out, as a share of the greatest sd. */
const negligibleShare = 0.002;

export const wavenumberAt = (frequency: number, velocity: number): number =>
  1 / inverseWavenumber(velocity, frequency);

/** For what depends on frequency alone: from values at the survey's distinct frequencies to values at its points. */
export class FrequencyGrid {
  readonly frequencies: readonly number[];
  private readonly slots: readonly number[];

  constructor(private readonly survey: EffectSurvey) {
    this.frequencies = distinct(survey.points.map(({ frequency }) => frequency));
    const slotOf = new Map(this.frequencies.map((frequency, i) => [frequency, i]));
    this.slots = survey.points.map(({ frequency }) => slotOf.get(frequency) ?? 0);
  }

  atPoints(values: Float64Array): Float64Array {
    const spread = new Float64Array(this.slots.length);
    for (let i = 0; i < spread.length; i++) spread[i] = values[this.slots[i]];
    return spread;
  }

  sample(shape: WavenumberShape, size = 1): Float64Array {
    return tabulate(
      this.frequencies,
      (frequency) => size * shape(wavenumberAt(frequency, this.survey.velocity)),
    );
  }

  /** `memberPatterns` of these sampled curves, at the survey's points. */
  familyPatterns(members: readonly Float64Array[]): Float64Array[] {
    return memberPatterns(members).map((pattern) => this.atPoints(pattern));
  }
}

/** Patterns with the second moments of these members. `count` is what their sum of squares is divided by. */
export function memberPatterns(members: readonly Float64Array[], count = members.length): Float64Array[] {
  const rows = Array.from(members[0], (_, i) => tabulate(members, (member) => member[i]));
  const covariance = (i: number, j: number) => sliceDot(rows[i], rows[j]) / count;
  const greatest = extent(rows.map((_, i) => covariance(i, i)))[1];
  return independentPatterns(rows.length, covariance, negligibleShare ** 2 * greatest);
}
