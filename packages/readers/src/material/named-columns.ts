import type { SourceColumn, SourceTable, Warn } from '@raystress/core';
import { warnOfUnreadColumns } from '@raystress/core/internal';

/** Reads the columns that are there, by their quantities' keys, and warns of any other that holds numbers. */
export function readNamedColumns(
  table: SourceTable,
  found: readonly (SourceColumn | undefined)[],
  warn: Warn,
): { lines: readonly number[]; values: Partial<Record<string, readonly number[]>> } {
  const columns = found.filter((column) => column !== undefined);
  warnOfUnreadColumns(
    table,
    columns.map(({ index }) => index),
    warn,
  );
  const { lines, values } = table.read(columns);
  return { lines, values: Object.fromEntries(columns.map(({ quantity }, i) => [quantity.key, values[i]])) };
}
