// Traces from a table with a column or a row for each, and from the text exports of oscilloscopes.
import type { Quantity, SourceColumn, SourceTable } from '@raystress/core';
import { time } from './quantities.js';
import {
  fewestSamples,
  onlyRises,
  pickChannels,
  whichAxis,
  type Recording,
  type TraceChoice,
} from './recording.js';
import { rigolTiming, scopeSettings, type ScopeSettings, type StatedTiming } from './scope-settings.js';
import { evenTiming, requireRate, type Timing } from './time-stamps.js';

/** Only the phase of a trace is used, so its unit does not matter. */
const amplitude: Quantity = { key: 'amplitude', names: [], dimension: 'any' };
const sampleNumber: Quantity = {
  key: 'sample number',
  names: ['sample', 'index', 'n', 'sequence', 'point', 'no'],
  dimension: 'any',
};

export interface TextOptions extends TraceChoice {
  /** MHz, for a file with no time column, or with times that are rounded too coarsely. */
  readonly sampleRate?: number;
  /** Whether the parameters name the time's column or unit. */
  readonly timeIsGiven: boolean;
  /** Whether a setting above the data gives the interval or the rate. */
  readonly headerHasRate: boolean;
}

/** Whether the table has a trace to a row. A row or a column more than is wanted may be the times. */
export function hasTracesInRows(table: SourceTable, { tracesIn, wanted }: TraceChoice): boolean {
  if (tracesIn) return tracesIn === 'rows';
  const [rows, columns] = [table.rows.length, table.numericColumns.length];
  if (columns < fewestSamples || rows < fewestSamples) return columns >= fewestSamples;
  const fits = (count: number) => wanted !== undefined && (count === wanted || count === wanted + 1);
  if (!fits(rows) || !fits(columns)) return fits(rows) && columns !== 2 * (wanted ?? 0);
  const isNamed = table.headers.slice(1).some((header) => !Number.isFinite(Number(header.replace(',', '.'))));
  return isNamed ? false : table.fail(`the table is ${rows} × ${columns}, so ${whichAxis}`);
}

