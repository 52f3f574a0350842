import { formatList } from '../format.js';
import type { SourceTable } from './source-table.js';

/** Names the columns that hold numbers and are not among `read`, so that a misspelt header does not go unnoticed. */
export function warnOfUnreadColumns(
  table: SourceTable,
  read: Iterable<number>,
  warn: (message: string) => void,
  reason?: string,
): void {
  const known = new Set(read);
  const unread = table.numericColumns
    .filter((index) => !known.has(index))
    .map((index) => `"${table.headers.at(index) ?? `column ${index + 1}`}"`);
  if (unread.length > 0) warn(`${table.file}: ignored ${formatList(unread)}${reason ? `: ${reason}` : ''}`);
}
