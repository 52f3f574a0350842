// The skimming points of one line of traces.
import type { Dispersion, SkimmingPoint, Waveforms } from '@raystress/core';
import { distinct, extent, sum } from '@raystress/numerics';
import { holds, stretchOf } from './first-arrival.js';
import { halfGate } from './follow-gate.js';
import { choosePath, nominalSpeeds } from './path.js';
import { covarianceOf } from './phase-gain.js';
import { measurePoint, type Measured } from './point.js';

export interface SkimmingOptions {
  /** MHz. */
  readonly frequencies: readonly number[];
  /** The least and greatest apparent velocity allowed, m/s. */
  readonly velocityRange: readonly number[];
  /** When the middle of the pulse leaves the source, µs. By default the strongest wave's arrival times give it. */
  readonly delay?: number;
  /** No path goes beyond this, mm. */
  readonly farthest?: number;
}

/** What the Rayleigh wave's extraction was given or has found. */
interface LineContext {
  readonly velocityRange: readonly number[];
  readonly departure?: number;
  readonly sourceLength?: number;
  readonly positionSd: number;
  readonly distanceSd: number;
}

/** Over a wider range, a gate at its slow end would hold the shear head wave. */
const widestRange = 1.5;
/** v_L/v_R is 1.6 at a Poisson's ratio of zero, and more above. */
const leastRatio = 1.5;

/** What is wrong with the skimming wave's range, given the Rayleigh wave's. */
export function rangeProblem(skimming: readonly number[], rayleigh: readonly number[]): string | undefined {
  if (!(skimming[1] > skimming[0] && skimming[1] <= widestRange * skimming[0]))
    return `skimming.velocityRange must ascend, by a factor of ${widestRange} at most`;
  return sum(skimming) < leastRatio * sum(rayleigh)
    ? `the middle of skimming.velocityRange must be ${leastRatio} times that of velocityRange at least: the skimming wave is about twice as fast as the Rayleigh wave`
    : undefined;
}

/** A point's `redundancy` is the sum of its correlations with all of the line's, so weights that use it never overstate. */
function withErrors(measured: readonly Measured[], direction: number, distanceSd: number): SkimmingPoint[] {
  const covariance = (a: Measured, b: Measured) =>
    covarianceOf(a, b) + a.systematic * b.systematic + distanceSd ** 2 * a.phase * b.phase;
  const sds = measured.map((point) => Math.sqrt(covariance(point, point)));
  return measured.map((point, i) => ({
    direction,
    frequency: point.gate.frequency,
    from: point.path.from,
    to: point.path.to,
    velocity: point.velocity,
    sd: (point.velocity * sds[i]) / point.phase,
    redundancy:
      1 +
      sum(measured.map((other, j) => (i === j ? 0 : Math.abs(covariance(point, other)) / (sds[i] * sds[j])))),
  }));
}

export function extractSkimming(
  { direction, traces }: Waveforms,
  { frequencies, velocityRange, delay, farthest }: SkimmingOptions,
  context: LineContext,
): Required<Omit<Dispersion, 'points'>> {
  const omit = (frequency: number, reason: string) => ({
    direction,
    frequency,
    reason,
    wave: 'skimming' as const,
  });
  const departure = delay ?? context.departure;
  if (departure === undefined) {
    const reason = 'the traces do not show when the pulse left the source; give skimming.delay';
    return { skimming: [], omitted: frequencies.map((frequency) => omit(frequency, reason)) };
  }
  const speeds = nominalSpeeds(velocityRange, context.velocityRange);
  const isSampled = (frequency: number) => traces.every(({ interval }) => frequency * interval < 0.5);
  /** From the earliest that any gate may open, to the latest that one may close. */
  const span = (position: number, frequency: number) => [
    departure + position / speeds.greatest - halfGate.periods / frequency,
    departure + position / speeds.least + halfGate.periods / frequency,
  ];
  const [lowest] = extent(frequencies);
  const stretches = traces
    .toSorted((a, b) => a.position - b.position)
    .map((trace) => stretchOf(trace, frequencies.filter(isSampled), span(trace.position, lowest)));
  const results = frequencies.map((frequency) => {
    if (!isSampled(frequency)) return { reason: 'at or above half the sample rate' };
    const usable = stretches.filter((stretch) => holds(stretch, span(stretch.position, frequency)));
    const path = choosePath(distinct(usable.map(({ position }) => position)), frequency, speeds, farthest);
    return 'reason' in path ? path : measurePoint(usable, frequency, path, { ...context, speeds, departure });
  });
  const measured = results.flatMap((result) => ('reason' in result ? [] : [result]));
  return {
    skimming: withErrors(measured, direction, context.distanceSd),
    omitted: results.flatMap((result, i) =>
      'reason' in result ? [omit(frequencies[i], result.reason)] : [],
    ),
  };
}
