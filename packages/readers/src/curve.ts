// One curve of a survey, from its columns to its points.
import type { DispersionPoint, SourceColumn, SourceRow, SourceTable } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { impossibleVelocity, slowness, timeOfFlight, wavelength } from './quantities.js';
import type { TemperatureCorrection } from './temperature.js';

export type RowTest = (row: SourceRow) => boolean;
/** A number is the value of all rows. */
type Source = SourceColumn | number;

export interface Distances {
  readonly from: Source;
  readonly to: Source;
}

export interface Curve {
  readonly direction: Source;
  /** Frequency or wavelength. */
  readonly axis: Source;
  /** Velocity, slowness or time of flight. */
  readonly speed: SourceColumn;
  readonly sd?: SourceColumn;
  readonly shared?: readonly SourceColumn[];
  readonly distances?: Distances;
  /** Its points then keep their distances. */
  readonly isSkimming?: boolean;
  /** By default every row is of it. */
  readonly only?: RowTest;
}

export function distanceProblem(from: number, to: number, isSkimming: boolean): string | undefined {
  if (!(to > from))
    return `"to" is ${to} mm, and must be farther from the source than "from", which is ${from} mm.`;
  return isSkimming && from === 0
    ? 'a skimming point is measured between two receivers, so "from" cannot be at the source. A time from the transmitter holds the delay of its wedges and cables too.'
    : undefined;
}

export function readCurve(
  table: SourceTable,
  { direction: angle, axis, speed, sd, shared = [], distances, isSkimming = false, only }: Curve,
  correction: TemperatureCorrection | undefined,
): DispersionPoint[] {
  const wanted = [axis, speed, angle, sd, correction?.column, distances?.from, distances?.to, ...shared];
  const columns = wanted.filter((column) => typeof column === 'object');
  const { lines, values } = table.read(columns, only);
  const [axisValues, speeds, angles, sds, temperatures, froms, tos, ...sharedValues] = wanted.map((column) =>
    typeof column === 'number' ? lines.map(() => column) : column ? values[columns.indexOf(column)] : [],
  );
  const velocityAt = (row: number) => {
    const problem = distances && distanceProblem(froms[row], tos[row], isSkimming);
    if (problem) table.fail(problem, lines[row]);
    if (speed.quantity.key !== timeOfFlight.key)
      return speed.quantity === slowness ? 1 / speeds[row] : speeds[row];
    const velocity = (1000 * (tos[row] - froms[row])) / speeds[row];
    const expected = impossibleVelocity(velocity);
    if (expected)
      table.fail(
        `this time gives ${formatNumber(velocity)} m/s: expected ${expected}. Check its unit and the distances.`,
        lines[row],
        speed.index,
      );
    return velocity;
  };
  const isWavelength = typeof axis === 'object' && axis.quantity === wavelength;
  const points = speeds.map((value, row) => {
    const measured = velocityAt(row);
    const direction = angles[row];
    const frequency = isWavelength ? measured / (1000 * axisValues[row]) : axisValues[row];
    const velocity = measured + (correction?.at(temperatures.at(row)) ?? 0);
    if (!sd) return { direction, frequency, velocity };
    // The velocity has the relative error of its slowness or its time.
    const scale = sd.quantity.dimension === 'velocity' ? 1 : measured / value;
    return { direction, frequency, velocity, sd: sds[row] * scale };
  });
  if (isSkimming) points.forEach((point, row) => Object.assign(point, { from: froms[row], to: tos[row] }));
  shared.forEach(({ quantity }, c) =>
    points.forEach((point, row) => Object.assign(point, { [quantity.key]: sharedValues[c][row] })),
  );
  return points;
}
