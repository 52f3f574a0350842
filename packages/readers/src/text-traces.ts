// The traces of a table, timed by its own columns or else by the settings above them.
import { InputError, type InputFile, type SourceTable, type Warn } from '@raystress/core';
import { positionIn } from './header-positions.js';
import { headerSettings } from './header-settings.js';
import type { Recording } from './recording.js';
import type { NamedArray } from './scans/container.js';
import { samplerOver } from './scans/numeric.js';
import { TimeBase, type TimeOptions } from './scans/time-base.js';
import { unusedSettings } from './scans/unused-settings.js';
import { Variables, type ByRole } from './scans/variables.js';
import { requireRate } from './time-stamps.js';
import { readRecordings, type TextOptions } from './waveform-table.js';

export interface TextTraceOptions extends TimeOptions, Omit<TextOptions, 'timeIsGiven' | 'headerHasRate'> {
  readonly columns?: { readonly time?: string | number };
  readonly variables?: ByRole;
}

/** Whether the first column could be times, which `units.time` is then the unit of. */
function leadsWithRise({ rows, numericColumns: [first] }: SourceTable): boolean {
  const values = rows.slice(0, 1000).map(({ cells }) => Number.parseFloat(cells[first]?.replace(',', '.')));
  return !values.some((value, i) => value < values[i - 1]) && values[0] !== values.at(-1);
}

/** Whether the settings above a table give its interval or rate. */
export const statesRate = (variables: Variables): boolean =>
  variables.all('interval').length + variables.all('sampleRate').length > 0;

/** `table` is `whole`, or its transpose. */
export async function readTextTraces(
  file: InputFile,
  [whole, table]: readonly [SourceTable, SourceTable],
  options: TextTraceOptions,
  warn: Warn,
): Promise<Recording[]> {
  const { variables: given = {} } = options;
  if ((options.variable ?? given.time ?? given.positions) !== undefined)
    throw new InputError(
      `${file.path} is a table, which has no variables but the settings above its data. Use "channels", "columns" and "positions".`,
    );
  const variables = new Variables(file, headerSettings(whole), given);
  const headerHasRate = statesRate(variables);
  const mayBeHeaders = (headerHasRate || variables.all('start').length > 0) && !leadsWithRise(table);
  const timeIsGiven =
    options.columns?.time !== undefined || (options.units?.time !== undefined && !mayBeHeaders);
  const { recordings, count, isTimed } = readRecordings(table, { ...options, timeIsGiven, headerHasRate });
  const [{ length }] = recordings;
  const array: NamedArray = {
    name: 'the traces',
    parent: '',
    shape: [count, length],
    type: 'float64',
    order: 'C',
    load: () => Promise.resolve(samplerOver([])),
  };
  const layout = { count, length, traceStep: length, sampleStep: 1 };
  const timeBase = new TimeBase(variables, options, warn);
  if (isTimed && (given.interval ?? given.sampleRate) !== undefined)
    variables.fail('it has times of its own, so of "variables" only the start can be given.');
  const timingOf = isTimed ? undefined : await timeBase.of(array, layout);
  const startOf = isTimed && given.start !== undefined ? await timeBase.startsOf(array, layout) : undefined;
  const settingsOf = await unusedSettings(variables, [array], count, timeBase.taken);
  if (timeBase.taken.size > 0) file.note({ variables: timeBase.used });
  return recordings.map(({ place, ...recording }) => {
    const step = timingOf?.(place);
    const timing = step
      ? { start: step.start + recording.start * step.interval, interval: recording.interval * step.interval }
      : startOf && { start: startOf(place), interval: recording.interval, doubt: undefined };
    if (timing) requireRate(timing, options.sampleRate, (message) => table.fail(message));
    return { ...recording, ...timing, headed: positionIn(recording.name, file), unused: settingsOf(place) };
  });
}
