import { InputError, type Trace } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { mean } from '@raystress/numerics';
import { sliceDot } from '@raystress/numerics/internal';
import { noiseFloor } from './noise-floor.js';

/** A window of `width` µs whose centre reaches a trace at `delay` + position/`velocity` (m/s). */
export interface Gate {
  readonly width: number;
  readonly delay: number;
  readonly velocity: number;
}

/** One trace at one frequency. */
export interface PhaseReading {
  readonly position: number;
  readonly phase: number;
  /** Of the phase, from the noise: rad². */
  readonly variance: number;
}

/** The share of a gate, at each end, over which it fades. */
const gateTaper = 0.15;
/** The mean square of a gate's weights: sin⁴ averages 3/8. */
export const gateShare = 1 - (2 * gateTaper * 5) / 8;

/** Rises smoothly from 0 to 1 as `share` does. */
const fadeIn = (share: number): number => Math.sin((Math.PI / 2) * Math.max(0, Math.min(1, share))) ** 2;

const gateCentre = (gate: Gate, position: number) => gate.delay + (1000 * position) / gate.velocity;

/** What the gate keeps of the trace at `position`, at a time in µs. */
export const gateWeight = (gate: Gate, position: number, time: number): number =>
  fadeIn((0.5 - Math.abs(time - gateCentre(gate, position)) / gate.width) / gateTaper);

function gateWeights({ position, start, interval, samples }: Trace, gate: Gate | undefined): Float64Array {
  if (!gate) return new Float64Array(samples.length).fill(1);
  const centre = gateCentre(gate, position);
  const end = start + interval * (samples.length - 1);
  if (centre < start || centre > end)
    throw new InputError(
      `the gate for the trace at ${position} mm is centred on ${formatNumber(centre)} µs, outside its record of ` +
        `${formatNumber(start)} to ${formatNumber(end)} µs; check gate.delay`,
    );
  return samples.map((_, i) => gateWeight(gate, position, start + i * interval));
}

/** A trace's phase at each of the frequencies. Only these are kept, so that a large scan fits in memory. */
export function phaseReadings(trace: Trace, frequencies: readonly number[], gate?: Gate): PhaseReading[] {
  return frequencies.map(phaseReader(trace, gate));
}

/** For a trace, its phase at any frequency (MHz), referred to time zero. The transform is summed at that very frequency. */
function phaseReader(trace: Trace, gate?: Gate): (frequency: number) => PhaseReading {
  const weights = gateWeights(trace, gate);
  const { samples } = trace;
  const level = mean(samples);
  const gated = new Float64Array(samples.length);
  for (let i = 0; i < gated.length; i++) gated[i] = (samples[i] - level) * weights[i];
  const noiseGain = sliceDot(weights, weights);
  const noiseAt = noiseFloor(trace);
  // Rounding is the noise of a trace that has no other.
  const rounding = 1e-20 * sliceDot(gated, gated);
  return (frequency) => {
    const turn = 2 * Math.PI * frequency * trace.interval;
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    let re = 0;
    let im = 0;
    // Horner's rule in exp(−i·turn).
    for (let i = gated.length - 1; i >= 0; i--) {
      const next = re * cos + im * sin + gated[i];
      im = im * cos - re * sin;
      re = next;
    }
    const power = re * re + im * im;
    return {
      position: trace.position,
      phase: Math.atan2(im, re) - 2 * Math.PI * frequency * trace.start,
      variance: power > 0 ? (noiseGain * noiseAt(frequency) + rounding) / (2 * power) : Infinity,
    };
  };
}
