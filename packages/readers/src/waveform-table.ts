// Traces from a table with a column for each, and from the exports of Rigol, Keysight, PicoScope, Tektronix and LeCroy.
import { formatNumber, type Quantity, type SourceTable, type Trace } from '@raystress/core';
import { time } from './quantities.js';

export type Recording = Omit<Trace, 'position'> & { readonly name: string };

/** Only the phase of a trace is used, so its unit does not matter. */
const amplitude: Quantity = { key: 'amplitude', names: [], dimension: 'any' };
const sampleNumber: Quantity = {
  key: 'sample number',
  names: ['sample', 'index', 'n', 'sequence', 'point', 'no'],
  dimension: 'any',
};

export interface Timing {
  /** MHz, for a file with no time column. */
  readonly sampleRate?: number;
  /** Whether the parameters name the time's column or unit. */
  readonly timeIsGiven: boolean;
}

/** The cells after a setting's name, above the data or (on a Tektronix) beside them. */
function setting(table: SourceTable, name: RegExp): readonly string[] | undefined {
  return [...table.preamble, ...table.rows.slice(0, 30)]
    .find(({ cells }) => name.test(cells[0]))
    ?.cells.slice(1);
}

/** The unit of time that a make's layout implies, where the header has none. */
function impliedTimeUnit(table: SourceTable): string | undefined {
  if (!setting(table, /^lecroy|^record length$/i) && setting(table, /^segments$/i)?.[1] !== 'SegmentSize')
    return undefined;
  return setting(table, /^horizontal units?$/i)?.[0] ?? 's';
}

/** The least-squares line through the times, which rounding leaves uneven. A gap or a jump is refused. */
function evenTiming(table: SourceTable, times: readonly number[], lines: readonly number[], column: number) {
  const count = times.length;
  const middle = (count - 1) / 2;
  const centre = times.reduce((total, value) => total + value - times[0], 0) / count + times[0];
  const interval =
    times.reduce((total, value, i) => total + (value - centre) * (i - middle), 0) /
    ((count * (count * count - 1)) / 12);
  const steps = times.map((value, i) => (i === 0 ? 0 : Math.abs(value - times[i - 1] - interval)));
  const isEven =
    interval > 0 &&
    times.every(
      (value, i) =>
        steps[i] < 0.75 * interval && Math.abs(value - centre - (i - middle) * interval) < 0.45 * interval,
    );
  if (!isEven) {
    const worst = steps.reduce((at, step, i) => (step > steps[at] ? i : at), Math.min(1, count - 1));
    const step = formatNumber(times[worst] - (times[worst - 1] ?? times[0]));
    table.fail(
      `time must advance evenly, but steps by ${step} µs here and ${formatNumber(interval)} µs on average. Export one whole record, with more digits.`,
      lines[worst],
      column,
    );
  }
  return { start: centre - middle * interval, interval };
}

/** Rigol gives the start and the increment in seconds, beside the units or as "t0 = …" and "tInc = …" in the header. */
function rigolTiming(table: SourceTable): { start: number; interval: number } | undefined {
  const [start, interval] = [
    ['start', 't0'],
    ['increment', 'tInc'],
  ].map(
    ([name, symbol]) =>
      table.unitsRow[table.headers.findIndex((header) => header.toLowerCase() === name)] ??
      table.headers.map((header) => new RegExp(`^${symbol} *= *(.*?)s?$`).exec(header)?.[1]).find(Boolean),
  );
  if (start === undefined || interval === undefined) return undefined;
  const [first, step] = [start, interval].map((cell) => 1e6 * Number(cell.replace(',', '.')));
  if (!(step > 0 && Number.isFinite(first + step)))
    table.fail(`Start and Increment must be times, not "${start}" and "${interval}".`);
  return { start: first, interval: step };
}

