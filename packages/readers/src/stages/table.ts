import { defineStage, param, tableParams, tableType, type Cell, type SourceTable } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { synthetic } from './shared.js';

const { decimal, sheet } = tableParams([]);

/** One for each row. Cells such as "−450 ± 12" are no single numbers, and stay text. */
function numbersOf(table: SourceTable, index: number, key: string): Cell[] | undefined {
  const column = table.column(index, { key, names: [], dimension: 'any', sparse: true, plusMinusOf: [] });
  if (table.spreadOf(column, column.quantity)) return undefined;
  const read = table.read([column]);
  if (read.values[0].length === table.rows.length) return read.values[0];
  const { lines, values } = read;
  let next = 0;
  return table.rows.map(({ line }) => (line === lines[next] ? values[0][next++] : null));
}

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
    const numeric = new Set(table.numericColumns);
    const columns = new Map<string, Cell[]>();
    const texts: [number, Cell[]][] = [];
    for (let index = 0; index < width; index++) {
      const key = table.headers[index] || `column${index + 1}`;
      if (columns.has(key)) table.fail(`two columns are called "${key}". Rename one.`);
      const numbers = numeric.has(index) ? numbersOf(table, index, key) : undefined;
      const cells = numbers ?? [];
      columns.set(key, cells);
      if (!numbers) texts.push([index, cells]);
    }
    if (texts.length * table.rows.length > limits.tableCells)
      table.fail(`the table spans more than ${limits.tableCells} cells, which is the limit.`);
    if (texts.length > 0)
      for (const { cells } of table.rows)
        for (const [index, column] of texts) column.push(cells[index] || null);
    return Object.fromEntries(columns);
  },
});
