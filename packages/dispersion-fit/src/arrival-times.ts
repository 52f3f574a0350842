// When the strongest pulse reaches a trace, from its envelope in a band. It counts no cycles, so it cannot alias.
import type { Trace } from '@raystress/core';
import { mean, quantile } from '@raystress/numerics';
import { gateWeight, type Gate } from './spectra.js';

/** Times in µs. */
export interface Arrival {
  readonly position: number;
  /** Midway between the envelope's two half-power points. */
  readonly time: number;
  /** Half the time between them. */
  readonly halfWidth: number;
  /** Of `time`, from the noise. */
  readonly sd: number;
}

/** The sd of the envelope's Gaussian window, in periods. Its band then has an sd of a fifth of the frequency. */
const windowPeriods = 0.8;
/** Noise alone reaches this many times its mean power about once in a million independent values. */
const distinctPower = 14;

/** The power about `frequency` (MHz), in blocks of `stride` samples. */
function envelope(samples: Float64Array, interval: number, frequency: number, stride: number): Float64Array {
  const count = Math.floor(samples.length / stride);
  const [re, im] = [new Float64Array(count), new Float64Array(count)];
  const level = mean(samples);
  const turn = 2 * Math.PI * frequency * interval;
  const [cosTurn, sinTurn] = [Math.cos(turn), Math.sin(turn)];
  for (let block = 0, i = 0, cos = 1, sin = 0; block < count; block++) {
    for (; i < (block + 1) * stride; i++) {
      re[block] += (samples[i] - level) * cos;
      im[block] += (samples[i] - level) * sin;
      const next = cos * cosTurn - sin * sinTurn;
      sin = sin * cosTurn + cos * sinTurn;
      cos = next;
    }
  }
  const sd = windowPeriods / (frequency * interval * stride);
  const reach = Math.ceil(4 * sd);
  const window = Float64Array.from({ length: reach + 1 }, (_, i) => Math.exp(-((i / sd) ** 2) / 2));
  return re.map((_, block) => {
    let sumRe = 0;
    let sumIm = 0;
    for (let i = Math.max(0, block - reach); i <= Math.min(count - 1, block + reach); i++) {
      sumRe += window[Math.abs(i - block)] * re[i];
      sumIm += window[Math.abs(i - block)] * im[i];
    }
    return sumRe * sumRe + sumIm * sumIm;
  });
}

/** The fractional index at which the power first falls to half its peak, going in steps of `step`. NaN if it never does. */
function halfPowerPoint(powers: Float64Array, peak: number, step: number): number {
  const half = powers[peak] / 2;
  let i = peak;
  while (powers[i + step] > half) i += step;
  return i + (step * (powers[i] - half)) / (powers[i] - powers[i + step]);
}

/** The arrival at each of the frequencies, within the gate if there is one. Undefined where no pulse stands out. */
export function arrivalTimes(
  { position, start, interval, samples }: Trace,
  frequencies: readonly number[],
  gate?: Gate,
): (Arrival | undefined)[] {
  return frequencies.map((frequency) => {
    const stride = Math.max(1, Math.floor(1 / (4 * frequency * interval)));
    const powers = envelope(samples, interval, frequency, stride);
    const timeOf = (block: number) => start + interval * (block * stride + (stride - 1) / 2);
    let [peak, best] = [0, 0];
    for (let i = 1; i < powers.length - 1; i++) {
      if (powers[i] <= best || powers[i] < powers[i - 1] || powers[i] < powers[i + 1]) continue;
      const kept = powers[i] * (gate ? gateWeight(gate, position, timeOf(i)) ** 2 : 1);
      if (kept > best) [peak, best] = [i, kept];
    }
    if (best === 0) return undefined;
    // The lower quartile of exponentially distributed powers is ln(4/3) of their mean.
    const noise = quantile(powers, [0.25])[0] / Math.log(4 / 3);
    const [rise, fall] = [-1, 1].map((step) => timeOf(halfPowerPoint(powers, peak, step)));
    if (powers[peak] < distinctPower * noise || Number.isNaN(rise + fall)) return undefined;
    const halfWidth = (fall - rise) / 2;
    return { position, time: rise + halfWidth, halfWidth, sd: halfWidth * Math.sqrt(noise / powers[peak]) };
  });
}
