import {
  type DispersionPoint,
  type Quantity,
  type SourceColumn,
  type SourceTable,
  type TableOptions,
  type Warn,
} from '@raystress/core';
import { groupBy } from '@raystress/numerics';
import { readCorner } from './corner.js';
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
import { wideCurves, type Across } from './wide-table.js';

export const dispersionQuantities = [
  direction,
  frequency,
  wavelength,
  velocity,
  slowness,
  velocitySd,
  temperature,
];

/** One curve's columns. A number is the direction, or the frequency, of all its rows. */
interface Curve {
  readonly direction: SourceColumn | number;
  /** Frequency or wavelength. */
  readonly axis: SourceColumn | number;
  readonly speed: SourceColumn;
  readonly sd?: SourceColumn;
  readonly shared?: readonly SourceColumn[];
}

const atLeast = (least: number) => (value: number) => (value >= least ? undefined : `${least} or more`);

/** What points have in common, by the headers that extract/phase-velocity writes. Each key is a field of a point. */
const sharedErrors: Readonly<Record<string, Quantity>> = {
  redundancy: { key: 'redundancy', names: [], dimension: 'any', impossible: atLeast(1) },
  line: { key: 'line', names: [], dimension: 'any' },
  distance_error_m_s: { key: 'distanceError', names: [], dimension: 'any', impossible: atLeast(0) },
};

function sharedColumns(table: SourceTable): SourceColumn[] {
  const { headers } = table;
  // A column called "line" alone may be anything.
  return Object.entries(sharedErrors)
    .filter(
      ([header]) => headers.includes(header) && (header !== 'line' || headers.includes('distance_error_m_s')),
    )
    .map(([header, quantity]) => table.column(headers.indexOf(header), quantity));
}

/** The first of two quantities that can stand for one another, unless only the second is there or is asked for. */
function either(table: SourceTable, usual: Quantity, other: Quantity, asked: readonly string[]): Quantity {
  return asked.includes(other.key) || (!table.has(usual) && table.has(other)) ? other : usual;
}

function readCurve(
  table: SourceTable,
  { direction: angle, axis, speed, sd, shared = [] }: Curve,
  correction: TemperatureCorrection | undefined,
): DispersionPoint[] {
  const wanted = [axis, speed, angle, sd, correction?.column, ...shared];
  const columns = wanted.filter((column) => typeof column === 'object');
  const { lines, values } = table.read(columns);
  const [axisValues, speeds, angles, sds, temperatures, ...sharedValues] = wanted.map((column) =>
    typeof column === 'number' ? lines.map(() => column) : column ? values[columns.indexOf(column)] : [],
  );
  const isWavelength = typeof axis === 'object' && axis.quantity === wavelength;
  const points = speeds.map((value, row) => {
    const phaseVelocity = speed.quantity === slowness ? 1 / value : value;
    const direction = angles[row];
    const frequency = isWavelength ? phaseVelocity / (1000 * axisValues[row]) : axisValues[row];
    const velocity = phaseVelocity + (correction?.at(temperatures.at(row)) ?? 0);
    // An error of slowness is one of velocity times v².
    return sd
      ? {
          direction,
          frequency,
          velocity,
          sd: sds[row] * (sd.quantity === slownessSd ? phaseVelocity ** 2 : 1),
        }
      : { direction, frequency, velocity };
  });
  shared.forEach(({ quantity }, c) =>
    points.forEach((point, row) => Object.assign(point, { [quantity.key]: sharedValues[c][row] })),
  );
  return points;
}

export interface DispersionLayout {
  /** The laboratory's angle of a file that has no direction column. */
  readonly direction?: number;
  readonly across?: Across;
  /** The quantities that the parameter `columns` names. */
  readonly asked: readonly string[];
  readonly units?: TableOptions['units'];
  readonly temperature?: TemperatureOptions;
}

/** The curves of a wide table, which has no column for one of its two axes; otherwise none. */
function wideTableCurves(
  table: SourceTable,
  axisQuantity: Quantity,
  { across: given, asked, units }: DispersionLayout,
  temperatures: readonly number[],
  warn: Warn,
): Curve[] {
  const [hasDirection, hasAxis] = [table.has(direction), table.has(axisQuantity)];
  if (hasDirection && hasAxis) return [];
  const corner = hasDirection || hasAxis ? undefined : readCorner(table, given);
  const across = corner?.across ?? (hasDirection ? 'frequency' : 'direction');
  if (given && given !== across) table.fail(`the file has a ${given} column, so ${given} cannot run across.`);
  const quantity = across === 'frequency' ? direction : axisQuantity;
  // Each curve may have such a column of its own, to its left.
  const named = asked.includes(quantity.key) ? [] : table.matches(quantity);
  const downs =
    named.length > 1
      ? named.map((index) => table.column(index, quantity))
      : [corner?.down ?? table.require(quantity)];
  const others = [...downs.map(({ index }) => index), ...temperatures];
  return wideCurves(table, across, others, corner?.unit ?? units?.[across], warn).map(({ at, speed, sd }) => {
    const down = downs.findLast(({ index }) => index < speed.index) ?? downs[0];
    return across === 'frequency'
      ? { direction: down, axis: at, speed, sd }
      : { direction: at, axis: down, speed, sd };
  });
}

/** A long table, a wide one, or one direction's curve. Angles are the laboratory's. */
export function readDispersionTable(
  table: SourceTable,
  layout: DispersionLayout,
  warn: Warn,
): DispersionPoint[] {
  const correction = temperatureCorrection(table, layout.temperature, warn);
  const axisQuantity = either(table, frequency, wavelength, layout.asked);
  if (layout.direction === undefined && !layout.asked.includes('velocity')) {
    const temperatures = correction?.column ? [correction.column.index] : table.matches(temperature);
    const curves = wideTableCurves(table, axisQuantity, layout, temperatures, warn);
    const points = curves.flatMap((curve) => readCurve(table, curve, correction));
    if (typeof curves.at(0)?.axis === 'number')
      return [...groupBy(points, (point) => point.direction).values()].flat();
    if (curves.length > 0) return points;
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
  const sdQuantity = speed === slowness && !isOfVelocity ? slownessSd : velocitySd;
  const sdColumn = table.find(sdQuantity);
  const isFilled = sdColumn && table.rows.some(({ cells }) => cells[sdColumn.index]);
  const sd = isFilled ? sdColumn : table.spreadOf(speedColumn, speed === slowness ? slownessSd : velocitySd);
  if (sdColumn && !sd)
    warn(
      `${table.file}: "${table.headers[sdColumn.index]}" is empty, so the points have no standard deviation`,
    );
  const curve = {
    direction: layout.direction ?? table.require(direction),
    axis,
    speed: speedColumn,
    sd,
    shared: sharedColumns(table),
  };
  const lookalike = table.headers.find((header) =>
    /(?:^|[^a-z])(?:sd|std|stdev|sigma|err|error|uncertainty)(?:$|[^a-z])/i.test(header),
  );
  if (!sdColumn && !sd && lookalike && !Object.hasOwn(sharedErrors, lookalike))
    warn(
      `${table.file}: "${lookalike}" was not read; if it is the velocity's standard deviation, give "columns: { sd: ${table.headers.indexOf(lookalike) + 1} }"`,
    );
  return readCurve(table, curve, correction);
}
