import type { EffectSurvey } from '@raystress/core';
import { inverseWavenumber, type WavenumberShape } from '@raystress/core/internal';
import { distinct, extent } from '@raystress/numerics';
import { independentPatterns, sliceDot, tabulate } from '@raystress/numerics/internal';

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

  /**
   * Patterns with this covariance between `frequencies[i]` and `frequencies[j]`. What they leave out is under the share
   * `negligible` of the greatest sd.
   */
  patterns(covariance: (i: number, j: number) => number, negligible = negligibleShare): Float64Array[] {
    const greatest = extent(this.frequencies.map((_, i) => covariance(i, i)))[1];
    return independentPatterns(this.frequencies.length, covariance, negligible ** 2 * greatest).map(
      (pattern) => this.atPoints(pattern),
    );
  }

  /** Patterns with the second moments of these sampled curves. */
  familyPatterns(members: readonly Float64Array[]): Float64Array[] {
    const rows = this.frequencies.map((_, i) => tabulate(members, (member) => member[i]));
    return this.patterns((i, j) => sliceDot(rows[i], rows[j]) / members.length);
  }
}

/** The same for members that have a value at every point, of either wave. `count` is what their sum of squares is divided by. */
export function memberPatterns(members: readonly Float64Array[], count = members.length): Float64Array[] {
  const rows = Array.from(members[0], (_, i) => tabulate(members, (member) => member[i]));
  const covariance = (i: number, j: number) => sliceDot(rows[i], rows[j]) / count;
  const greatest = extent(rows.map((_, i) => covariance(i, i)))[1];
  return independentPatterns(rows.length, covariance, negligibleShare ** 2 * greatest);
}
