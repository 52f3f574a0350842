// A variable takes one number, so the "± 12" of a cell is lost.
import { splitSpread } from '@raystress/tables';
import type { ListRow } from './list-rows.js';

/** One for each column that has such a cell. Nothing where none has. */
export function spreadWarnings(
  file: string,
  headers: readonly string[],
  rows: readonly ListRow[],
): string[] | undefined {
  const warnings = headers.flatMap((header, index) => {
    const row = rows.find(({ cells }) => splitSpread(cells.at(index) ?? '')?.[0]);
    return row
      ? `${file}:${row.line}: column "${header}": what follows ± in "${row.cells[index]}" is not used; give the sd a column of its own`
      : [];
  });
  return warnings.length > 0 ? warnings : undefined;
}
