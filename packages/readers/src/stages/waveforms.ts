import {
  defineStage,
  formatList,
  InputError,
  param,
  sharedParams,
  tableParams,
  waveformsType,
  type Param,
} from '@raystress/core';
import { time } from '../quantities.js';
import { readRecordings, type Recording } from '../waveform-table.js';
import { angleMap, oneOfFileAndFiles, synthetic, toTheta } from './shared.js';

const channel: Param<string | number> = { schema: { type: ['string', 'integer'], minimum: 1 } };

export const waveformsStage = defineStage({
  name: 'read/waveforms',
  summary:
    'Traces along one line: a file with a column for each position, or an oscilloscope export for each.',
  inputs: {},
  params: {
    file: param.optional(param.file('One file with a column for each position.')),
    files: param.optional(
      param.list('One file for each position, in the order of positions.', param.file('Its path.'), {
        maxItems: 4096,
      }),
    ),
    positions: sharedParams.positions,
    direction: sharedParams.direction,
    angle: angleMap,
    sampleRate: param.optional(
      param.number('For files with no time column.', { unit: 'MHz', exclusiveMinimum: 0 }),
    ),
    channels: param.optional(
      param.list(
        'The traces to take from each file, by header or by number from 1; by default all.',
        channel,
      ),
    ),
    ...tableParams([time]),
    synthetic,
  },
  output: waveformsType,
  check: oneOfFileAndFiles,
  async run(_, params, context) {
    if (params.synthetic) context.markSynthetic();
    const { positions, sampleRate, channels } = params;
    const timeIsGiven = (params.columns?.time ?? params.units?.time) !== undefined;
    const recordings: Recording[] = [];
    for (const file of params.files ?? [params.file ?? ''])
      recordings.push(
        ...readRecordings(
          await context.readTable(file, [time], params),
          { sampleRate, timeIsGiven },
          channels,
        ),
      );
    if (recordings.length !== positions.length)
      throw new InputError(
        `there are ${positions.length} positions but ${recordings.length} traces (${formatList(
          recordings.map(({ name }) => name),
          5,
        )}). ` + 'Give one position for each, or pick the traces with "channels".',
      );
    if (recordings.every(({ samples }, i) => samples[0] === positions[i]))
      throw new InputError(
        'the first row holds the positions, and would be read as a sample. Write them as "10 mm", or remove the row.',
      );
    const headed = recordings.map(({ name }) => Number(/^(\d+(?:\.\d+)?) ?mm$/.exec(name)?.[1]));
    if (
      headed.every(Number.isFinite) &&
      headed.some((position, i) => Math.abs(position - headed[0] - (positions[i] - positions[0])) > 1e-6)
    )
      context.warn(
        `the headers give positions ${formatList(headed, 4)} mm, but those of the parameter are used`,
      );
    return {
      direction: toTheta(params.direction, params.angle),
      traces: recordings.map(({ start, interval, samples }, i) => ({
        position: positions[i],
        start,
        interval,
        samples,
      })),
    };
  },
});
