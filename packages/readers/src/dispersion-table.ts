// The shapes of a survey's table, and which of its columns make each curve.
import type {
  DispersionPoint,
  Quantity,
  SkimmingPoint,
  SourceColumn,
  SourceTable,
  TableOptions,
  Warn,
} from '@raystress/core';
import { groupBy } from '@raystress/numerics';
import { readCorner } from './corner.js';
import { readCurve, type Curve, type Distances, type RowTest } from './curve.js';
import {
  direction,
  farDistance,
  frequency,
  nearDistance,
  sdNames,
  slowness,
  slownessSd,
  timeOfFlight,
  timeOfFlightSd,
  velocity,
  velocitySd,
  wavelength,
} from './quantities.js';
import { requireTrueRepeats } from './repeats.js';
import { temperature, temperatureCorrection, type TemperatureOptions } from './temperature.js';
import { wave, waveColumn, type Wave } from './waves.js';
import { wideCurves, type Across } from './wide-table.js';

export const dispersionQuantities = [
  direction,
  frequency,
  wavelength,
  velocity,
  slowness,
  velocitySd,
  temperature,
  wave,
  nearDistance,
  farDistance,
  timeOfFlight,
  timeOfFlightSd,
];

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

export interface DispersionLayout {
  /** The laboratory's angle of a file that has no direction column. The next four stand for columns likewise. */
  readonly direction?: number;
  readonly frequency?: number;
  readonly wave?: Wave;
  readonly from?: number;
  readonly to?: number;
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
  taken: readonly number[],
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
  const others = [...downs.map(({ index }) => index), ...taken];
  return wideCurves(table, across, others, corner?.unit ?? units?.[across], warn).map(({ at, speed, sd }) => {
    const down = downs.findLast(({ index }) => index < speed.index) ?? downs[0];
    return across === 'frequency'
      ? { direction: down, axis: at, speed, sd }
      : { direction: at, axis: down, speed, sd };
  });
}

/** A quantity's column, or the parameter that stands for it. */
function columnOrGiven(table: SourceTable, quantity: Quantity, given: number | undefined) {
  if (given === undefined) return table.find(quantity);
  if (table.has(quantity))
    table.fail(`the file has a ${quantity.key} column, and "${quantity.key}" is given too. Remove one.`);
  return given;
}

function distancesOf(table: SourceTable, layout: DispersionLayout): Distances {
  const [from, to] = [
    columnOrGiven(table, nearDistance, layout.from),
    columnOrGiven(table, farDistance, layout.to),
  ];
  if (from === undefined || to === undefined)
    table.fail(
      'a skimming point or a time of flight belongs to two distances from the source. Add the columns "from (mm)" and "to (mm)", or give "from" and "to".',
    );
  return { from, to };
}

const isInShortTime = (table: SourceTable, index: number) =>
  /(?:^|[^\p{L}/])[pnuµμ]s(?:ec)?\W*$/u.test(
    table.unitOf(index) ?? table.headers[index].replace(/[cm]m_/, 'mm/'),
  );

/** The standard deviation of `speed`, in the rows that `only` picks. */
function sdOf(table: SourceTable, speed: SourceColumn, only: RowTest | undefined, warn: Warn) {
  const own =
    speed.quantity.key === timeOfFlight.key
      ? timeOfFlightSd
      : speed.quantity === slowness
        ? slownessSd
        : velocitySd;
  const isOfVelocity = table.headers.some(
    (header) => /m.?s\W*$/i.test(header) && sdNames.some((name) => header.toLowerCase().includes(name)),
  );
  const quantity = own === slownessSd && isOfVelocity ? velocitySd : own;
  // Beside both a velocity and a time, a column called "sd" is of the one whose unit it has.
  const named = table.matches(quantity);
  const isOwn = (index: number) => isInShortTime(table, index) === (own === timeOfFlightSd);
  const owns = table.has(timeOfFlight) && table.has(velocity) ? named.filter(isOwn) : named;
  const column =
    owns.length === named.length || owns.length > 1
      ? table.find(quantity)
      : owns.map((index) => table.column(index, quantity)).at(0);
  if (column && table.rows.some((row) => row.cells[column.index] && (!only || only(row)))) return column;
  const spread = table.spreadOf(speed, own);
  if (spread) return spread;
  const lookalike = table.headers.find((header) =>
    /(?:^|[^a-z])(?:sd|std|stdev|sigma|err|error|uncertainty)(?:$|[^a-z])/i.test(header),
  );
  if (column)
    warn(
      `${table.file}: "${table.headers[column.index]}" is empty, so the points have no standard deviation`,
    );
  else if (lookalike && !Object.hasOwn(sharedErrors, lookalike))
    warn(
      `${table.file}: "${lookalike}" was not read; if it is the ${speed.quantity.key}'s standard deviation, give "columns: { ${own.key}: ${table.headers.indexOf(lookalike) + 1} }"`,
    );
  return undefined;
}

