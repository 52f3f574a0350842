import { InputError, type JsonObject, type SourceRow } from '@raystress/core';
import { limits } from '@raystress/core/internal';

/** In a large file `cells` is split on demand, so copy a row with `withCells`, not by spreading it. */
export interface GridRow extends SourceRow {
  /** The line as written, without its comment mark; absent in a workbook. */
  readonly text?: string;
  readonly isComment: boolean;
}

/** A file as rows of trimmed cells, before any of them has a meaning. Blank rows and trailing blank cells are gone. */
export interface Grid {
  readonly rows: readonly GridRow[];
  readonly separator?: string;
  /** By column, a unit that was written in each cell. */
  readonly cellUnits?: ReadonlyMap<number, string>;
  /** Where rows and columns have changed places, the line that each column was. */
  readonly linesOfColumns?: readonly number[];
  /** How it was read, for the record. */
  readonly reading: JsonObject;
}

export function withCells({ line, text, isComment }: GridRow, cells: readonly string[]): GridRow {
  return { line, cells, text, isComment };
}

/** Trims them in place. */
export function trimCells(cells: string[]): string[] {
  for (let i = 0; i < cells.length; i++)
    cells[i] = (cells[i].includes('\u200b') ? cells[i].replaceAll('\u200b', '') : cells[i]).trim();
  while (cells[cells.length - 1] === '') cells.pop();
  return cells;
}

/** The `line` of each new row is the number of the column that it was. */
export function transposeRows(rows: readonly GridRow[], file: string): Omit<Grid, 'reading'> {
  const columns = rows.map(({ cells }) => cells);
  const length = columns.reduce((most, column) => Math.max(most, column.length), 0);
  if (length > limits.tableRows || length * rows.length > limits.tableCells)
    throw new InputError(`${file}: more than ${limits.tableCells} cells, which is the limit.`);
  return {
    rows: Array.from({ length }, (_, at) => ({
      line: at + 1,
      cells: trimCells(columns.map((column) => column[at] ?? '')),
      isComment: false,
    })).filter(({ cells }) => cells.length > 0),
    cellUnits: undefined,
    linesOfColumns: rows.map(({ line }) => line),
  };
}

export const commentMark = /^\s*"?(?:#(?!N\/A|DIV\/0|VALUE!|REF!|NUM!|NAME\?)|%|\/\/|!)+ */;
