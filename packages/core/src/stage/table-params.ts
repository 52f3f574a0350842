import { param, type Param } from './param.js';
import type { Quantity, SourceColumn, SourceTable } from './source-table.js';

/** The parameters of a stage that reads a table of these quantities. Their values are its `TableOptions`. */
export function tableParams(quantities: readonly Quantity[]) {
  const byKey = <T>(keys: readonly Quantity[], each: Param<T>) =>
    Object.fromEntries(keys.map(({ key }) => [key, param.optional(each)]));
  const column: Param<string | number> = { schema: { type: ['string', 'integer'], minimum: 1 } };
  const unit: Param<string> = { schema: { type: 'string' } };
  const withUnits = quantities.filter(({ dimension }) => dimension !== 'none');
  return {
    columns: param.optional(
      param.object(
        'The header, or the number from 1, of a column with an unusual name.',
        byKey(quantities, column),
      ),
    ),
    units: param.optional(
      param.object('The unit of a column for which the file gives none.', byKey(withUnits, unit)),
    ),
    decimal: param.optional(
      param.choice('The decimal mark, where the numbers do not show it.', ['point', 'comma']),
    ),
    sheet: param.optional(param.text('The sheet to read from a workbook with several.')),
  };
}

export const depthQuantity: Quantity = {
  key: 'depth',
  names: ['depth', 'z', 'd', 'depth below surface'],
  dimension: 'length',
  words: { surface: 0, surf: 0 },
  impossible: (depth) => (depth < 0 ? 'a depth of zero or more: depth is positive downwards' : undefined),
};

/** Reads `columns` with the table's depth column, sorted by depth. */
export function readAgainstDepth(
  table: SourceTable,
  columns: readonly SourceColumn[],
  warn: (message: string) => void,
): { depths: number[]; values: number[][] } {
  const depthColumn = table.require(depthQuantity);
  const {
    lines,
    values: [depths, ...values],
  } = table.read([depthColumn, ...columns]);
  const sorted = [...depths.keys()].sort((a, b) => depths[a] - depths[b]);
  const order = sorted.filter((row, i) => {
    const previous = sorted[i - 1];
    if (depths[row] !== depths[previous]) return true;
    if (values.every((column) => column[row] === column[previous])) return false;
    const message = `depth ${depths[row]} mm has other values on line ${lines[previous]}. Keep one row for each depth.`;
    return table.fail(message, lines[row], depthColumn.index);
  });
  if (depths[order[0]] > 0)
    warn(`${table.file} starts at ${depths[order[0]]} mm; its first row is taken to hold up to the surface`);
  return {
    depths: order.map((row) => depths[row]),
    values: values.map((column) => order.map((row) => column[row])),
  };
}
