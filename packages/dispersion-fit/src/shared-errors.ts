// What the points of one line have in common: the noise of close frequencies, and the errors of its positions.
import { sum } from '@raystress/numerics';
import type { WaveFit } from './align-phases.js';

/**
 * For each frequency (MHz), how many of them share its noise in a record of `duration` µs. The spectrum of such a
 * record has one independent value in each 1/duration, so neighbours count as 1 − |Δf|·duration.
 */
export function redundancies(frequencies: readonly number[], duration: number): number[] {
  const sorted = Float64Array.from(frequencies).sort();
  const counts = new Map<number, number>();
  for (let i = 0, start = 0; i < sorted.length; i++) {
    while ((sorted[i] - sorted[start]) * duration >= 1) start++;
    let count = 0;
    for (let j = start; j < sorted.length && (sorted[j] - sorted[i]) * duration < 1; j++)
      count += 1 - Math.abs(sorted[j] - sorted[i]) * duration;
    counts.set(sorted[i], count);
  }
  return frequencies.map((frequency) => counts.get(frequency) ?? 1);
}

/** With this many positions beyond the two that a line takes up, their own scatter replaces the stated one. */
const enoughFreedom = 4;

/**
 * The standard deviation of a line's positions, mm. A trace that is off by δx has the phase residual −k·δx at every
 * frequency, so the residuals of all frequencies together show an error that none shows alone.
 */
export function positionScatter(
  fits: readonly WaveFit[],
  redundancy: readonly number[],
  statedSd: number,
): number {
  const byPosition = new Map<number, { moment: number; information: number }>();
  fits.forEach(({ wavenumber, residuals }, f) => {
    for (const { position, phase, variance } of residuals) {
      const total = byPosition.get(position) ?? { moment: 0, information: 0 };
      const weight = wavenumber / (variance * redundancy[f]);
      byPosition.set(position, {
        moment: total.moment + weight * phase,
        information: total.information + weight * wavenumber,
      });
    }
  });
  const offsets = [...byPosition.values()];
  const freedom = offsets.length - 2;
  if (freedom <= 0) return statedSd;
  const scatter = sum(offsets.map(({ moment, information }) => (moment / information) ** 2)) / freedom;
  // Noise is part of that scatter. It is left in, since an error that hides under it cannot be ruled out, and a
  // variance from few positions is raised to its expected true value.
  return freedom < enoughFreedom
    ? Math.max(statedSd, Math.sqrt(scatter))
    : Math.sqrt((scatter * freedom) / (freedom - 2));
}
