// The noise in a trace at each frequency, found without being told where the signal is.
import type { Trace } from '@raystress/core';
import { mean, median } from '@raystress/numerics';
import FFT from 'fft.js';

/** What is the same for every stretch of one length. */
interface Transform {
  readonly fft: FFT;
  readonly window: Float64Array;
  readonly input: Float64Array;
  readonly output: Float64Array;
}

/** The traces of a line are of one length, so the last two serve them all. */
const recent: Transform[] = [];

function transformOf(length: number): Transform {
  const known = recent.find(({ window }) => window.length === length);
  if (known) return known;
  const fft = new FFT(2 ** Math.ceil(Math.log2(length)));
  const window = Float64Array.from({ length }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / length) ** 2);
  recent.unshift({ fft, window, input: new Float64Array(fft.size), output: new Float64Array(2 * fft.size) });
  recent.length = Math.min(recent.length, 2);
  return recent[0];
}

/** |DFT|² of a Hann-windowed stretch, scaled so that white noise of variance σ² gives σ² on average. */
function periodogram(
  { fft, window, input, output }: Transform,
  samples: Float64Array,
  start: number,
): Float64Array {
  const { length } = window;
  const level = mean(samples.subarray(start, start + length));
  for (let i = 0; i < length; i++) input[i] = (samples[start + i] - level) * window[i];
  fft.realTransform(output, input);
  const powers = new Float64Array(fft.size / 2 + 1);
  for (let i = 0; i < powers.length; i++)
    powers[i] = (output[2 * i] ** 2 + output[2 * i + 1] ** 2) / (0.375 * length);
  return powers;
}

/** The mean of exponentially distributed powers, some of which are signal: those far above the median are left out. */
function noiseLevel(powers: readonly number[]): number {
  const cut = 4;
  const meanBelowCut = 1 - cut / Math.expm1(cut);
  let level = median(powers) / Math.LN2;
  for (let pass = 0; pass < 3; pass++)
    level = mean(powers.filter((power) => power <= cut * level)) / meanBelowCut;
  return level;
}

/**
 * The noise's variance per sample, as a function of frequency (MHz). A pulse leaves most of the record to noise,
 * and a tone most of the spectrum, so the quiet times and the quiet neighbouring frequencies are both tried.
 */
export function noiseFloor({ samples, interval }: Trace): (frequency: number) => number {
  const size = Math.max(8, 2 ** Math.floor(Math.log2(samples.length / 16)));
  const short = transformOf(size);
  const segments: Float64Array[] = [];
  for (let start = 0; start + size <= samples.length; start += size / 2)
    segments.push(periodogram(short, samples, start));
  const whole = periodogram(transformOf(samples.length), samples, 0);
  const around = (spectrum: Float64Array, share: number, reach: number) => {
    const bin = Math.round(share * 2 * (spectrum.length - 1));
    return Array.from(spectrum.subarray(Math.max(1, bin - reach), bin + reach + 1));
  };
  return (frequency) => {
    const inTime = noiseLevel(segments.flatMap((spectrum) => around(spectrum, frequency * interval, 2)));
    const inFrequency = noiseLevel(around(whole, frequency * interval, 40));
    // The window of the whole record mutes an early pulse but not a tone, so the second needs to win clearly.
    return inFrequency < inTime / 4 ? inFrequency : inTime;
  };
}
