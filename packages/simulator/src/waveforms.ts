import { InputError, type ForwardModel, type StressProfile, type Waveforms } from '@raystress/core';
import { inverseWavenumber, limits, lineSourceField } from '@raystress/core/internal';
import { extent, seededRandom } from '@raystress/numerics';
import FFT from 'fft.js';

/** Lengths in mm, frequencies in MHz, times in µs. */
export interface LineScan {
  readonly direction: number;
  readonly positions: readonly number[];
  readonly sampleRate: number;
  readonly samples: number;
  /** The peak of the source's spectrum. */
  readonly centreFrequency: number;
  readonly sourceLength?: number;
  /** White noise, as a share of the largest amplitude. */
  readonly noise?: number;
  /** How far each trace truly lies from its stated position. */
  readonly positionSd?: number;
  readonly seed?: number;
}

/** The spectrum of the pulse, x²·exp(2 − 2x) at x times the centre frequency, is under 10⁻⁵ of its peak beyond this x. */
const bandEdge = 9;
/** The pulse leaves the source this many centre periods into the record. */
const delayPeriods = 4;

/** A broadband pulse at each position, carried by the model's phase velocity and the source's diffraction. */
export function simulateWaveforms(model: ForwardModel, profile: StressProfile, scan: LineScan): Waveforms {
  const {
    direction,
    positions,
    sampleRate,
    samples,
    centreFrequency,
    sourceLength,
    noise = 0,
    positionSd = 0,
    seed = 1,
  } = scan;
  if (positions.length * samples > limits.tableCells)
    throw new InputError(
      `the traces would hold ${positions.length * samples} samples, and the limit is ${limits.tableCells}`,
    );
  const size = 2 ** Math.ceil(Math.log2(samples));
  const step = sampleRate / size;
  const bins = Math.min(size / 2 - 1, Math.floor((bandEdge * centreFrequency) / step));
  const frequencies = Array.from({ length: bins }, (_, i) => (i + 1) * step);
  const velocities = model.velocities(
    profile,
    frequencies.map((frequency) => ({ direction, frequency })),
  );
  const delay = delayPeriods / centreFrequency;
  const needed = 2 * delay + (1000 * extent(positions)[1]) / extent(velocities)[0];
  if (bins < 1 || needed > samples / sampleRate)
    throw new InputError(
      `the record ends before the pulse has passed; it needs ${Math.ceil(needed * sampleRate)} samples or more`,
    );

  const fft = new FFT(size);
  const placing = seededRandom(seed, `positions at ${direction}`);
  const clean = positions.map((stated) => {
    const position = stated + positionSd * placing.normal();
    const spectrum = new Float64Array(2 * size);
    frequencies.forEach((frequency, i) => {
      const k = 1 / inverseWavenumber(velocities[i], frequency);
      const field = lineSourceField(k, position, sourceLength);
      const x = frequency / centreFrequency;
      const amplitude = field.amplitude * x * x * Math.exp(2 - 2 * x);
      const phase = field.phase - k * position - 2 * Math.PI * frequency * delay;
      spectrum.set([amplitude * Math.cos(phase), amplitude * Math.sin(phase)], 2 * (i + 1));
    });
    const signal = new Float64Array(2 * size);
    fft.inverseTransform(signal, spectrum);
    return Float64Array.from({ length: samples }, (_, i) => signal[2 * i]);
  });
  const largest = extent(clean.flatMap((trace) => extent(trace).map(Math.abs)))[1];
  const random = seededRandom(seed, `waveforms at ${direction}`);
  return {
    direction,
    traces: positions.map((position, i) => ({
      position,
      start: 0,
      interval: 1 / sampleRate,
      samples: clean[i].map((value) => value / largest + noise * random.normal()),
    })),
  };
}
