import type { SourceColumn, SourceTable, Warn } from '@raystress/core';
import { formatList } from '@raystress/core/internal';

/** Reads the columns that are there, by their quantities' keys, and warns of any other that holds numbers. */
export function readNamedColumns(
  table: SourceTable,
  found: readonly (SourceColumn | undefined)[],
  warn: Warn,
): { lines: readonly number[]; values: Partial<Record<string, readonly number[]>> } {
  const columns = found.filter((column) => column !== undefined);
  const unread = table.numericColumns.filter((index) => !columns.some((column) => column.index === index));
  if (unread.length > 0)
    warn(
      `${table.file}: ignored ${formatList(unread.map((index) => `"${table.headers.at(index) ?? `column ${index + 1}`}"`))}`,
    );
  const { lines, values } = table.read(columns);
  return { lines, values: Object.fromEntries(columns.map(({ quantity }, i) => [quantity.key, values[i]])) };
}
