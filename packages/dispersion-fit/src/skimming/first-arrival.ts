// The first arrival, cut out of each trace by a gate that travels with it. Times are in µs.
import type { Trace } from '@raystress/core';
import { groupBy, sum } from '@raystress/numerics';
import { noiseFloor } from '../noise-floor.js';

/** The part of a trace that any gate may want. */
export interface Stretch extends Trace {
  /** The noise's variance per sample times the interval, at each of the frequencies. */
  readonly densities: ReadonlyMap<number, number>;
}

/** Centred on departure + slowness·position. It ends `half` before and after that. */
export interface MovingGate {
  readonly frequency: number;
  readonly departure: number;
  /** µs/mm. */
  readonly slowness: number;
  readonly half: number;
}

/** ∫ gate·trace·exp(−iω(t − centre)) dt at one position. */
export interface Reading {
  readonly position: number;
  readonly re: number;
  readonly im: number;
  /** As a stretch's. */
  readonly density: number;
}

/** The share of a gate that is flat. It keeps the pulse as it is, and the rest keeps the far stronger later waves out. */
const flatShare = 0.35;
/** Rounding is the noise of a trace that has no other, as a share of its greatest sample. */
const rounding = 1e-9;

export const gateCentre = ({ departure, slowness }: MovingGate, position: number): number =>
  departure + slowness * position;

/** At a time from the gate's centre. */
function gateWeight({ half }: MovingGate, time: number): number {
  const share = Math.max(0, Math.min(1, (1 - Math.abs(time) / half) / (1 - flatShare)));
  return Math.sin((Math.PI / 2) * share) ** 2;
}

/** ∫ a·b·cos(Δω·t) dt, were the two gates centred together: how much of their noise they share. */
export function gateOverlap(a: MovingGate, b: MovingGate): number {
  const beat = 2 * Math.PI * (a.frequency - b.frequency);
  const half = Math.min(a.half, b.half);
  const count = 24 + Math.ceil(Math.abs(beat) * half);
  let total = 0;
  for (let i = 0; i < count; i++) {
    const time = ((i + 0.5) * half) / count;
    total += gateWeight(a, time) * gateWeight(b, time) * Math.cos(beat * time);
  }
  return (2 * half * total) / count;
}

/** Only this is kept of a trace, so that a large scan fits in memory. */
export function stretchOf(
  trace: Trace,
  frequencies: readonly number[],
  [early, late]: readonly number[],
): Stretch {
  const { position, start, interval, samples } = trace;
  const noiseAt = noiseFloor({ position, start, interval, samples });
  const least = (rounding * samples.reduce((size, value) => Math.max(size, Math.abs(value)), 0)) ** 2;
  const [first, last] = [early, late].map((time) => Math.max(0, Math.floor((time - start) / interval)));
  return {
    position,
    start: start + first * interval,
    interval,
    samples: samples.slice(first, last + 2),
    densities: new Map(frequencies.map((frequency) => [frequency, (noiseAt(frequency) + least) * interval])),
  };
}

/** Whether a stretch is live, and runs from before the first of these times to after the second. */
export const holds = ({ start, interval, samples }: Stretch, [early, late]: readonly number[]): boolean =>
  start <= early &&
  start + (samples.length - 1) * interval >= late &&
  samples.some((value) => value !== samples[0]);

function readStretch(
  { position, start, interval, samples, densities }: Stretch,
  gate: MovingGate,
  moment: number,
): Reading {
  const centre = gateCentre(gate, position);
  const first = Math.max(0, Math.ceil((centre - gate.half - start) / interval));
  const last = Math.min(samples.length - 1, Math.floor((centre + gate.half - start) / interval));
  const density = densities.get(gate.frequency) ?? 0;
  let [re, im, gateRe, gateIm, level, area] = [0, 0, 0, 0, 0, 0];
  for (let i = first; i <= last; i++) {
    const time = start + i * interval - centre;
    const weight = gateWeight(gate, time) * interval;
    const size = moment === 0 ? weight : weight * time;
    const angle = -2 * Math.PI * gate.frequency * time;
    const [cos, sin] = [size * Math.cos(angle), size * Math.sin(angle)];
    re += cos * samples[i];
    im += sin * samples[i];
    gateRe += cos;
    gateIm += sin;
    level += weight * samples[i];
    area += weight;
  }
  // A detector's offset may be far larger than this arrival, and would leak through the gate.
  return { position, re: re - (gateRe * level) / area, im: im - (gateIm * level) / area, density };
}

/**
 * One reading for each position, in the order of the stretches, which must hold the gate. Repeats are averaged.
 * With a `moment` of 1, the integrand is multiplied by t − centre.
 */
export function readArrival(stretches: readonly Stretch[], gate: MovingGate, moment = 0): Reading[] {
  const all = stretches.map((stretch) => readStretch(stretch, gate, moment));
  return [...groupBy(all, ({ position }) => position)].map(([position, repeats]) => {
    const density = 1 / sum(repeats.map((repeat) => 1 / repeat.density));
    const [re, im] = (['re', 'im'] as const).map(
      (part) => density * sum(repeats.map((repeat) => repeat[part] / repeat.density)),
    );
    return { position, re, im, density };
  });
}
