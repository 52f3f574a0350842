import { defineStage, param, sharedParams, tableParams, waveformsType, type Param } from '@raystress/core';
import { limits, objectSchema } from '@raystress/core/internal';
import { time } from '../quantities.js';
import type { Channels } from '../recording.js';
import { angleMap, oneOfFileAndFiles, synthetic, toTheta } from './shared.js';

type Range = { readonly from: number; readonly to: number; readonly step: number };

const channelNumber = (description: string) =>
  param.integer(description, { minimum: 1, maximum: limits.tableRows });
const channels: Param<Channels | Range> = {
  schema: {
    ...objectSchema({
      from: channelNumber('The first of a range of them.'),
      to: channelNumber('The last.'),
      step: param.integer('From one to the next.', { default: 1 }),
    }),
    type: ['array', 'object'],
    description:
      'The traces to take from each file: a list of names or numbers from 1, or a range. By default all.',
    items: { type: ['string', 'integer'], minimum: 1 },
    minItems: 1,
    maxItems: limits.rangeLength,
  },
};
const isRange = (given: Channels | Range | undefined): given is Range => !!given && 'from' in given;
const lengthOf = ({ from, to, step }: Range) => Math.floor((to - from) / step) + 1;

const positions: typeof sharedParams.positions = {
  ...sharedParams.positions,
  schema: {
    ...sharedParams.positions.schema,
    description:
      "The distance of each trace from the source. By default, what a table's headers state, as 5 mm does.",
  },
};

const name = (description: string) => param.optional(param.text(description));
const unit = param.optional<string>({ schema: { type: 'string' } });

export const waveformsStage = defineStage({
  name: 'read/waveforms',
  summary:
    'Traces along one line, from tables, oscilloscope exports, or MATLAB, NumPy, HDF5, LeCroy, Tektronix, TDMS or UFF 58 files.',
  inputs: {},
  params: {
    file: param.optional(param.file('One file with a trace for each position.')),
    files: param.optional(
      param.list('One file for each position, in the order of positions.', param.file('Its path.'), {
        maxItems: limits.traces,
      }),
    ),
    positions: param.optional(positions),
    direction: sharedParams.direction,
    angle: angleMap,
    sampleRate: param.optional(
      param.number('For files with no times, or with times rounded to too few digits.', {
        unit: 'MHz',
        exclusiveMinimum: 0,
      }),
    ),
    channels: param.optional(channels),
    tracesIn: param.optional(
      param.choice('Where the number of positions does not tell which are the traces.', ['rows', 'columns']),
    ),
    variable: name(
      'The array of a binary file, such as scan.data; or a group of vectors, or a pattern such as trace*.',
    ),
    variables: param.optional(
      param.object(
        'Other variables of a binary file, or settings above a table, where their names are unusual.',
        {
          time: name('The time of each sample.'),
          sampleRate: name('The rate of sampling.'),
          interval: name('The time between samples.'),
          start: name('The time of the first sample: one for all traces, or one for each.'),
          positions: name('The distance of each trace from the source, in place of positions.'),
        },
      ),
    ),
    ...tableParams([time]),
    units: param.optional(
      param.object('The unit of a column or variable for which the file gives none.', {
        time: unit,
        sampleRate: unit,
        positions: unit,
      }),
    ),
    synthetic,
  },
  output: waveformsType,
  check(params) {
    const { variables, channels: picked } = params;
    if (params.positions && variables?.positions !== undefined)
      return 'give either positions or variables.positions, not both';
    if ([variables?.time, variables?.sampleRate, variables?.interval].filter(Boolean).length > 1)
      return 'give only one of variables.time, variables.sampleRate and variables.interval';
    if (variables?.time && variables.start)
      return 'variables.time gives the start too, so remove variables.start';
    if (isRange(picked) && !(lengthOf(picked) >= 1 && lengthOf(picked) <= limits.traces))
      return `channels must be a range of 1 to ${limits.traces} traces, with a step that leads from ${picked.from} to ${picked.to}`;
    return oneOfFileAndFiles(params);
  },
  async run(_, params, context) {
    if (params.synthetic) context.markSynthetic();
    const given = params.channels;
    const picked = isRange(given)
      ? Array.from({ length: lengthOf(given) }, (_, i) => given.from + i * given.step)
      : given;
    const { readLine } = await import('../line.js');
    return {
      direction: toTheta(params.direction, params.angle),
      traces: await readLine(params.files ?? [params.file ?? ''], { ...params, channels: picked }, context),
    };
  },
});
