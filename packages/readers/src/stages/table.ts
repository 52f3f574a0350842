import { defineStage, param, tableParams, tableType, type Cell } from '@raystress/core';
import { synthetic } from './shared.js';

const { decimal, sheet } = tableParams([]);

export const tableStage = defineStage({
  name: 'read/table',
  summary:
    "Any table as it stands, such as kernels or a study's cases, for expectations or a stage of your own.",
  inputs: {},
  params: { file: param.file('A text table or an xlsx workbook.'), decimal, sheet, synthetic },
  output: tableType,
  async run(_, params, context) {
    if (params.synthetic) context.markSynthetic();
    const table = await context.readTable(params.file, [], params);
    const width = Math.max(table.headers.length, (table.numericColumns.at(-1) ?? 0) + 1);
    const columns = new Map<string, Cell[]>();
    for (let index = 0; index < width; index++) {
      const key = table.headers[index] || `column${index + 1}`;
      if (columns.has(key)) table.fail(`two columns are called "${key}". Rename one.`);
      if (table.numericColumns.includes(index)) {
        const { lines, values } = table.read([
          table.column(index, { key, names: [], dimension: 'any', sparse: true }),
        ]);
        const byLine = new Map(lines.map((line, i) => [line, values[0][i]]));
        columns.set(
          key,
          table.rows.map(({ line }) => byLine.get(line) ?? null),
        );
      } else
        columns.set(
          key,
          table.rows.map(({ cells }) => cells[index] || null),
        );
    }
    return Object.fromEntries(columns);
  },
});
