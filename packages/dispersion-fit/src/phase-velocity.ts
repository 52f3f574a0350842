import {
  InputError,
  inverseWavenumber,
  type Dispersion,
  type DispersionPoint,
  type Waveforms,
} from '@raystress/core';
import { alignPhases } from './align-phases.js';
import { phaseReader, type Gate } from './spectra.js';

export interface ExtractionOptions {
  /** MHz. */
  readonly frequencies: readonly number[];
  /** The least and greatest velocity allowed, m/s. It picks the branch where the traces alias. */
  readonly velocityRange: readonly number[];
  /** The length of the line source in mm, to correct for its diffraction. */
  readonly sourceLength?: number;
  readonly gate?: Gate;
  /** How far a stated position may be off, mm. A branch must win despite it. */
  readonly positionSd?: number;
}

/** Phase velocity along each line, with standard errors. What cannot be measured is listed in `omitted`. */
export function extractPhaseVelocity(
  lines: readonly Waveforms[],
  options: ExtractionOptions,
): Required<Dispersion> {
  const { frequencies, velocityRange, sourceLength, gate, positionSd = 0.01 } = options;
  const points: DispersionPoint[] = [];
  const omitted: Required<Dispersion>['omitted'][number][] = [];
  for (const { direction, traces } of lines) {
    if (new Set(traces.map(({ position }) => position)).size < 2)
      throw new InputError(`direction ${direction}° needs traces at two different positions at least`);
    if (traces.some(({ samples }) => samples.length < 16))
      throw new InputError('a trace needs 16 samples at least');
    const readers = traces.map((trace) => phaseReader(trace, gate));
    for (const frequency of frequencies) {
      const range = [velocityRange[1], velocityRange[0]].map(
        (velocity) => 1 / inverseWavenumber(velocity, frequency),
      );
      const alignment = traces.some(({ interval }) => frequency * interval >= 0.5)
        ? { reason: 'at or above half the sample rate' }
        : alignPhases(
            readers.map((read) => read(frequency)),
            range,
            positionSd,
            sourceLength,
          );
      if ('reason' in alignment) {
        omitted.push({ direction, frequency, reason: alignment.reason });
      } else {
        const velocity = 1 / (alignment.wavenumber * inverseWavenumber(1, frequency));
        points.push({ direction, frequency, velocity, sd: (velocity * alignment.sd) / alignment.wavenumber });
      }
    }
  }
  return { points, omitted };
}
