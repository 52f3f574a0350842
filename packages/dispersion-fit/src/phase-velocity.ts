import {
  InputError,
  sampleCount,
  type Dispersion,
  type DispersionPoint,
  type SkimmingPoint,
  type Warn,
  type Waveforms,
} from '@raystress/core';
import { formatList, inverseWavenumber } from '@raystress/core/internal';
import { distinct, extent, groupBy } from '@raystress/numerics';
import { alignPhases, type WaveFit } from './align-phases.js';
import { positionScatter, redundancies } from './shared-errors.js';
import { extractSkimming, rangeProblem, type SkimmingOptions } from './skimming/line.js';
import { gateShare, phaseReadings, type Gate } from './spectra.js';
import { checkTiming } from './timing-check.js';

export interface ExtractionOptions {
  /** MHz. */
  readonly frequencies: readonly number[];
  /** The least and greatest velocity allowed, m/s. It picks the branch where the traces alias. */
  readonly velocityRange: readonly number[];
  /** The length of the line source in mm, to correct for its diffraction. */
  readonly sourceLength?: number;
  readonly gate?: Gate;
  /** How far a stated position may be off, mm. A branch must win despite it, and a line of under six positions takes its error from it. */
  readonly positionSd?: number;
  /** The relative error of each line's distances as a whole, which the traces cannot show. */
  readonly distanceSd?: number;
  /** Measure the skimming longitudinal wave too. */
  readonly skimming?: SkimmingOptions;
}

/** Phase velocity along each line, with standard errors. What cannot be measured is listed in `omitted`. */
export function extractPhaseVelocity(
  lines: readonly Waveforms[],
  options: ExtractionOptions,
  warn?: Warn,
): Dispersion & Required<Pick<Dispersion, 'omitted'>> {
  const { frequencies, velocityRange, sourceLength, gate, positionSd = 0.01, distanceSd = 0 } = options;
  const problem = options.skimming && rangeProblem(options.skimming.velocityRange, velocityRange);
  if (problem) throw new InputError(problem);
  const points: DispersionPoint[] = [];
  const skimming: SkimmingPoint[] = [];
  const omitted: Required<Dispersion>['omitted'][number][] = [];
  const doubts: { direction: number; warning: string }[] = [];
  for (const [index, { direction, traces }] of lines.entries()) {
    if (new Set(traces.map(({ position }) => position)).size < 2)
      throw new InputError(`direction ${direction}° needs traces at two different positions at least`);
    if (traces.some((trace) => sampleCount(trace) < 16))
      throw new InputError('a trace needs 16 samples at least');
    const readings = traces.map((trace) => phaseReadings(trace, frequencies, gate));
    const fits: (WaveFit & { frequency: number })[] = [];
    for (const [at, frequency] of frequencies.entries()) {
      const range = [velocityRange[1], velocityRange[0]].map(
        (velocity) => 1 / inverseWavenumber(velocity, frequency),
      );
      const alignment = traces.some(({ interval }) => frequency * interval >= 0.5)
        ? { reason: 'at or above half the sample rate' }
        : alignPhases(
            readings.map((phases) => phases[at]),
            range,
            positionSd,
            sourceLength,
          );
      if ('reason' in alignment) omitted.push({ direction, frequency, reason: alignment.reason });
      else fits.push({ ...alignment, frequency });
    }
    const [record] = extent(traces.map((trace) => sampleCount(trace) * trace.interval));
    const redundancy = redundancies(
      fits.map(({ frequency }) => frequency),
      Math.min(record, gateShare * (gate?.width ?? Infinity)),
    );
    const scatter = positionScatter(fits, redundancy, positionSd);
    fits.forEach(({ frequency, wavenumber, sd, leverage }, f) => {
      const velocity = 1 / (wavenumber * inverseWavenumber(1, frequency));
      points.push({
        direction,
        frequency,
        velocity,
        sd: (velocity * sd) / wavenumber,
        redundancy: redundancy[f],
        line: index + 1,
        distanceError: velocity * Math.hypot(leverage * scatter, distanceSd),
      });
    });
    const curve = points.slice(points.length - fits.length);
    const { warning, departure = gate?.delay } = checkTiming(traces, curve, frequencies, positionSd, gate);
    if (warning) doubts.push({ direction, warning });
    if (options.skimming) {
      const context = { velocityRange, departure, sourceLength, positionSd, distanceSd };
      const second = extractSkimming({ direction, traces }, options.skimming, context);
      skimming.push(...second.skimming);
      omitted.push(...second.omitted);
    }
  }
  for (const [warning, group] of groupBy(doubts, (doubt) => doubt.warning))
    warn?.(
      `at ${formatList(distinct(group.map(({ direction }) => direction)).map((direction) => `${direction}°`))}, ${warning}`,
    );
  return { points, ...(options.skimming && { skimming }), omitted };
}
