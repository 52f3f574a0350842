import type { Cell, Columns } from '@raystress/core';

/** Numbers keep full precision. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
function formatCell(cell: Cell | undefined): string {
  if (typeof cell !== 'string') return cell === null || cell === undefined ? '' : String(cell);
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function formatCsv(table: Columns): string {
  const columns = Object.values(table);
  const lines = [Object.keys(table).map(formatCell).join(',')];
  const rows = columns.reduce((most, column) => Math.max(most, column.length), 0);
  for (let row = 0; row < rows; row++) lines.push(columns.map((column) => formatCell(column[row])).join(','));
  return `${lines.join('\n')}\n`;
}
