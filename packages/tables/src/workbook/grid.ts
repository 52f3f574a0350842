import { InputError, type TableOptions } from '@raystress/core';
import { formatList } from '@raystress/core/internal';
import { commentMark, trimCells, type Grid, type GridRow } from '../grid.js';
import { isNumber } from '../numbers.js';
import { workbookSheets } from './sheets.js';
import type { SheetRow } from './xlsx.js';

/** A number becomes text that reads only one way: 2.896 could be taken for thousands, and 2.8960 cannot. */
function cellText(cell: string | number | undefined, decimal: TableOptions['decimal']): string {
  if (typeof cell !== 'number') return cell ?? '';
  if (decimal === 'comma') return String(cell).replace('.', ',');
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(String(cell)) ? `${cell}0` : String(cell);
}

function gridRow({ number, cells }: SheetRow, decimal: TableOptions['decimal']): GridRow[] {
  const texts = trimCells(Array.from(cells, (cell) => cellText(cell, decimal)));
  if (texts.length === 0) return [];
  const isComment = commentMark.test(texts[0]);
  return [{ line: number, cells: texts.with(0, texts[0].replace(commentMark, '')), isComment }];
}

export async function readWorkbookGrid(
  bytes: Uint8Array,
  file: string,
  { sheet: wanted, decimal }: TableOptions,
): Promise<Grid> {
  const sheets = (await workbookSheets(bytes, file, wanted)).map(({ name, rows }) => ({
    name,
    rows: rows.flatMap((row) => gridRow(row, decimal)),
  }));
  const candidates =
    wanted === undefined
      ? sheets.filter(({ rows }) => rows.some(({ cells }) => cells.filter(isNumber).length >= 2))
      : sheets;
  if (candidates.length > 1)
    throw new InputError(
      `${file}: sheets ${formatList(candidates.map(({ name }) => `"${name}"`))} all hold numbers. Choose one with the parameter "sheet".`,
    );
  const { name, rows } = candidates.at(0) ?? sheets.at(0) ?? { name: '', rows: [] };
  return { rows, reading: { format: 'xlsx', sheet: name } };
}
