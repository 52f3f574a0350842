// Tension is positive in the product, but a column headed "Compressive stress" holds the sizes of negative stresses.
import type { SourceColumn, SourceTable, Warn } from '@raystress/core';

/** Whether a header makes its positive numbers compression. One that names both senses, or gives the sign, may not. */
function countsCompression(header: string): boolean {
  if (/compress\w*\W+(?:is )?positive|tensi\w*\W+(?:is )?negative/i.test(header)) return true;
  return /compress/i.test(header) && !/tensi|negative/i.test(header);
}

/** The column of a stress or a force, scaled so that tension is positive. */
export function tensionPositive(table: SourceTable, column: SourceColumn, warn: Warn): SourceColumn {
  const header = table.headers.at(column.index) ?? '';
  if (!countsCompression(header)) return column;
  const loaded = table.rows
    .map(({ cells }) => (cells[column.index] ?? '').split(/±|\+ ?\/? ?-|e/i)[0].trim())
    .filter((cell) => /[1-9]/.test(cell));
  const negative = loaded.filter((cell) => /^(?:="|')?[-−–(]|-$/.test(cell)).length;
  if (negative === 0 || /positive|negative/i.test(header)) {
    table.note({ compressionPositive: true });
    return { ...column, scale: -column.scale };
  }
  if (negative < loaded.length)
    table.fail(
      'this column is headed as compression and has both signs, so either could be the compression. Make tension positive, and call it "stress" or "force".',
      undefined,
      column.index,
    );
  warn(`${table.file}: "${header}" is negative throughout, and is taken as compression`);
  return column;
}
