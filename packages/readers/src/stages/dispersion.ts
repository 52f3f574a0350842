import {
  defineStage,
  dispersionType,
  InputError,
  param,
  sharedParams,
  tableParams,
  type Param,
} from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { dispersionQuantities, readDispersionTable, type TableSurvey } from '../dispersion-table.js';
import { temperatureParam, temperatureProblem } from '../temperature.js';
import { checkWaves, waves } from '../waves.js';
import { angleMap, oneOfFileAndFiles, selectionParams, synthetic, toTheta, withSelection } from './shared.js';

const described = <T>(shared: Param<T>, description: string) =>
  param.optional({ ...shared, schema: { ...shared.schema, description } });
const distance = (which: string) =>
  param.optional(
    param.number(`The ${which} distance from the source, for a file with no such column.`, {
      unit: 'mm',
      minimum: 0,
    }),
  );

const inPlaceOfColumns = {
  direction: described(sharedParams.direction, 'The angle of a file with no direction column.'),
  frequency: param.optional(
    param.number("A probe's one frequency, for a file with no such column.", {
      unit: 'MHz',
      minimum: 1e-6,
      maximum: 1e5,
    }),
  ),
  wave: param.optional(param.choice('The wave of a file with no wave column; by default rayleigh.', waves)),
  from: distance('nearer'),
  to: distance('farther'),
};

function requireSdsOfAllOrNone(points: readonly { direction: number; sd?: number }[]): void {
  const without = points.find(({ sd }) => sd === undefined);
  if (without && points.some(({ sd }) => sd !== undefined))
    throw new InputError(
      `direction ${without.direction}° has no standard deviations, but others do. Give them for all or for none.`,
    );
}

export const dispersionStage = defineStage({
  name: 'read/dispersion',
  summary:
    'A survey of either wave or both, as velocities or times of flight: from a long table, a table with a column for each direction or frequency, or a file for each direction.',
  inputs: {},
  params: {
    file: param.optional(param.file('A text table or an xlsx workbook.')),
    files: param.optional(
      param.list(
        'Several files, in place of file.',
        param.object('One of them.', { file: param.file('Its path.'), ...inPlaceOfColumns }),
        { maxItems: 1000 },
      ),
    ),
    ...inPlaceOfColumns,
    across: param.optional(
      param.choice('What runs across the columns of a wide table, where it does not show.', [
        'direction',
        'frequency',
      ]),
    ),
    angle: angleMap,
    temperature: temperatureParam,
    ...tableParams(dispersionQuantities),
    ...selectionParams,
    synthetic,
  },
  output: dispersionType,
  check: (params) => oneOfFileAndFiles(params) ?? temperatureProblem(params.temperature),
  async run(_, params, context) {
    if (params.synthetic) context.markSynthetic();
    const parts: (TableSurvey & { file: string })[] = [];
    let [count, linesBefore] = [0, 0];
    for (const source of params.files ?? [{ ...params, file: params.file ?? '' }]) {
      const table = await context.readTable(source.file, dispersionQuantities, {
        ...withSelection(params),
        hasCorner: !params.columns?.velocity,
      });
      const layout = {
        ...params,
        direction: source.direction ?? params.direction,
        frequency: source.frequency ?? params.frequency,
        wave: source.wave ?? params.wave,
        from: source.from ?? params.from,
        to: source.to ?? params.to,
        asked: Object.keys(params.columns ?? {}),
      };
      const part = readDispersionTable(table, layout, context.warn);
      // Each file numbers its lines from one.
      const points = part.points.map((point) =>
        point.distanceError === undefined ? point : { ...point, line: linesBefore + (point.line ?? 1) },
      );
      linesBefore = points.reduce((most, { line = 0 }) => Math.max(most, line), linesBefore);
      parts.push({ ...part, points, file: table.file });
      count += points.length + part.skimming.length;
      if (count > limits.surveyPoints)
        table.fail(
          `the survey has ${count} points, and the limit is ${limits.surveyPoints}. Average the repeats.`,
        );
    }
    checkWaves(parts, context.warn);
    const turned = <Point extends { direction: number }>(point: Point) => ({
      ...point,
      direction: toTheta(point.direction, params.angle),
    });
    const points = parts.flatMap((part) => part.points).map(turned);
    const skimming = parts.flatMap((part) => part.skimming).map(turned);
    [points, skimming].forEach(requireSdsOfAllOrNone);
    return skimming.length > 0 ? { points, skimming } : { points };
  },
});
