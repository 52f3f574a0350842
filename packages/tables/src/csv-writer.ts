import type { Cell, Columns } from '@raystress/core';

/** Numbers keep full precision. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
function formatCell(cell: Cell | undefined): string {
  if (typeof cell !== 'string') return cell === null || cell === undefined ? '' : String(cell);
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const cellsInBlock = 4096;

/** JSON writes finite numbers just as String does, and several times faster. */
function formatRows(rows: readonly (readonly Cell[])[]): string {
  return rows.every((row) => row.every((cell) => cell === null || Number.isFinite(cell)))
    ? JSON.stringify(rows).slice(2, -2).replaceAll('null', '').split('],[').join('\n')
    : rows.map((row) => row.map(formatCell).join(',')).join('\n');
}

/** The text in pieces, so that a long table can be written without a second copy of it all. */
export function csvBlocks(table: Columns): string[] {
  const columns = Object.values(table);
  const rows = columns.reduce((most, column) => Math.max(most, column.length), 0);
  const step = Math.ceil(cellsInBlock / columns.length);
  const blocks = [Object.keys(table).map(formatCell).join(','), '\n'];
  for (let first = 0; first < rows; first += step) {
    const block: Cell[][] = [];
    for (let row = first; row < Math.min(rows, first + step); row++)
      block.push(columns.map((column) => column[row] ?? null));
    blocks.push(formatRows(block), '\n');
  }
  return blocks;
}

export const formatCsv = (table: Columns): string => csvBlocks(table).join('');
