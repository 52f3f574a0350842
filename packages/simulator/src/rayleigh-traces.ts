import type { ForwardModel, StressProfile } from '@raystress/core';
import { inverseWavenumber, lineSourceField } from '@raystress/core/internal';
import { extent } from '@raystress/numerics';
import FFT from 'fft.js';
import { departureOf, requireWholePulse, type LineScan } from './line-scan.js';

/** The spectrum of the pulse, x²·exp(2 − 2x) at x times the centre frequency, is under 10⁻⁵ of its peak beyond this x. */
const bandEdge = 9;

/** A broadband pulse at each of `distances`, carried by the model's phase velocity and the source's diffraction. */
export function rayleighTraces(
  model: ForwardModel,
  profile: StressProfile,
  scan: LineScan,
  distances: readonly number[],
): Float64Array[] {
  const { direction, positions, sampleRate, samples, centreFrequency, sourceLength } = scan;
  const size = 2 ** Math.ceil(Math.log2(samples));
  const step = sampleRate / size;
  const bins = Math.min(size / 2 - 1, Math.floor((bandEdge * centreFrequency) / step));
  const frequencies = Array.from({ length: bins }, (_, i) => (i + 1) * step);
  const velocities = model.velocities(
    profile,
    frequencies.map((frequency) => ({ direction, frequency })),
  );
  requireWholePulse(scan, (1000 * extent(positions)[1]) / extent(velocities)[0]);

  const delay = departureOf(scan);
  const fft = new FFT(size);
  return distances.map((position) => {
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
}
