// Phases cannot show that a trace's start time is wrong: they give another velocity, as precise as the true one.
// The pulse's arrival times can. They must lie on one line, whose slope fits the velocity, and which leaves the source
// no earlier than time zero.
import type { Trace } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { distinct, extent, mean, median, sum } from '@raystress/numerics';
import { arrivalTimes, type Arrival } from './arrival-times.js';
import { gateWeight, type Gate } from './spectra.js';

export interface Timing {
  /** When the pulse left the source, µs, if the arrivals show it. */
  readonly departure?: number;
  /** What is wrong, or what could not be checked. */
  readonly warning?: string;
}

/** MHz and m/s. */
type Curve = readonly { readonly frequency: number; readonly velocity: number }[];

/** time = departure + slowness·position, in µs and mm. */
interface Moveout {
  readonly frequency: number;
  readonly arrivals: readonly Arrival[];
  readonly departure: number;
  readonly slowness: number;
  /** How far each of the two may be off with nothing wrong. */
  readonly departureLeeway: number;
  readonly slownessLeeway: number;
  /** The arrival that is furthest beyond its own leeway from the line, if any is. */
  readonly stray?: { readonly position: number; readonly gap: number };
}

/** Random errors are allowed this many sds. */
const sdsAllowed = 5;
/** Dispersion, attenuation and diffraction move a pulse's middle by less than this share of its half-width. */
const widthAllowed = 0.75;
/** Two different sources of a slowness may differ by this share. */
const slownessAllowed = 0.03;
/** One frequency says nothing of dispersion, so group and phase velocity may differ by this factor. */
const groupFactor = 2;
/** A count of cycles this near to a whole number is taken for one. */
const aliasAllowed = 0.05;

const checkStarts = "check each trace's start time";
const positionCount = (items: readonly { position: number }[]) =>
  distinct(items.map(({ position }) => position)).length;

function moveout(frequency: number, arrivals: readonly Arrival[], positionSd: number): Moveout {
  const centre = mean(arrivals.map(({ position }) => position));
  const spread = sum(arrivals.map(({ position }) => (position - centre) ** 2));
  const slopeWeights = arrivals.map(({ position }) => (position - centre) / spread);
  const interceptWeights = slopeWeights.map((weight) => 1 / arrivals.length - centre * weight);
  const [slowness, departure] = [slopeWeights, interceptWeights].map((weights) =>
    sum(arrivals.map(({ time }, j) => weights[j] * time)),
  );
  const gaps = arrivals.map(({ position, time }) => Math.abs(time - departure - slowness * position));
  const sds = arrivals.map(({ sd }) => Math.hypot(sd, slowness * positionSd));
  const sdOf = (weights: readonly number[]) =>
    Math.sqrt(sum(weights.map((weight, j) => (weight * Math.max(sds[j], gaps[j])) ** 2)));
  const drift = widthAllowed * mean(arrivals.map(({ halfWidth }) => halfWidth));
  const [near, far] = extent(arrivals.map(({ position }) => position));
  const [stray] = arrivals
    .map(({ position, halfWidth }, j) => ({
      position,
      gap: gaps[j],
      leeway: Math.max(drift, widthAllowed * halfWidth) + sdsAllowed * sds[j],
    }))
    .filter(({ gap, leeway }) => gap > leeway)
    .sort((a, b) => b.gap - a.gap);
  return {
    frequency,
    arrivals,
    departure,
    slowness,
    departureLeeway: drift + sdsAllowed * sdOf(interceptWeights),
    slownessLeeway: drift / (far - near) + sdsAllowed * sdOf(slopeWeights),
    stray,
  };
}

/** The least and greatest group slowness dk/dω (µs/mm) that the curve allows at its point `at`. */
function groupSlownessRange(curve: Curve, at: number): number[] {
  const own = curve[at];
  const slowness = 1000 / own.velocity;
  const secants = curve
    .slice(Math.max(0, at - 1), at + 2)
    .filter(({ frequency }) => frequency !== own.frequency)
    .map(
      ({ frequency, velocity }) =>
        ((1000 * frequency) / velocity - own.frequency * slowness) / (frequency - own.frequency),
    );
  if (secants.length === 0) return [slowness / groupFactor, slowness * groupFactor];
  // A secant is an average, and the slope at one end of it may lie as far beyond again.
  const [low, high] = extent([slowness, ...secants]);
  const margin = high - low + slownessAllowed * slowness;
  return [Math.max(low - margin, slowness / groupFactor ** 2), high + margin];
}

