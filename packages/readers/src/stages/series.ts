import { defineStage, param, seriesType, tableParams, type Quantity } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { direction } from '../quantities.js';
import { synthetic } from './shared.js';

const plain = (key: string, impossible?: Quantity['impossible']): Quantity => ({
  key,
  names: [key],
  dimension: 'none',
  impossible,
});
const terms = Array.from({ length: limits.seriesOrder + 1 }, (_, m) => plain(`v${m}`));

export const seriesStage = defineStage({
  name: 'read/series',
  summary:
    'A series table as the product writes it: v0 … vn in m/s·mmᵐ, and their errors and correlations if present.',
  inputs: {},
  params: { file: param.file('A text table or an xlsx workbook.'), ...tableParams([direction]), synthetic },
  output: seriesType,
  async run(_, params, context) {
    if (params.synthetic) context.markSynthetic();
    const table = await context.readTable(params.file, [direction, ...terms], params);
    const order = Math.max(
      0,
      terms.findLastIndex((term) => table.has(term)),
    );
    const powers = [...terms.keys()].slice(0, order + 1);
    const sds = powers.map((m) =>
      plain(`v${m}_sd`, (sd) => (sd < 0 ? 'a standard error of zero or more' : undefined)),
    );
    const correlations = powers.flatMap((m) =>
      powers
        .slice(m + 1)
        .map((j) =>
          plain(`corr_v${m}_v${j}`, (r) => (Math.abs(r) > 1 + 1e-9 ? 'a correlation within ±1' : undefined)),
        ),
    );
    const hasErrors = table.has(sds[0]);
    const isCorrelated = hasErrors && correlations.some((quantity) => table.has(quantity));
    if (hasErrors && !isCorrelated && order > 0)
      context.warn(
        `${table.file} has no correlations, so the errors are taken as independent, which they rarely are`,
      );
    const wanted = [
      direction,
      ...terms.slice(0, order + 1),
      ...(hasErrors ? sds : []),
      ...(isCorrelated ? correlations : []),
    ];
    const { values } = table.read(wanted.map((quantity) => table.require(quantity)));
    const byKey = new Map(wanted.map(({ key }, i) => [key, values[i]]));
    const directions = values[0].map((angle, row) => {
      const cell = (key: string) => byKey.get(key)?.[row] ?? 0;
      const covariance = powers.map((m) =>
        powers.map(
          (j) =>
            cell(`v${m}_sd`) *
            cell(`v${j}_sd`) *
            (m === j ? 1 : cell(`corr_v${Math.min(m, j)}_v${Math.max(m, j)}`)),
        ),
      );
      return {
        direction: angle,
        coefficients: powers.map((m) => cell(`v${m}`)),
        covariance: hasErrors ? covariance : undefined,
      };
    });
    return { order, directions };
  },
});
