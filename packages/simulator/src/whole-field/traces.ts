// Every wave at the surface, by discrete wavenumbers (Bouchon's method): u(x, ω) = ∫ G(k, ω + iε)·cos(kx) dk/π. The damping
// ε moves the poles off the real axis, and the trace is multiplied by exp(εt) to undo it.
import { InputError, type ForwardModel, type StressProfile } from '@raystress/core';
import { formatNumber, limits } from '@raystress/core/internal';
import { extent } from '@raystress/numerics';
import { logNormalCdf, sliceDot } from '@raystress/numerics/internal';
import FFT from 'fft.js';
import { departureOf, requireWholePulse, type LineScan } from '../line-scan.js';
import { coarsestStride, sampleResponse } from './sample-response.js';
import { sourceKernel } from './source-kernel.js';
import { speedsOf } from './speeds.js';

/** ε times the record's length. What arrives a record late is folded back, exp(−5) as large. */
const dampingPerRecord = 5;
/** The sum repeats the source along the line. A repeat's Rayleigh wave, which never fades, comes this many records late. */
const recordsLate = 3;
/** Ricker's spectrum, x²·exp(1 − x²) at x times the centre frequency, is under 10⁻⁶ of its peak beyond this x. */
const bandEdge = 4.3;
/** Ricker's pulse is under 10⁻⁶ of its peak this many centre periods from its middle. */
const pulseReach = 1.35;
/**
 * G fades too slowly to be summed, so it is tapered by a normal distribution function. That blurs the source over
 * 1/sd, so sd·x is `blur` at the nearest x. The taper starts at `start` times the Rayleigh wavenumber, and spans 2·`reach` sds.
 */
const taper = { blur: 5.5, start: 1.05, reach: 5.2 };
/** Frequencies times wavenumbers. More would take many minutes. */
const mostTerms = 2e8;

/** The transform of Ricker's pulse at ω + iε, for time as exp(−iωt), but for a constant: z²·exp(−z² + i(ω + iε)·delay). */
function pulseSpectrum(scan: LineScan, omega: number, damping: number): [number, number] {
  const [x, y] = [omega, damping].map((part) => part / (2 * Math.PI * scan.centreFrequency));
  const size = (x * x + y * y) * Math.exp(y * y - x * x);
  const phase = 2 * Math.atan2(y, x) - 2 * x * y + omega * departureOf(scan);
  return [size * Math.cos(phase), size * Math.sin(phase)];
}

/** The model is of a half-space, so it would leave the echo out without a word. */
function refuseEcho({ shape }: ForwardModel, scan: LineScan, nearest: number, fastest: number): void {
  const { thickness = Infinity } = shape ?? {};
  const echo =
    departureOf(scan) - pulseReach / scan.centreFrequency + Math.hypot(nearest, 2 * thickness) / fastest;
  if (echo < scan.samples / scan.sampleRate)
    throw new InputError(
      `the echo of the back wall, ${thickness} mm down, would reach the record at ${formatNumber(echo, 3)} µs, and the whole ` +
        `field has no echoes; keep to ${Math.floor(echo * scan.sampleRate)} samples, with positions that the pulse passes by then`,
    );
}

/** The outward displacement at each of `distances`, but for a common factor, under a source that follows Ricker's pulse. */
export function wholeTraces(
  model: ForwardModel,
  profile: StressProfile,
  scan: LineScan,
  distances: readonly number[],
): Float64Array[] {
  const { direction, sampleRate, samples, centreFrequency, sourceLength } = scan;
  if (!model.surfaceResponse)
    throw new InputError(
      "this forward model has no Green's function, and so cannot give the whole field; use forward/exact, or field: rayleigh",
    );
  const [nearest, farthest] = extent(distances);
  if (!(nearest > 0))
    throw new InputError('for the whole field, every position must be a positive distance from the source');
  const top = Math.min(bandEdge * centreFrequency, sampleRate / 2);
  const { rayleigh, fastest } = speedsOf(model, profile, direction, top);
  requireWholePulse(scan, farthest / rayleigh[0]);
  refuseEcho(model, scan, nearest, fastest);

  const size = 2 ** Math.ceil(Math.log2(samples));
  const record = size / sampleRate;
  const damping = dampingPerRecord / record;
  const bins = Math.min(size / 2, Math.ceil(top * record));
  const extremity = Math.hypot(farthest, (sourceLength ?? 0) / 2);
  const step = (2 * Math.PI) / (extremity + record * Math.max(fastest, recordsLate * rayleigh[1]));
  const sd = taper.blur / nearest;
  const middleAt = (omega: number) => (taper.start * omega) / rayleigh[0] + taper.reach * sd;
  const countAt = (omega: number) => Math.ceil((middleAt(omega) + taper.reach * sd) / step);
  const count = countAt(2 * Math.PI * top);
  if (count * bins > mostTerms || count * distances.length > 4 * limits.tableCells)
    throw new InputError(
      `the whole field would take ${count} wavenumbers at ${bins} frequencies and ${distances.length} positions; ` +
        'use a shorter record, a lower centreFrequency, or positions that start farther from the source',
    );

  const kernels = distances.map((x) =>
    Float64Array.from({ length: count }, (_, j) => sourceKernel(j * step, x, sourceLength)),
  );
  const response = model.surfaceResponse(profile, direction);
  const spectra = distances.map(() => new Float64Array(2 * size));
  for (let bin = 0; bin < bins; bin++) {
    const omega = (2 * Math.PI * bin) / record;
    const [middle, used] = [middleAt(omega), countAt(omega)];
    const last = coarsestStride * Math.ceil(used / coarsestStride);
    const green = sampleResponse((wavenumbers) => response(bin / record, damping, wavenumbers), step, last);
    const [pulseRe, pulseIm] = pulseSpectrum(scan, omega, damping).map((part) =>
      bin === 0 ? part / 2 : part,
    );
    const [re, im] = [new Float64Array(used), new Float64Array(used)];
    for (let j = 1; j < used; j++) {
      const toMiddle = (middle - j * step) / sd;
      const weight = toMiddle > 2 * taper.reach ? 1 : Math.exp(logNormalCdf(toMiddle));
      // A constant G is a field at the source alone. Taking G(0) off mends the sum's end, where k·J0 has a corner.
      const [x, y] = [green[2 * j] - green[0], green[2 * j + 1] - green[1]];
      re[j] = weight * (x * pulseRe - y * pulseIm);
      im[j] = weight * (x * pulseIm + y * pulseRe);
    }
    kernels.forEach((kernel, i) => spectra[i].set([sliceDot(re, kernel), sliceDot(im, kernel)], 2 * bin));
  }
  const fft = new FFT(size);
  return spectra.map((spectrum) => {
    const signal = new Float64Array(2 * size);
    fft.transform(signal, spectrum);
    return Float64Array.from(
      { length: samples },
      (_, i) => signal[2 * i] * Math.exp((damping * i) / sampleRate),
    );
  });
}