/** Evenly spaced traces fit as well with whole cycles added to each step. The pulse's own slowness then lies that far off. */
function isAlias({ frequency, arrivals, slowness }: Moveout, velocity: number): boolean {
  const positions = distinct(arrivals.map(({ position }) => position)).sort((a, b) => a - b);
  const steps = positions.slice(1).map((position, j) => position - positions[j]);
  const cycles = steps.map((step) => frequency * step * (1000 / velocity - slowness));
  return cycles.every(
    (count) => Math.round(count) !== 0 && Math.abs(count - Math.round(count)) < aliasAllowed,
  );
}

function faultOf(line: Moveout, curve: Curve, gate?: Gate): string | undefined {
  const { frequency, arrivals, departure, slowness, departureLeeway, slownessLeeway, stray } = line;
  if (stray)
    return (
      `the arrival times fit no common start: the pulse at ${stray.position} mm is ${formatNumber(stray.gap, 2)} µs off ` +
      `their line; ${checkStarts} and position, or gate out other arrivals`
    );
  if (slowness < slownessLeeway && slownessLeeway < 1000 / (curve[0]?.velocity ?? 0) / groupFactor)
    return `the pulse arrives no later at the far positions than at the near ones; ${checkStarts} and position, or gate out other arrivals`;
  const at = curve.findIndex((point) => point.frequency === frequency);
  if (at >= 0) {
    const [low, high] = groupSlownessRange(curve, at);
    const isOff = slowness + slownessLeeway < low || slowness - slownessLeeway > high;
    if (isOff || isAlias(line, curve[at].velocity))
      return (
        `the arrival times do not fit the velocity: at ${frequency} MHz the pulse travels at ${formatNumber(1000 / slowness)} m/s, ` +
        `and its phase at ${formatNumber(curve[at].velocity)}; ${checkStarts}, and that velocityRange holds the true velocity`
      );
  }
  const earliest = Math.min(0, gate?.delay ?? 0);
  if (departure + departureLeeway < earliest)
    return (
      `the arrival times say that the pulse left the source at ${formatNumber(departure, 2)} µs, before ` +
      `${earliest < 0 ? 'gate.delay' : 'time zero'}. If the traces' start times were lost, the velocities are wrong; ` +
      `${checkStarts}, and that positions count from the source. If it did leave then, give that time as gate.delay`
    );
  const cut = gate && arrivals.find(({ position, time }) => gateWeight(gate, position, time) < 0.5);
  return (
    cut &&
    `the pulse reaches ${cut.position} mm at ${formatNumber(cut.time)} µs, where the gate has faded; ${checkStarts}, and the gate`
  );
}

/**
 * Compares the pulse's arrival times with the measured `curve`, in up to three bands; with no curve, in those of the
 * frequencies `asked`. Most of the bands must show a fault, since another wave may be the strongest in one.
 */
export function checkTiming(
  traces: readonly Trace[],
  measured: Curve,
  asked: readonly number[],
  positionSd: number,
  gate?: Gate,
): Timing {
  const curve = measured.toSorted((a, b) => a.frequency - b.frequency);
  const frequencies = (curve.length > 0 ? curve.map(({ frequency }) => frequency) : asked)
    .filter((frequency) => traces.every(({ interval }) => frequency * interval < 0.5))
    .sort((a, b) => a - b);
  const bands = distinct(
    [0.2, 0.5, 0.8].flatMap((share) => frequencies[Math.floor(share * frequencies.length)] ?? []),
  );
  const byTrace = traces.map((trace) => arrivalTimes(trace, bands, gate));
  const needed = Math.max(2, positionCount(traces) / 2);
  const lines = bands.flatMap((frequency, band) => {
    const arrivals = byTrace.flatMap((times) => times[band] ?? []);
    return positionCount(arrivals) < needed ? [] : [moveout(frequency, arrivals, positionSd)];
  });
  if (lines.length === 0)
    return {
      warning:
        "the traces' start times could not be checked against the arrival times, because no distinct pulse shows in most of them",
    };
  const departure = median(lines.map((line) => line.departure));
  const faults = lines.flatMap((line) => faultOf(line, curve, gate) ?? []);
  if (faults.length > lines.length / 2) return { departure, warning: faults.at(-1) };
  if (lines.every(({ arrivals }) => positionCount(arrivals) < 3))
    return {
      departure,
      warning:
        'the arrival times at two positions cannot show whether the traces share a start; a third position would',
    };
  return { departure };
}
