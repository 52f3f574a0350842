import {
  defineStage,
  depthQuantity,
  formatList,
  inPlaneComponents,
  param,
  readingsType,
  tableParams,
  type StressReading,
} from '@raystress/core';
import { components, stressSd } from '../quantities.js';
import { synthetic } from './shared.js';

const quantities = [
  depthQuantity,
  ...Object.values(components),
  stressSd(),
  ...Object.values(components).map(stressSd),
];
const mostReadings = 3000;

export const readingsStage = defineStage({
  name: 'read/readings',
  summary:
    'Stresses measured by other means: depth, any of s11, s22 and s12, and their sd. An empty cell is no reading.',
  inputs: {},
  params: {
    file: param.file('A text table or an xlsx workbook.'),
    sd: param.optional(
      param.number('The standard deviation of every reading, where the file has none.', {
        unit: 'MPa',
        minimum: 0.01,
      }),
    ),
    ...tableParams(quantities),
    synthetic,
  },
  output: readingsType,
  async run(_, params, context) {
    if (params.synthetic) context.markSynthetic();
    const table = await context.readTable(params.file, quantities, params);
    const depth = table.require(depthQuantity);
    const plainSds = table.matches(stressSd());
    const used: (number | undefined)[] = [depth.index];
    const readings = inPlaneComponents.flatMap((component): StressReading[] => {
      const column = table.find({ ...components[component], sparse: true });
      if (!column) return [];
      // Of several columns called "sd", each belongs to the component before it.
      const isBeside = plainSds.length > 1 && plainSds.includes(column.index + 1);
      const sd =
        table.find(stressSd(components[component])) ??
        (isBeside ? table.column(column.index + 1, stressSd()) : table.find(stressSd()));
      used.push(column.index, sd?.index);
      if (!sd && params.sd === undefined)
        table.fail(`${component} has no standard deviation. Add a column "sd (MPa)", or give "sd".`);
      const { lines, values } = table.read([depth, column, ...(sd ? [sd] : [])]);
      const incomplete = table.read([column]).lines.find((line, i) => line !== lines[i]);
      if (incomplete)
        table.fail(
          'this reading lacks its depth or its standard deviation. Fill it in, or remove the reading.',
          incomplete,
          column.index,
        );
      return values[0].map((at, i) => ({
        depth: at,
        component,
        value: values[1][i],
        sd: values.at(2)?.[i] ?? params.sd ?? NaN,
      }));
    });
    const unread = table.numericColumns.filter((index) => !used.includes(index));
    if (unread.length > 0)
      context.warn(
        `${table.file}: ignored ${formatList(unread.map((index) => `"${table.headers[index]}"`))}`,
      );
    if (readings.length === 0)
      table.fail('there are no readings. Expected a column "s11 (MPa)", "s22 (MPa)" or "s12 (MPa)".');
    if (readings.length > mostReadings)
      table.fail(`there are ${readings.length} readings, and the limit is ${mostReadings}.`);
    return readings;
  },
});
