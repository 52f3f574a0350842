import type { Cell, Columns } from '@raystress/core';

/** Numbers keep full precision. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
function formatCell(cell: Cell | undefined): string {
  if (typeof cell !== 'string') return cell === null || cell === undefined ? '' : String(cell);
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const rowsInBlock = 1000;

export function formatCsv(table: Columns): string {
  const columns = Object.values(table);
  const blocks = [`${Object.keys(table).map(formatCell).join(',')}\n`];
  const rows = columns.reduce((most, column) => Math.max(most, column.length), 0);
  // Joined in blocks, the lines of a long table are never all alive at once.
  for (let first = 0; first < rows; first += rowsInBlock) {
    const lines: string[] = [];
    for (let row = first; row < Math.min(rows, first + rowsInBlock); row++)
      lines.push(columns.map((column) => formatCell(column[row])).join(','));
    blocks.push([...lines, ''].join('\n'));
  }
  return blocks.join('');
}