/** The time columns. Each serves the traces that follow it; a single one serves all. */
function timeColumns(table: SourceTable, { sampleRate, timeIsGiven }: Timing) {
  const named = table.matches(time);
  const numbered = table.numericColumns.filter(
    (index) => named.includes(index) || /^(?:time|t)[\s_]?\d+(?:$|[\s_([])/i.test(table.headers[index] ?? ''),
  );
  if (numbered.length > 1) return numbered.map((index) => table.column(index, { ...time, sparse: true }));
  const [first] = table.numericColumns;
  const implied = timeIsGiven ? undefined : impliedTimeUnit(table);
  const header = table.headers[first] ?? '';
  if (implied && /^(?:time)?$/i.test(header) && table.unitsRow.length === 0)
    return [table.column(first, time, implied)];
  if (table.has(time)) return [table.require(time)];
  // PicoScope names the column in the user's language, but its unit tells.
  const hasTimeUnit = [table.unitsRow[first] ?? '', /[([](.*)[)\]]/.exec(header)?.[1] ?? ''].some((unit) =>
    table.scaleOf(unit, 'time'),
  );
  if (hasTimeUnit || timeIsGiven) return [table.column(first, time)];
  if (sampleRate === undefined)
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
  if (lines.length < 16)
    table.fail(`a trace needs 16 samples at least, and this has ${lines.length}.`, lines[0], column);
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
  if (samples.length > 0 && samples.every((value, i) => i === 0 || value > samples[i - 1]))
    table.fail(
      'this column only rises, like a time. Point to it with "columns: { time: … }", or leave it out with "channels".',
      lines[0],
      column,
    );
}

/** Every trace in a table, or those that `channels` names by header or by number among the traces. */
export function readRecordings(
  table: SourceTable,
  timing: Timing,
  channels?: readonly (string | number)[],
): Recording[] {
  const rigol = rigolTiming(table);
  const counter =
    rigol && table.unitsRow.length > 0
      ? table.column(table.numericColumns[0], sampleNumber)
      : table.find(sampleNumber);
  const clocks = rigol ? [] : timeColumns(table, timing);
  const all = table.numericColumns.filter(
    (index) => index !== counter?.index && !clocks.some((clock) => clock.index === index),
  );
  const chosen =
    channels?.map((channel) => {
      const index =
        typeof channel === 'number'
          ? all[channel - 1]
          : all.find((i) => table.headers[i]?.toLowerCase() === channel.toLowerCase());
      return (
        index ??
        table.fail(
          `there is no channel ${channel}. The ${all.length} traces are: ${all.map((i) => table.headers[i] ?? `column ${i + 1}`).join(', ')}.`,
        )
      );
    }) ?? all;
  if (chosen.length === 0) table.fail('there is a time column but no trace.');

  return chosen.map((index) => {
    const clock = clocks.findLast((candidate) => candidate.index < index) ?? clocks.at(0);
    const ticks = clock ?? counter;
    const { lines, values } = table.read([table.column(index, amplitude), ...(ticks ? [ticks] : [])]);
    requireNoGap(table, lines, index);
    if (!ticks) requireBareSamples(table, lines, rigol ? [] : values[0], index);
    const recording = {
      name: table.headers[index] ?? `column ${index + 1}`,
      samples: Float64Array.from(values[0]),
    };
    const { start, interval } = ticks
      ? evenTiming(table, values[1], lines, ticks.index)
      : { start: table.rows.findIndex(({ line }) => line === lines[0]), interval: 1 };
    // What one step of a count of samples is in time.
    const step = clock
      ? { start: 0, interval: 1 }
      : (rigol ?? { start: 0, interval: 1 / (timing.sampleRate ?? NaN) });
    const times = { start: step.start + start * step.interval, interval: interval * step.interval };
    if (timing.sampleRate && Math.abs(timing.sampleRate * times.interval - 1) > 1e-4)
      table.fail(
        `the times give ${formatNumber(1 / times.interval, 6)} MHz, but sampleRate is ${timing.sampleRate}. Remove sampleRate, or check the time's unit.`,
      );
    return { ...recording, ...times };
  });
}
