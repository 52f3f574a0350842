// Traces from any binary container.
import type { InputFile, Warn } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { onlyRises, pickChannels, type Recording, type TraceChoice } from '../recording.js';
import { countOf, ofTrace, type Container, type NamedArray } from './container.js';
import { sizeOf } from './numeric.js';
import { TimeBase, type TimeOptions } from './time-base.js';
import { chooseTraces, inOrder } from './trace-sets.js';
import { unusedSettings } from './unused-settings.js';
import { describeShape, longAxes, valuesOf, Variables, type ByRole } from './variables.js';

export interface ScanOptions extends TraceChoice, TimeOptions {
  readonly variables?: ByRole;
  readonly units?: ByRole;
  /** The bytes that the stage's other files have left it, which it lessens. */
  readonly budget: { bytes: number };
}

/** mm, from the variable that the parameters name: a vector, or a number in each element of a struct array. */
async function positionsOf(variables: Variables, unit: string | undefined): Promise<number[]> {
  const arrays = variables.all('positions');
  const positions: number[] = [];
  for (const array of inOrder(arrays)) {
    if (longAxes(array).length > 1 || positions.length + countOf(array.shape) > limits.traces)
      variables.fail(
        `variables.positions must be a list of at most ${limits.traces} numbers, but ${array.name} is ${describeShape(array)}.`,
      );
    const scale =
      variables.scaleOf(array, 'positions', unit) ??
      variables.fail(`"${array.name}" has no unit. Give it as "units: { positions: mm }".`);
    for (const value of await valuesOf(array)) {
      if (!(value >= 0 && value < Infinity))
        variables.fail(
          `${array.name} holds ${value}, but a position is a distance from the source, so zero or more.`,
        );
      positions.push(Number((value * scale).toPrecision(array.type === 'float32' ? 7 : 14)));
    }
  }
  return positions;
}

function requireSound(variables: Variables, { name, read }: Recording): void {
  const samples = read();
  for (let i = 0; i < samples.length; i++)
    if (!Number.isFinite(samples[i]))
      variables.fail(
        `sample ${i + 1} of ${name} is ${samples[i]}. Fill it in, or leave the trace out with "channels".`,
      );
  if (onlyRises(samples))
    variables.fail(
      `${name} only rises, like a time. Check "positions" and "variable", or leave it out with "channels".`,
    );
}

export async function readScan(
  file: InputFile,
  container: Container,
  options: ScanOptions,
  warn: Warn,
): Promise<{ recordings: Recording[]; positions?: number[] }> {
  const variables = new Variables(file, container, options.variables);
  if (container.warning) warn(`${file.path}: ${container.warning}`);
  const positions =
    options.variables?.positions === undefined
      ? undefined
      : await positionsOf(variables, options.units?.positions);
  const wanted = options.channels ? undefined : (positions?.length ?? options.wanted);
  const set = chooseTraces(variables, { ...options, wanted });
  const places = set.arrays.flatMap((array, member) => {
    const { count, length } = set.layoutOf(array);
    if (length > limits.traceSamples || count > limits.tableRows)
      variables.fail(
        `${array.name} is ${describeShape(array)}, and the limit is ${limits.traceSamples} samples to a trace and ${limits.tableRows} traces.`,
      );
    return Array.from({ length: count }, (_, trace) => ({
      array,
      trace,
      count,
      first: member * count - Number(set.leadsWithTime),
    }));
  });
  const total = places.length - Number(set.leadsWithTime);
  const nameOf = ({ array, trace, count }: (typeof places)[number]) =>
    count > 1 ? `trace ${trace + 1} of ${array.name}` : array.name;
  const chosen = pickChannels(places.slice(Number(set.leadsWithTime)), options.channels, nameOf, (message) =>
    variables.fail(message),
  );
  if (chosen.length > limits.traces)
    variables.fail(
      `there are ${chosen.length} traces, and the limit is ${limits.traces}. Pick some with "channels".`,
    );
  const arrays = [...new Set(chosen.map(({ array }) => array))];
  const bytes = arrays.reduce((total, { shape, type }) => total + countOf(shape) * sizeOf(type), 0);
  if ((options.budget.bytes -= Math.max(bytes, container.heldBytes)) < 0)
    variables.fail(
      `the traces take more than ${limits.largeFileBytes / 2 ** 20} MB unpacked, which is the limit. Save fewer or shorter ones.`,
    );

  const timeBase = new TimeBase(variables, options, warn);
  const open = async ({ array, first }: (typeof places)[number]) => {
    const layout = set.layoutOf(array);
    const sampler = await array.load();
    const read = (trace: number) => sampler(trace * layout.traceStep, layout.sampleStep, layout.length);
    const leading = set.leadsWithTime ? read(0) : undefined;
    if (leading && !onlyRises(leading))
      variables.fail(
        `there are ${layout.count - 1} positions but ${array.name} has ${layout.count} traces. Give one position for each, or pick the traces with "channels".`,
      );
    return {
      read,
      length: layout.length,
      timingOf: await timeBase.of(array, layout, leading, { first, total }),
    };
  };
  const opened = new Map<NamedArray, Awaited<ReturnType<typeof open>>>();
  const recordings: Recording[] = [];
  for (const place of chosen) {
    const source = opened.get(place.array) ?? (await open(place));
    opened.set(place.array, source);
    const { start, interval } = source.timingOf(place.trace);
    const { stamps } = place.array.timing ?? {};
    const recording = {
      name: nameOf(place),
      start,
      interval,
      stamp: stamps && ofTrace(stamps, place.trace),
      length: source.length,
      read: () => source.read(place.trace),
    };
    requireSound(variables, recording);
    recordings.push(recording);
  }
  const settingsOf = await unusedSettings(variables, set.arrays, total, timeBase.taken);
  const [{ shape, type }] = arrays;
  file.note({
    format: container.format,
    variable: arrays.length === 1 ? arrays[0].name : arrays.map(({ name }) => name),
    shape,
    type,
    tracesIn: set.layoutOf(arrays[0]).tracesIn,
    variables: { ...timeBase.used, positions: options.variables?.positions },
  });
  return {
    recordings: recordings.map((recording, i) => ({
      ...recording,
      unused: settingsOf(chosen[i].first + chosen[i].trace),
    })),
    positions,
  };
}