/** The time columns. Each serves the traces that follow it; a single one serves all. */
function timeColumns(
  table: SourceTable,
  settings: ScopeSettings,
  { sampleRate, timeIsGiven, headerHasRate }: TextOptions,
) {
  const own = settings.timeColumns;
  if (own)
    return own.map((index) => table.column(index, { ...time, sparse: own.length > 1 }, settings.timeUnit));
  const named = new Set(table.matches(time));
  const numbered = table.numericColumns.filter(
    (index) => named.has(index) || /^(?:time|t)[\s_]?\d+(?:$|[\s_([])/i.test(table.headers[index] ?? ''),
  );
  if (numbered.length > 1) return numbered.map((index) => table.column(index, { ...time, sparse: true }));
  const [first] = table.numericColumns;
  const implied = timeIsGiven ? undefined : settings.timeUnit;
  const header = table.headers[first] ?? '';
  if (implied && /^(?:time)?$/i.test(header) && table.unitsRow.length === 0)
    return [table.column(first, time, implied)];
  if (table.has(time)) return [table.require(time)];
  // PicoScope names the column in the user's language, but its unit tells. Rohde & Schwarz write only "in s".
  const hasTimeUnit = [table.unitsRow[first] ?? '', header, /[([](.*)[)\]]/.exec(header)?.[1] ?? ''].some(
    (unit) => table.scaleOf(unit, 'time'),
  );
  if (hasTimeUnit || timeIsGiven) return [table.column(first, time)];
  if (sampleRate === undefined && !headerHasRate)
    table.fail(
      'there is no time column. Give "sampleRate" in MHz, or point to it with "columns: { time: 1 }" and "units: { time: s }".',
    );
  return [];
}

function requireNoGap(table: SourceTable, lines: readonly number[], column: number): void {
  const first = table.rows.findIndex(({ line }) => line === lines[0]);
  const gap = lines.findIndex((line, i) => table.rows[first + i].line !== line);
  if (gap >= 0)
    table.fail(
      'a sample is missing in the middle of this trace. Fill it in, or export the trace again.',
      table.rows[first + gap].line,
      column,
    );
  if (lines.length < fewestSamples)
    table.fail(
      `a trace needs ${fewestSamples} samples at least, and this has ${lines.length}.`,
      lines[0],
      column,
    );
}

/** Without times, only the rows' places show that a sample is missing, and only its shape that a column is time. */
function requireBareSamples(
  table: SourceTable,
  lines: readonly number[],
  samples: readonly number[],
  column: number,
): void {
  const gap = lines.findIndex((line, i) => i > 0 && line - lines[i - 1] !== lines[1] - lines[0]);
  if (gap >= 0)
    table.fail(
      'a row is missing above this one, and there is no time column to place the rest. Fill it in.',
      lines[gap],
      column,
    );
  if (onlyRises(samples))
    table.fail(
      'this column only rises, like a time. Point to it with "columns: { time: … }", or leave it out with "channels".',
      lines[0],
      column,
    );
}

/** A column of times, or of the samples' numbers, read once for all the traces that it serves. */
class Ticks {
  private readonly own: { lines: number[]; values: number[][] };
  private timing?: Timing;

  constructor(
    private readonly table: SourceTable,
    private readonly column: SourceColumn,
    private readonly sampleRate: number | undefined,
  ) {
    this.own = table.read([{ ...column, quantity: { ...column.quantity, sparse: true } }]);
  }

  read(trace: SourceColumn, stated: StatedTiming): { samples: number[]; timing: Timing } {
    const { table, column, own } = this;
    const alone = table.read([{ ...trace, quantity: { ...amplitude, sparse: true } }]);
    const isWhole = own.lines.length === table.rows.length || column.quantity.sparse;
    const isAlike =
      isWhole &&
      alone.lines.length === own.lines.length &&
      alone.lines.every((line, i) => line === own.lines[i]);
    const { lines, values } = isAlike ? alone : table.read([trace, column]);
    requireNoGap(table, lines, trace.index);
    const timing = isAlike
      ? (this.timing ??= this.timingOf(own.values[0], lines, stated))
      : this.timingOf(values[1], lines, stated);
    return { samples: values[0], timing };
  }

  private timingOf(times: readonly number[], lines: readonly number[], stated: StatedTiming): Timing {
    const { table, column, sampleRate } = this;
    // Coarse times cannot always show a lost row, but a stated length can.
    const canRebuild = column.quantity.key === time.key && (stated.length ?? 0) !== times.length + 1;
    const intervals = [stated.interval, sampleRate && 1 / sampleRate].filter(
      (value): value is number => !!value,
    );
    const written = () =>
      table.rows
        .filter(({ line }) => line >= lines[0] && line <= lines[lines.length - 1])
        .map(({ cells }) => cells[column.index]);
    return evenTiming(
      times,
      (problem, at) =>
        table.fail(
          `time must advance evenly, but ${problem(' µs')}. Export one whole record, with more digits${intervals.length > 0 ? '' : ', or give "sampleRate"'}.`,
          lines[at],
          column.index,
        ),
      canRebuild ? { intervals, start: stated.start, written, scale: column.scale } : undefined,
    );
  }
}

/** The columns of a table that are time or a count of samples, and those that are traces. */
export function traceColumns(table: SourceTable, options: TextOptions) {
  const [settings, rigol] = [scopeSettings(table), rigolTiming(table)];
  const counter =
    rigol && table.unitsRow.length > 0
      ? table.column(table.numericColumns[0], sampleNumber)
      : table.find(sampleNumber);
  const clocks = rigol ? [] : timeColumns(table, settings, options);
  const ticks = new Set([counter, ...clocks].map((column) => column?.index));
  const traces = table.numericColumns.filter(
    (index) => !ticks.has(index) && !(settings.timeColumns && table.headers[index] === 'Comment'),
  );
  return { settings, rigol, counter, clocks, traces };
}

export interface TableRecordings {
  /** Each with its place among all the table's traces. */
  readonly recordings: (Recording & { readonly place: number })[];
  readonly count: number;
  /** Without a time column or an instrument's own layout, starts and intervals are counted in samples. */
  readonly isTimed: boolean;
}

/** Every trace in a table with a column for each, or those that `channels` picks. */
export function readRecordings(table: SourceTable, options: TextOptions): TableRecordings {
  const { settings, rigol, counter, clocks, traces } = traceColumns(table, options);
  const { sampleRate } = options;
  const nameOf = (index: number) => table.headers[index] ?? `column ${index + 1}`;
  const chosen = pickChannels(traces, options.channels, nameOf, (message) => table.fail(message));
  if (chosen.length === 0) table.fail('there is a time column but no trace.');
  const ticksOf = new Map<SourceColumn, Ticks>();
  const isTimed = clocks.length > 0 || !!(rigol ?? settings.timeColumns);
  const places = new Map(traces.map((index, place) => [index, place]));
  const columns = chosen.map((index) => table.column(index, amplitude));

  const recordings = columns.map((column) => {
    const { index } = column;
    const stated = settings.timingOf(index);
    const nearest = clocks.findLast((candidate) => candidate.index < index) ?? clocks.at(0);
    // An instrument's one time column is that of its first trace, which the others need not share.
    const first = nearest && settings.timingOf(nearest.index + 1);
    const clock =
      stated.interval && (first?.interval !== stated.interval || first.start !== stated.start)
        ? undefined
        : nearest;
    const tickColumn = clock ?? counter;
    let samples: number[], timing: Timing;
    if (tickColumn) {
      const ticks = ticksOf.get(tickColumn) ?? new Ticks(table, tickColumn, sampleRate);
      ticksOf.set(tickColumn, ticks);
      ({ samples, timing } = ticks.read(column, stated));
    } else {
      const { lines, values } = table.read([column]);
      requireNoGap(table, lines, index);
      requireBareSamples(table, lines, rigol || settings.timeColumns ? [] : values[0], index);
      [samples, timing] = [
        values[0],
        { start: table.rows.findIndex(({ line }) => line === lines[0]), interval: 1 },
      ];
    }
    if (isTimed && !clock) {
      // What one step of a count of samples is in time.
      const { start = 0, interval = 1 / (sampleRate ?? NaN) } = rigol ?? stated;
      if (!(interval > 0))
        table.fail('the settings give no interval between samples. Give "sampleRate" in MHz.');
      timing = { start: start + timing.start * interval, interval: timing.interval * interval };
    }
    if (isTimed) requireRate(timing, sampleRate, (message) => table.fail(message));
    const doubles = Float64Array.from(samples);
    return {
      name: nameOf(index),
      ...timing,
      place: places.get(index) ?? 0,
      length: doubles.length,
      read: () => doubles,
    };
  });
  return { recordings, count: traces.length, isTimed };
}
