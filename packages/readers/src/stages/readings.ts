import { defineStage, param, readingsType, tableParams } from '@raystress/core';
import { readingsQuantities, readReadingsTable } from '../readings-table.js';
import { angleMap, selectionParams, synthetic, toTheta, withSelection } from './shared.js';

export const readingsStage = defineStage({
  name: 'read/readings',
  summary:
    'Stresses measured by other means: depth, any of s11, s22 and s12 or one stress, equibiaxial or along an angle, and their sd. An empty cell is no reading.',
  inputs: {},
  params: {
    file: param.file('A text table or an xlsx workbook.'),
    sd: param.optional(
      param.number('The standard deviation of every reading, where the file has none.', {
        unit: 'MPa',
        minimum: 0.01,
      }),
    ),
    angle: angleMap,
    ...tableParams(readingsQuantities),
    ...selectionParams,
    synthetic,
  },
  output: readingsType,
  async run(_, params, context) {
    if (params.synthetic) context.markSynthetic();
    const table = await context.readTable(params.file, readingsQuantities, withSelection(params));
    return readReadingsTable(
      table,
      {
        sd: params.sd,
        asked: Object.keys(params.columns ?? {}),
        toTheta: params.angle && ((a) => toTheta(a, params.angle)),
      },
      context.warn,
    );
  },
});
