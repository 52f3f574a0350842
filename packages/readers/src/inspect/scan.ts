import type { InputFile, Warn } from '@raystress/core';
import { formatList, formatNumber } from '@raystress/core/internal';
import { countOf, type Container } from '../scans/container.js';
import { TimeBase } from '../scans/time-base.js';
import { byTimes, layoutsOf, traceSets } from '../scans/trace-sets.js';
import { describeShape, valuesOf, Variables } from '../scans/variables.js';
import { attempt, describeTraces, hint, lineHints, type Inspection } from './inspection.js';

const mostListed = 40;

async function contentsOf({ arrays, others }: Container): Promise<string[]> {
  const lines: string[] = [];
  for (const array of arrays.slice(0, mostListed)) {
    const isNumber = countOf(array.shape) === 1;
    const size = isNumber
      ? formatNumber((await valuesOf(array))[0], 7)
      : `${describeShape(array)} of ${array.type}`;
    lines.push(`${array.name}: ${size}${array.unit ? ` (${array.unit})` : ''}`);
  }
  const all = [
    ...lines,
    ...others.slice(0, mostListed).map(({ name, kind }) => `${name}: ${kind}, not read`),
  ];
  const more = arrays.length + others.length - all.length;
  return more > 0 ? [...all, `and ${more} more`] : all;
}

export async function inspectScan(file: InputFile, container: Container, warn: Warn): Promise<Inspection> {
  const [{ format }, contents] = [container, await contentsOf(container)];
  if (container.warning) warn(`${file.path}: ${container.warning}`);
  const variables = new Variables(file, container);
  const sizeOf = ({ arrays }: (typeof sets)[number]) => arrays.length * countOf(arrays[0].shape);
  const sets = traceSets(variables, undefined);
  const [set, ...rivals] = sets.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  if (sets.length === 0)
    return { format, contents, notes: ['No array of one or two axes is long enough to be traces.'] };
  const notes =
    rivals.length > 0
      ? [`${formatList(rivals.map(({ name }) => `"${name}"`))} could be the traces too.`]
      : [];
  const [array] = set.arrays;
  const pieces = array.timing?.startsAnew ? array.timing.starts.length : undefined;
  const timed = byTimes(variables, layoutsOf(array, { wanted: pieces }));
  // Without times, a line is likelier to have more samples than traces.
  const layout = timed.reduce((best, other) => (other.length > best.length ? other : best));
  const count = layout.count * set.arrays.length;
  if (timed.length > 1)
    notes.push(`Its traces may be its rows or its columns: the number of positions tells which.`);
  if (array.pieceLength && array.pieceLength < layout.length && count === 1)
    notes.push(
      `It was written in ${layout.length / array.pieceLength} pieces. With as many positions, each is a trace.`,
    );
  const timeBase = new TimeBase(variables, {}, warn);
  const timing = await attempt(notes, async () => (await timeBase.of(array, layout))(0));
  const positions = variables.all('positions').find(({ shape }) => count > 1 && countOf(shape) === count);
  const hasUnit =
    positions && (await attempt(notes, () => variables.scaleOf(positions, 'positions', undefined)));
  const lacking = timing
    ? undefined
    : (['time', 'sampleRate', 'interval'] as const).find((role) => timeBase.used[role]);
  const units = {
    ...(lacking && { [lacking === 'sampleRate' ? lacking : 'time']: hint('its unit') }),
    ...(positions && !hasUnit && { positions: hint('their unit') }),
  };
  return {
    format,
    contents: [...contents, `in ${set.name}: ${describeTraces(count, layout.length, timing)}`],
    stage: {
      use: 'read/waveforms',
      with: {
        variable: container.arrays.length > 1 ? set.name : undefined,
        tracesIn: timed.length > 1 && layout.count === layout.length ? hint('rows or columns') : undefined,
        ...lineHints(count),
        ...(positions && { positions: undefined, variables: { positions: positions.name } }),
        sampleRate: timing || lacking ? undefined : hint('MHz'),
        units: Object.keys(units).length > 0 ? units : undefined,
      },
    },
    notes,
  };
}
