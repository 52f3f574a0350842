// One part's rows of a log, checked against one another. A row that cannot be right stops the part's verdict.
import { InputError, type DateOrder, type LogEntry, type PartLog, type TableRow } from '@raystress/core';
import { formatNumber, messageOf, parseDate } from '@raystress/core/internal';

export type LogRow = TableRow<{
  readonly date: string;
  readonly exposure: number;
  readonly survey: string;
  readonly xray?: string;
  readonly spot?: string;
  readonly operator?: string;
  readonly instrument?: string;
  readonly procedure?: string;
  /** mm. */
  readonly radius?: number;
  /** °C. */
  readonly temperature?: number;
}>;

export interface LogOptions {
  /** By default that of the exposure's heading. */
  readonly unit?: string;
  readonly dateOrder?: DateOrder;
}

/** Aluminium's Rayleigh wave changes by about 0.8 m/s for each kelvin, so more than this is no small offset. */
const temperatureTolerance = 3;
const ownColumns = [
  'part',
  'date',
  'exposure',
  'survey',
  'xray',
  'spot',
  'operator',
  'instrument',
  'procedure',
];

const fault = ({ $source: { file, line } }: LogRow, message: string) =>
  new InputError(`${file}:${line}: ${message}.`);
const cellOf = ({ $source }: LogRow, column: string) => $source.cells[column].text;

interface Dated {
  readonly row: LogRow;
  readonly date: string;
}

function dated(row: LogRow, dateOrder: DateOrder | undefined): Dated {
  try {
    return { row, date: parseDate(row.date, dateOrder ?? row.$source.cells.date.dateOrder) };
  } catch (error) {
    throw fault(row, messageOf(error));
  }
}

function checkOrder(sorted: readonly Dated[], unit: string): void {
  sorted.slice(1).forEach(({ row, date }, i) => {
    const before = sorted[i];
    const isSameExposure = row.exposure === before.row.exposure;
    if (isSameExposure && date === before.date)
      throw fault(
        row,
        `the row repeats line ${before.row.$source.line}: both are of ${date}, at ${row.exposure} ${unit}. Keep one`,
      );
    if (isSameExposure && row.exposure === 0)
      throw fault(
        row,
        `line ${before.row.$source.line} is at exposure 0 too, and a part has one reference. Keep one`,
      );
    if (date < before.date)
      throw fault(
        row,
        `the exposure runs backwards: ${row.exposure} ${unit} on ${date}, but ${before.row.exposure} on ${before.date}, on line ${before.row.$source.line}`,
      );
  });
}

function checkFiles(rows: readonly LogRow[]): void {
  for (const column of ['survey', 'xray'] as const)
    rows.forEach((row, i) => {
      const twin = row[column] && rows.slice(0, i).find((other) => other[column] === row[column]);
      if (twin)
        throw fault(
          row,
          `the ${column} "${cellOf(row, column)}" is also that of line ${twin.$source.line}. One file cannot serve two inspections`,
        );
    });
}

/** A survey cancels against its reference only at the same place. An empty cell is taken to be the reference's. */
function checkPlace([made, ...later]: readonly LogRow[]): void {
  for (const column of ['spot', 'radius'] as const) {
    const same = (value: string | number | undefined) =>
      String(value ?? '')
        .trim()
        .toLowerCase();
    const other = later.find((row) => row[column] !== undefined && same(row[column]) !== same(made[column]));
    if (other)
      throw fault(
        other,
        `the ${column} is "${cellOf(other, column)}", but the reference on line ${made.$source.line} has ${made[column] === undefined ? 'none' : `"${cellOf(made, column)}"`}. ` +
          'A survey is judged against a reference of the same spot, so give each spot a name of its own in the column "part"',
      );
  }
}

function entryOf({ row, date }: Dated, made: LogRow): LogEntry {
  const { exposure, survey, spot = made.spot, operator, instrument, procedure, $source } = row;
  const further = Object.entries($source.cells)
    .filter(([column, { text }]) => !ownColumns.includes(column) && text.trim() !== '')
    .map(([, { header, text }]) => [header, text] as const);
  return {
    date,
    exposure,
    survey,
    surveyName: cellOf(row, 'survey'),
    spot,
    operator,
    instrument,
    procedure,
    further: Object.fromEntries(further),
  };
}

export function partLog(
  part: string,
  rows: readonly LogRow[],
  options: LogOptions,
  warn: (message: string) => void,
): PartLog {
  if (rows.length === 0) throw new InputError(`${part} has no rows`);
  const unit = options.unit ?? rows[0].$source.cells.exposure.unit ?? 'units';
  const sorted = rows
    .map((row) => dated(row, options.dateOrder))
    .sort((a, b) => a.row.exposure - b.row.exposure || a.date.localeCompare(b.date));
  const ordered = sorted.map(({ row }) => row);
  const [made] = ordered;
  if (made.exposure !== 0)
    throw fault(
      made,
      `${part} has no reference: its first row is at ${made.exposure} ${unit}. Add its row at exposure 0, with its survey and X-ray readings as made`,
    );
  checkOrder(sorted, unit);
  if (made.xray === undefined)
    throw fault(made, 'the row at exposure 0 has no xray, and those readings are the baseline');
  checkFiles(ordered);
  checkPlace(ordered);
  for (const { row, date } of sorted) {
    row.$source.warnings?.forEach(warn);
    const warmer = (row.temperature ?? NaN) - (made.temperature ?? NaN);
    if (Math.abs(warmer) > temperatureTolerance)
      warn(
        `on ${date} the part was ${formatNumber(Math.abs(warmer), 2)} K ${warmer > 0 ? 'warmer' : 'colder'} than for its reference. ` +
          'Temperature shifts every velocity and is not corrected for, so see that offsetSd covers it',
      );
    if (row.instrument && made.instrument && row.instrument !== made.instrument)
      warn(
        `on ${date} the instrument was not the reference's, so any difference between the two is read as a change of the part`,
      );
  }
  return { part, unit, entries: sorted.map((each) => entryOf(each, made)) };
}
