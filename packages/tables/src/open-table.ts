import type { Quantity, TableOptions } from '@raystress/core';
import { separateCellUnits } from './cell-units.js';
import { Table, type OpenedTable } from './table.js';
import { readTextGrid } from './text-grid.js';
import { readWorkbookGrid } from './workbook/grid.js';
import { isWorkbook } from './workbook/sheets.js';

/** Opens a text table or an xlsx workbook, by its content. `expected` are the quantities whose names mark the header. */
export async function openTable(
  bytes: Uint8Array,
  file: string,
  expected: readonly Quantity[],
  options: TableOptions = {},
  warn: (message: string) => void = () => undefined,
): Promise<OpenedTable> {
  const grid = isWorkbook(bytes)
    ? await readWorkbookGrid(bytes, file, options)
    : readTextGrid(bytes, file, options.decimal);
  return new Table(file, separateCellUnits(grid), expected, options, warn);
}
