import {
  type DispersionPoint,
  type Quantity,
  type SourceColumn,
  type SourceTable,
  type Warn,
} from '@raystress/core';
import {
  direction,
  frequency,
  sdNames,
  slowness,
  slownessSd,
  velocity,
  velocitySd,
  wavelength,
} from './quantities.js';
import {
  temperature,
  temperatureCorrection,
  type TemperatureCorrection,
  type TemperatureOptions,
} from './temperature.js';
import { wideCurves } from './wide-table.js';

export const dispersionQuantities = [
  direction,
  frequency,
  wavelength,
  velocity,
  slowness,
  velocitySd,
  temperature,
];

/** One curve's columns. `direction` is a column, or the angle of all its rows. */
interface Curve {
  readonly direction: SourceColumn | number;
  readonly speed: SourceColumn;
  readonly sd?: SourceColumn;
}

/** The first of two quantities that can stand for one another, unless only the second is there or is asked for. */
function either(table: SourceTable, usual: Quantity, other: Quantity, asked: readonly string[]): Quantity {
  return asked.includes(other.key) || (!table.has(usual) && table.has(other)) ? other : usual;
}

function readCurve(
  table: SourceTable,
  axis: SourceColumn,
  { direction: angle, speed, sd }: Curve,
  correction: TemperatureCorrection | undefined,
): DispersionPoint[] {
  const columns = [axis, speed, angle, sd, correction?.column].filter((column) => typeof column === 'object');
  const { values } = table.read(columns);
  const [axisValues, speeds] = values;
  const [angles, sds, temperatures] = [angle, sd, correction?.column].map(
    (wanted) => values[columns.findIndex((column) => column === wanted)],
  );
  return speeds.map((value, row) => {
    const phaseVelocity = speed.quantity === slowness ? 1 / value : value;
    const point = {
      direction: typeof angle === 'number' ? angle : angles[row],
      frequency: axis.quantity === wavelength ? phaseVelocity / (1000 * axisValues[row]) : axisValues[row],
      velocity: phaseVelocity + (correction?.at(correction.column && temperatures[row]) ?? 0),
    };
    // An error of slowness is one of velocity times v².
    return sd
      ? {
          ...point,
          sd: sds[row] * (sd.quantity === slownessSd ? phaseVelocity ** 2 : 1),
        }
      : point;
  });
}

export interface DispersionLayout {
  /** The laboratory's angle of a file that has no direction column. */
  readonly direction?: number;
  /** The quantities that the parameter `columns` names. */
  readonly asked: readonly string[];
  readonly angleUnit?: string;
  readonly temperature?: TemperatureOptions;
}

/** A long table, a wide one with a column for each direction, or one direction's curve. Angles are the laboratory's. */
export function readDispersionTable(
  table: SourceTable,
  layout: DispersionLayout,
  warn: Warn,
): DispersionPoint[] {
  const correction = temperatureCorrection(table, layout.temperature, warn);
  const axisQuantity = either(table, frequency, wavelength, layout.asked);
  if (!table.has(direction) && layout.direction === undefined && !layout.asked.includes('velocity')) {
    // Each curve may have a frequency column of its own, to its left.
    const named = table.matches(axisQuantity);
    const axes =
      named.length > 1
        ? named.map((index) => table.column(index, axisQuantity))
        : [table.require(axisQuantity)];
    const curves = wideCurves(
      table,
      [
        ...axes.map(({ index }) => index),
        ...(correction?.column ? [correction.column.index] : table.matches(temperature)),
      ],
      layout.angleUnit,
      warn,
    );
    if (curves.length > 0)
      return curves.flatMap((curve) =>
        readCurve(
          table,
          axes.findLast(({ index }) => index < curve.speed.index) ?? axes[0],
          curve,
          correction,
        ),
      );
  }
  const axis = table.require(axisQuantity);
  const speed = either(table, velocity, slowness, layout.asked);
  const speedColumn = table.require(speed);
  if (layout.direction !== undefined && table.has(direction))
    table.fail('the file has a direction column, and a direction is given too. Remove one.');
  if (layout.direction === undefined && !table.has(direction))
    table.fail(
      'there is no direction column. If the file holds one direction, give it as "direction: 0"; otherwise point to it with "columns: { direction: <header or number> }".',
    );
  const isOfVelocity = table.headers.some(
    (header) => /m.?s\W*$/i.test(header) && sdNames.some((name) => header.toLowerCase().includes(name)),
  );
  const sdColumn = table.find(speed === slowness && !isOfVelocity ? slownessSd : velocitySd);
  const sd = sdColumn && table.rows.some(({ cells }) => cells[sdColumn.index]) ? sdColumn : undefined;
  if (sdColumn && !sd)
    warn(
      `${table.file}: "${table.headers[sdColumn.index]}" is empty, so the points have no standard deviation`,
    );
  const curve = { direction: layout.direction ?? table.require(direction), speed: speedColumn, sd };
  const lookalike = table.headers.find((header) =>
    /(?:^|[^a-z])(?:sd|std|stdev|sigma|err|error|uncertainty)(?:$|[^a-z])/i.test(header),
  );
  if (!sdColumn && lookalike)
    warn(
      `${table.file}: "${lookalike}" was not read; if it is the velocity's standard deviation, give "columns: { sd: ${table.headers.indexOf(lookalike) + 1} }"`,
    );
  return readCurve(table, axis, curve, correction);
}
