// The wavenumber that best aligns the traces' phases with the model field's, at one frequency.
import { lineSourceField } from '@raystress/core/internal';
import { dot, extent, linspace, median, sum } from '@raystress/numerics';
import type { PhaseReading } from './spectra.js';

export interface WaveFit {
  readonly wavenumber: number;
  readonly sd: number;
  /** The relative error of the wavenumber for independent errors of 1 mm in the positions. */
  readonly leverage: number;
  /** What the fit leaves of each phase, with the variance that it was weighted by. */
  readonly residuals: readonly PhaseReading[];
}

export type Alignment = WaveFit | { readonly reason: string };

/** A trace whose phase is less sure than this (rad²) shows no signal on its own: its power is under about five times the noise's. */
const greatestVariance = 0.1;
/** Traces count alike in the search once their phases are surer than this. */
const searchVariance = 0.03;
/** Noise alone agrees this well across the traces about once in 1,000 tries. */
const faintAgreement = 7;
/** A rival branch must be worse by this much χ². */
const branchMargin = 12;

const wrap = (phase: number) => phase - 2 * Math.PI * Math.round(phase / (2 * Math.PI));

/** The weighted mean of exp(i·phase). */
function resultant(phases: readonly number[], weights: readonly number[]): { size: number; angle: number } {
  let [re, im] = [0, 0];
  for (let j = 0; j < phases.length; j++) {
    re += weights[j] * Math.cos(phases[j]);
    im += weights[j] * Math.sin(phases[j]);
  }
  return { size: Math.hypot(re, im) / sum(weights), angle: Math.atan2(im, re) };
}

/** Local maxima of the phases' coherence over a range of k, best first. The range's ends may be among them. */
function candidates(
  readings: readonly PhaseReading[],
  weights: readonly number[],
  [low, high]: readonly number[],
  sourceLength?: number,
) {
  const [near, far] = extent(readings.map(({ position }) => position));
  // Diffraction changes slowly with k, so the search takes it at the middle of the range.
  const phases = readings.map(
    ({ phase, position }) => phase - lineSourceField((low + high) / 2, position, sourceLength).phase,
  );

  const grid = linspace(low, high, Math.min(50_000, 9 + Math.ceil(2.5 * (high - low) * (far - near))));
  const sizes = grid.map(
    (k) =>
      resultant(
        phases.map((phase, j) => phase + k * readings[j].position),
        weights,
      ).size,
  );
  return grid
    .map((wavenumber, i) => ({ wavenumber, coherence: sizes[i] }))
    .filter(({ coherence }, i) => !(sizes[i - 1] >= coherence) && !(sizes[i + 1] > coherence))
    .sort((a, b) => b.coherence - a.coherence);
}

/** Gauss–Newton on the wrapped residuals, with the source's phase as a second unknown. */
function refine(
  readings: readonly PhaseReading[],
  start: number,
  extraVariance: number,
  sourceLength?: number,
) {
  const weights = readings.map(({ variance }) => 1 / (variance + extraVariance));
  const average = (values: readonly number[]) =>
    sum(values.map((value, j) => weights[j] * value)) / sum(weights);
  let wavenumber = start;
  for (let step = 0; ; step++) {
    const fields = readings.map(({ position }) => lineSourceField(wavenumber, position, sourceLength));
    const offsets = readings.map(({ phase, position }, j) => phase + wavenumber * position - fields[j].phase);
    const { angle } = resultant(offsets, weights);
    const paths = readings.map(({ position }, j) => position - fields[j].phaseSlope);
    const wrapped = offsets.map((offset) => wrap(offset - angle));
    const [meanPath, meanOffset] = [average(paths), average(wrapped)];
    const levers = paths.map((path) => path - meanPath);
    const information = sum(levers.map((lever, j) => weights[j] * lever * lever));
    const change = -sum(levers.map((lever, j) => weights[j] * lever * wrapped[j])) / information;
    wavenumber += change;
    const sd = 1 / Math.sqrt(information);
    if (Math.abs(change) < 0.02 * sd || step === 12) {
      const residuals = wrapped.map((offset, j) => offset - meanOffset + change * levers[j]);
      const leverage = Math.sqrt(sum(levers.map((lever, j) => (weights[j] * lever) ** 2))) / information;
      return {
        wavenumber,
        sd,
        leverage,
        residuals,
        chiSquare: sum(residuals.map((r, j) => weights[j] * r * r)),
      };
    }
  }
}

