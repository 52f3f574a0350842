import type { SourceColumn, SourceTable, Warn } from '@raystress/core';
import { depthQuantity, readAgainstDepth } from '@raystress/core/internal';
import { groupBy } from '@raystress/numerics';

/** As `readAgainstDepth`, but two different rows at one depth are kept as a jump, with the upper side first. */
export function readWithJumps(
  table: SourceTable,
  columns: readonly SourceColumn[],
  warn: Warn,
): { depths: number[]; values: number[][] } {
  const depthColumn = table.require(depthQuantity);
  const { lines, values: all } = table.read([depthColumn, ...columns]);
  const [depths] = all;
  const rows = [...depths.keys()].filter((row) => all.some((column) => column[row] !== column[row - 1]));
  const atJumps = [...groupBy(rows, (row) => depths[row]).values()].filter(([first, ...others]) =>
    others.some((row) => all.some((column) => column[row] !== column[first])),
  );
  if (atJumps.length === 0) return readAgainstDepth(table, columns, warn);

  if (depths[0] > depths[depths.length - 1]) rows.reverse();
  const isOrdered = rows.every((row, i) => i === 0 || depths[row] >= depths[rows[i - 1]]);
  for (const [first, second, ...more] of atJumps) {
    const refuse = (advice: string) =>
      table.fail(
        `depth ${depths[first]} mm has other values on line ${lines[first]}. ${advice}`,
        lines[more.at(0) ?? second],
        depthColumn.index,
      );
    if (depths[first] === 0) refuse('A jump must lie below the surface.');
    if (!isOrdered)
      refuse('If that is a jump, put the rows in order of depth, which tells its two sides apart.');
    if (more.length > 0) refuse('A jump has two rows, one for each side.');
  }
  const [sorted, ...values] = all.map((column) => rows.map((row) => column[row]));
  if (sorted[0] > 0 && sorted[0] < sorted[1])
    warn(`${table.file} starts at ${sorted[0]} mm; its first row is taken to hold up to the surface`);
  return { depths: sorted, values };
}
