import { InputError, type Quantity, type TableOptions } from '@raystress/core';
import { separateCellUnits } from './cell-units.js';
import { startsWith } from './decode.js';
import { Table, type OpenedTable } from './table.js';
import { readTextGrid } from './text-grid.js';
import type { Sheet } from './workbook/xlsx.js';

const signatures = { zip: [0x50, 0x4b, 3, 4], oldExcel: [0xd0, 0xcf, 0x11, 0xe0] };

/** The values of a workbook's sheets, as they stand. A date is text in ISO form. */
export async function workbookSheets(bytes: Uint8Array): Promise<Sheet[]> {
  return (await import('./workbook/xlsx.js')).readSheets(bytes);
}

/** Opens a text table or an xlsx workbook, by its content. `expected` are the quantities whose names mark the header. */
export async function openTable(
  bytes: Uint8Array,
  file: string,
  expected: readonly Quantity[],
  options: TableOptions = {},
  warn: (message: string) => void = () => undefined,
): Promise<OpenedTable> {
  if (startsWith(bytes, signatures.oldExcel))
    throw new InputError(`${file}: this is an old or password-protected Excel file. Save it as xlsx or CSV.`);
  const grid = startsWith(bytes, signatures.zip)
    ? (await import('./workbook/grid.js')).readWorkbookGrid(bytes, file, options)
    : readTextGrid(bytes, file);
  return new Table(file, separateCellUnits(grid), expected, options, warn);
}