/**
 * Scatter that the noise does not explain (errors of position, trigger jitter, other waves), as a variance common
 * to all traces that brings χ² down to its degrees of freedom. It is zero where χ² is within chance of them.
 */
function excessVariance(readings: readonly PhaseReading[], residuals: readonly number[]): number {
  const freedom = readings.length - 2;
  const chiSquare = (extra: number) => sum(residuals.map((r, j) => (r * r) / (readings[j].variance + extra)));
  if (freedom === 0 || chiSquare(0) < freedom + 2 * Math.sqrt(2 * freedom)) return 0;
  let [low, high] = [1e-22, 10];
  for (let step = 0; step < 25; step++) {
    const middle = Math.sqrt(low * high);
    if (chiSquare(middle) > freedom) low = middle;
    else high = middle;
  }
  return high;
}

const positionCount = (readings: readonly PhaseReading[]) =>
  new Set(readings.map(({ position }) => position)).size;

/** Noise alone is `clear` in one trace out of 150, so a bare two must be well inside the limit. */
function hasClearSignal(clear: readonly PhaseReading[], all: readonly PhaseReading[]): boolean {
  if (positionCount(clear) < Math.max(2, positionCount(all) / 2)) return false;
  return clear.length > 2 || median(clear.map(({ variance }) => variance)) < greatestVariance / 2;
}

/** `range` is the least and greatest wavenumber allowed, 1/mm. */
export function alignPhases(
  all: readonly PhaseReading[],
  range: readonly number[],
  positionSd: number,
  sourceLength?: number,
): Alignment {
  const clear = all.filter(({ variance }) => variance < greatestVariance);
  const isClear = hasClearSignal(clear, all);
  const readings = isClear ? clear : all.filter(({ variance }) => Number.isFinite(variance));
  const noSignal = { reason: 'no signal above the noise' };
  if (positionCount(readings) < 2) return noSignal;
  const floor = isClear ? searchVariance : median(readings.map(({ variance }) => variance));
  const weights = readings.map(({ variance }) => 1 / (variance + floor));
  const peaks = candidates(readings, weights, range, sourceLength);
  // Many faint traces can show a wave that none shows alone. Random phases make this Rayleigh statistic exponential.
  const agreement = (peaks[0].coherence * sum(weights)) ** 2 / dot(weights, weights);
  if (!isClear && agreement < faintAgreement + Math.log(peaks.length)) return noSignal;
  if (peaks[0].coherence < 0.5) return { reason: 'no velocity in the range aligns the traces' };
  const fits = peaks
    .filter(({ coherence }) => coherence > 0.7 * peaks[0].coherence)
    .slice(0, 8)
    .map(({ wavenumber }) => refine(readings, wavenumber, floor, sourceLength))
    .filter(({ wavenumber }) => wavenumber >= range[0] && wavenumber <= range[1])
    .sort((a, b) => a.chiSquare - b.chiSquare);
  if (fits.length === 0) return { reason: 'the best velocity lies outside the range' };

  const extra = excessVariance(
    readings,
    refine(readings, fits[0].wavenumber, excessVariance(readings, fits[0].residuals), sourceLength).residuals,
  );
  // With few traces, a small error of position can make an alias fit better than the truth. So branches are compared
  // with that error allowed for, though it is left out of the sd: it is the same at every frequency.
  const tolerated = Math.max(extra, (positionSd * fits[0].wavenumber) ** 2);
  const [best, ...others] = fits
    .map(({ wavenumber }) => refine(readings, wavenumber, tolerated, sourceLength))
    .sort((a, b) => a.chiSquare - b.chiSquare);
  const [near, far] = extent(readings.map(({ position }) => position));
  const isRival = ({ wavenumber, chiSquare }: typeof best) =>
    Math.abs(wavenumber - best.wavenumber) * (far - near) > 1 && chiSquare < best.chiSquare + branchMargin;
  if (others.some(isRival))
    return { reason: 'more than one velocity in the range fits; narrow velocityRange or add positions' };
  const { wavenumber, sd, leverage, residuals } = refine(readings, best.wavenumber, extra, sourceLength);
  return {
    wavenumber,
    sd,
    leverage,
    residuals: readings.map(({ position, variance }, j) => ({
      position,
      phase: residuals[j],
      variance: variance + extra,
    })),
  };
}
