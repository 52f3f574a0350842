import { withCells, type Grid, type GridRow } from './grid.js';
import { isMissing, isNumber } from './numbers.js';
import { isAnyUnit } from './units.js';

const withUnit = /^(.*\d)\s*([^\d\s.,][^\s]{0,11})$/;

export function splitUnit(cell: string | undefined): { number: string; unit: string } | undefined {
  const [, number, unit] = (cell && cell.length < 60 && withUnit.exec(cell)) || [];
  return unit && isNumber(number) && isAnyUnit(unit) ? { number, unit } : undefined;
}

/**
 * Where every number of a column carries the same unit, as in "4.5 MHz", takes it off the cells.
 * A column that mixes units keeps them, and is refused cell by cell.
 */
export function separateCellUnits(grid: Grid): Grid {
  const last = grid.rows.findLast(({ isComment }) => !isComment)?.cells ?? [];
  const cellUnits = new Map<number, string>();
  last.forEach((cell, column) => {
    const unit = splitUnit(cell)?.unit;
    if (unit && grid.rows.length > 1) cellUnits.set(column, unit);
  });
  if (cellUnits.size === 0) return grid;
  for (const { cells, isComment } of grid.rows.slice(Math.ceil(grid.rows.length / 2)))
    cells.forEach((cell, column) => {
      if (
        !isComment &&
        cellUnits.has(column) &&
        !isMissing(cell) &&
        splitUnit(cell)?.unit !== cellUnits.get(column)
      )
        cellUnits.delete(column);
    });
  if (cellUnits.size === 0) return grid;
  const bare = (cell: string, column: number) => {
    const parts = cellUnits.has(column) ? splitUnit(cell) : undefined;
    return parts && parts.unit === cellUnits.get(column) ? parts.number : cell;
  };
  return { ...grid, cellUnits, rows: grid.rows.map((row) => withCells(row, row.cells.map(bare))) };
}

/** A first column with a unit of its own, as in "5 mm", labels the rows. As a header it needs that unit again. */
export function withLabelUnits(rows: readonly GridRow[], { cellUnits }: Grid): readonly GridRow[] {
  const unit = cellUnits?.get(0);
  if (unit === undefined || unit === cellUnits?.get(1)) return rows;
  return rows.map((row) => {
    const { cells } = row;
    return isNumber(cells[0]) ? withCells(row, cells.with(0, `${cells[0]} ${unit}`)) : row;
  });
}