/** The curves of a long table: one of velocities, and one of the rows that have only a time of flight. */
function longTableCurves(
  table: SourceTable,
  axisQuantity: Quantity,
  layout: DispersionLayout,
  only: RowTest | undefined,
  warn: Warn,
): Curve[] {
  const given = layout.frequency && columnOrGiven(table, axisQuantity, layout.frequency);
  const axis = given ?? table.require(axisQuantity);
  const speed = either(table, either(table, velocity, slowness, layout.asked), timeOfFlight, layout.asked);
  const first = table.require(speed);
  const angle =
    columnOrGiven(table, direction, layout.direction) ??
    table.fail(
      'there is no direction column. If the file holds one direction, give it as "direction: 0"; otherwise point to it with "columns: { direction: <header or number> }".',
    );
  const curveOf = (column: SourceColumn, rows: RowTest | undefined): Curve => ({
    direction: angle,
    axis,
    speed: column,
    sd: sdOf(table, column, rows, warn),
    only: rows,
  });
  const [timeAt] = only && speed !== timeOfFlight ? table.matches({ ...timeOfFlight, symbols: [] }) : [];
  const isTimed: RowTest = (row) => !row.cells[first.index] && !!row.cells[timeAt] && !!only?.(row);
  if (!table.rows.some(isTimed)) return [curveOf(first, only)];
  const isOther: RowTest = (row) => !!only?.(row) && !isTimed(row);
  const timed = curveOf(table.require({ ...timeOfFlight, symbols: [] }), isTimed);
  return table.rows.some(isOther) ? [curveOf(first, isOther), timed] : [timed];
}

/** The points of one wave, which the rows that `only` picks are of. `stated` is absent where nothing names it. */
function readWave(
  table: SourceTable,
  layout: DispersionLayout,
  stated: Wave | undefined,
  only: RowTest | undefined,
  warn: Warn,
) {
  const correction = temperatureCorrection(table, stated ?? 'rayleigh', layout.temperature, warn);
  const axisQuantity = either(table, frequency, wavelength, layout.asked);
  const isSkimming = stated === 'skimming';
  if (isSkimming && axisQuantity === wavelength)
    table.fail(
      'the skimming wave is no mode, so a wavelength does not give its frequency. Add a frequency column.',
    );
  const distanceColumns = [nearDistance, farDistance].flatMap((quantity) =>
    layout.asked.includes(quantity.key) ? [table.require(quantity).index] : table.matches(quantity),
  );
  const taken = [
    ...(correction?.column ? [correction.column.index] : table.matches(temperature)),
    ...distanceColumns,
  ];
  const mayBeWide =
    layout.direction === undefined &&
    layout.frequency === undefined &&
    !layout.asked.some((key) => key === velocity.key || key === timeOfFlight.key);
  const wide = mayBeWide ? wideTableCurves(table, axisQuantity, layout, taken, warn) : [];
  const shared = wide.length > 0 ? [] : sharedColumns(table);
  const curves =
    wide.length > 0
      ? wide.map((curve) => ({ ...curve, only }))
      : longTableCurves(table, axisQuantity, layout, only, warn);
  const indices = (sources: readonly (SourceColumn | number | undefined)[]) =>
    sources.flatMap((source) => (typeof source === 'object' ? source.index : []));
  requireTrueRepeats(
    table,
    [...new Set(indices(curves.flatMap((curve) => [curve.direction, curve.axis]))), ...distanceColumns],
    [...taken, ...indices([...shared, ...curves.flatMap(({ speed, sd }) => [speed, sd])])],
    only,
  );
  const points = curves.flatMap((curve) => {
    const isTimed = curve.speed.quantity.key === timeOfFlight.key;
    if (isTimed && !stated)
      table.fail(
        'say which wave was timed: add a column "wave", or give "wave: skimming" or "wave: rayleigh".',
      );
    const distances = isSkimming || isTimed ? distancesOf(table, layout) : undefined;
    return readCurve(
      table,
      { ...curve, shared: isSkimming ? [] : shared, distances, isSkimming },
      correction,
    );
  });
  return typeof wide.at(0)?.axis === 'number'
    ? [...groupBy(points, (point) => point.direction).values()].flat()
    : points;
}

export interface TableSurvey {
  readonly points: DispersionPoint[];
  readonly skimming: SkimmingPoint[];
  /** Whether a column or a parameter says which wave each point is of. */
  readonly isWaveStated: boolean;
}

/** A long table, a wide one, or one direction's curve. Angles are the laboratory's. */
export function readDispersionTable(table: SourceTable, layout: DispersionLayout, warn: Warn): TableSurvey {
  const column = waveColumn(table, layout.asked);
  if (column && layout.wave) table.fail('the file has a wave column, and "wave" is given too. Remove one.');
  const isWaveStated = !!(column ?? layout.wave);
  const pointsOf = (kind: Wave) => {
    if (column ? !column.waves.has(kind) : kind !== (layout.wave ?? 'rayleigh')) return [];
    const only: RowTest | undefined = column && (({ line }) => column.byLine.get(line) === kind);
    return readWave(table, layout, isWaveStated ? kind : undefined, only, warn);
  };
  const points = pointsOf('rayleigh');
  if (!isWaveStated && (layout.from !== undefined || (table.has(nearDistance) && table.has(farDistance))))
    warn(
      `${table.file}: it has distances, as skimming points do, but is read as the Rayleigh wave's; say which with "wave: rayleigh" or "wave: skimming"`,
    );
  return { points, skimming: pointsOf('skimming') as SkimmingPoint[], isWaveStated };
}
