import { defineStage, loadTestType, param, tableParams } from '@raystress/core';
import { angleMap, selectionParams, synthetic, toTheta, withSelection } from '../../stages/shared.js';
import { wave, waves } from '../../waves.js';
import { loadColumns, plainTime } from '../load-quantities.js';
import { readLoadTable } from '../load-table.js';

const quantities = Object.values({ ...loadColumns, time: plainTime, wave });
const positive = (description: string, unit: string) =>
  param.optional(param.number(description, { unit, exclusiveMinimum: 0 }));
const angle = (description: string) =>
  param.optional(param.number(description, { unit: 'degrees', minimum: -720, maximum: 720 }));

export const loadTestStage = defineStage({
  name: 'read/load-test',
  summary:
    'Velocities or times of flight of either wave or both, in a coupon under known loads: stress components, one stress, or a force. Tension is positive, unless the header says compressive.',
  inputs: {},
  params: {
    file: param.file('A text table or an xlsx workbook, with its rows in the order measured.'),
    loadDirection: angle(
      "The load's angle, measured as the waves' is, for a stress or force with no column of it.",
    ),
    area: positive('The cross-section that a force acts on, where the file has none.', 'mm²'),
    direction: angle('The angle of the waves, where the file has none.'),
    frequency: positive('The frequency, where the file has none.', 'MHz'),
    distance: positive('The length of the unloaded path, where the file has times and no distance.', 'mm'),
    delay: param.optional(
      param.number('The time spent in wedges and cables, which is taken off every time.', { unit: 'µs' }),
    ),
    wave: param.optional(param.choice('The wave of a file with no wave column; by default rayleigh.', waves)),
    from: positive("A skimming path's nearer distance from the source, where the file has none.", 'mm'),
    to: positive('The farther one. A time of flight is between the two.', 'mm'),
    skimmingDelay: param.optional(param.number('In place of delay, for the skimming rows.', { unit: 'µs' })),
    path: param.optional(
      param.choice(
        'Whether the path stretches with the coupon. Times need it. Velocities are taken as true; with "stretches", as the unloaded length over the time.',
        ['fixed', 'stretches'],
      ),
    ),
    sd: positive(
      "Every velocity's standard deviation, where the file has none. Without either, the scatter gives it.",
      'm/s',
    ),
    angle: angleMap,
    ...tableParams(quantities),
    ...selectionParams,
    synthetic,
  },
  output: loadTestType,
  async run(_, params, context) {
    if (params.synthetic) context.markSynthetic();
    const table = await context.readTable(params.file, quantities, withSelection(params));
    return readLoadTable(table, { ...params, toTheta: (a) => toTheta(a, params.angle) }, context.warn);
  },
});
