import type { JsonObject, SourceRow } from '@raystress/core';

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
  /** How it was read, for the record. */
  readonly reading: JsonObject;
}

export function trimCells(cells: readonly string[]): string[] {
  const trimmed = cells.map((cell) => cell.replace(/\u200b/g, '').trim());
  while (trimmed.at(-1) === '') trimmed.pop();
  return trimmed;
}

export const commentMark = /^\s*"?(?:#(?!N\/A|DIV\/0|VALUE!|REF!|NUM!|NAME\?)|%|\/\/|!)+ */;
