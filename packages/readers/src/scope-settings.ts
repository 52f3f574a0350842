// What the settings in an instrument's text export say of its time.
import type { SourceTable } from '@raystress/core';

/** Of one trace; times in µs. */
export interface StatedTiming {
  readonly start?: number;
  readonly interval?: number;
  readonly length?: number;
}

export interface ScopeSettings {
  /** The unit of time that the make's layout implies, where the header has none. */
  readonly timeUnit?: string;
  /** The time columns of a make that names them in its own way. Without any, `timingOf` is all there is. */
  readonly timeColumns?: readonly number[];
  timingOf(column: number): StatedTiming;
}

/** The cells of a setting's row, above the data or (on a Tektronix) beside them. */
type Setting = (name: RegExp) => readonly string[] | undefined;

function numberIn(cell: string | undefined, scale = 1): number | undefined {
  const value = cell ? scale * Number(cell.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** LabVIEW and Yokogawa give each trace's settings in its own column. */
function byColumn(table: SourceTable, setting: Setting): ScopeSettings | undefined {
  const isLabView = table.headers[0] === 'X_Value';
  if (!isLabView && table.headers[0] !== 'TraceName') return undefined;
  const keys = isLabView
    ? [/^X0$/, /^Delta_X$/, /^Samples$/, /^X_Unit_Label$/]
    : [/^HOffset$/, /^HResolution$/, /^BlockSize$/, /^HUnit$/];
  const [starts, intervals, lengths, units] = keys.map(setting);
  const dimension = setting(/^X_Dimension$/)?.[1] ?? 'Time';
  const timeUnit = units?.[1] || (dimension === 'Time' ? 's' : dimension);
  const scale =
    table.scaleOf(timeUnit, 'time') ??
    table.fail(`it is a record against "${timeUnit}", not time. Export the traces themselves.`);
  return {
    timeUnit,
    timeColumns: table.numericColumns.filter((index) => table.headers[index] === table.headers[0]),
    timingOf: (column) => ({
      start: numberIn(starts?.[column], scale),
      interval: numberIn(intervals?.[column], scale),
      length: numberIn(lengths?.[column]),
    }),
  };
}

export function scopeSettings(table: SourceTable): ScopeSettings {
  const rows = [...table.preamble, ...table.rows.slice(0, 30)].map(({ cells }) => cells);
  const setting: Setting = (name) => rows.find((cells) => name.test(cells[0]));
  const own = byColumn(table, setting);
  if (own) return own;
  const isScope = setting(/^lecroy|^record length$/i) ?? setting(/^segments$/i)?.[2] === 'SegmentSize';
  const timeUnit = isScope ? (setting(/^horizontal units?$/i)?.[1] ?? 's') : undefined;
  // "Sample Interval,2e-09", with its unit after it, in the next cell or implied.
  const [, text = '', next = ''] = setting(/^sampl(?:e|ing) (?:interval|period)\W*$/i) ?? [];
  const [, number, unit] = /^([-+\d.,eE]*) *(.*)$/s.exec(text) ?? [];
  const scale = unit
    ? table.scaleOf(unit, 'time')
    : (table.scaleOf(next, 'time') ?? table.scaleOf(timeUnit ?? '', 'time'));
  const timing = {
    interval: scale && numberIn(number, scale),
    length: numberIn(setting(/^record length$/i)?.[1]),
  };
  return { timeUnit, timingOf: () => timing };
}

/** Rigol gives the start and the increment in seconds, beside the units or as "t0 = …" and "tInc = …" in the header. */
export function rigolTiming(table: SourceTable): { start: number; interval: number } | undefined {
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
