import {
  defineStage,
  dispersionType,
  InputError,
  param,
  sharedParams,
  tableParams,
  type DispersionPoint,
} from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { dispersionQuantities, readDispersionTable } from '../dispersion-table.js';
import { temperatureParam, temperatureProblem } from '../temperature.js';
import { angleMap, oneOfFileAndFiles, synthetic, toTheta } from './shared.js';

const direction = param.optional({
  ...sharedParams.direction,
  schema: { ...sharedParams.direction.schema, description: 'The angle of a file with no direction column.' },
});

export const dispersionStage = defineStage({
  name: 'read/dispersion',
  summary:
    'A survey from a long table, a table with a column for each direction or frequency, or a file for each direction.',
  inputs: {},
  params: {
    file: param.optional(param.file('A text table or an xlsx workbook.')),
    files: param.optional(
      param.list(
        'Several files, in place of file.',
        param.object('One of them.', { file: param.file('Its path.'), direction }),
        { maxItems: 1000 },
      ),
    ),
    direction,
    across: param.optional(
      param.choice('What runs across the columns of a wide table, where it does not show.', [
        'direction',
        'frequency',
      ]),
    ),
    angle: angleMap,
    temperature: temperatureParam,
    ...tableParams(dispersionQuantities),
    synthetic,
  },
  output: dispersionType,
  check: (params) => oneOfFileAndFiles(params) ?? temperatureProblem(params.temperature),
  async run(_, params, context) {
    if (params.synthetic) context.markSynthetic();
    const parts: DispersionPoint[][] = [];
    for (const source of params.files ?? [{ file: params.file ?? '', direction: undefined }]) {
      const table = await context.readTable(source.file, dispersionQuantities, {
        ...params,
        hasCorner: !params.columns?.velocity,
      });
      const layout = {
        direction: source.direction ?? params.direction,
        asked: Object.keys(params.columns ?? {}),
        across: params.across,
        units: params.units,
        temperature: params.temperature,
      };
      // Each file numbers its lines from one.
      const linesBefore = parts.flat().reduce((most, { line = 0 }) => Math.max(most, line), 0);
      parts.push(
        readDispersionTable(table, layout, context.warn).map((point) =>
          point.distanceError === undefined ? point : { ...point, line: linesBefore + (point.line ?? 1) },
        ),
      );
      const count = parts.reduce((total, { length }) => total + length, 0);
      if (count > limits.surveyPoints)
        table.fail(
          `the survey has ${count} points, and the limit is ${limits.surveyPoints}. Average the repeats.`,
        );
    }
    const points = parts
      .flat()
      .map((point) => ({ ...point, direction: toTheta(point.direction, params.angle) }));
    const without = points.find(({ sd }) => sd === undefined);
    if (without && points.some(({ sd }) => sd !== undefined))
      throw new InputError(
        `direction ${without.direction}° has no standard deviations, but others do. Give them for all or for none.`,
      );
    return { points };
  },
});
