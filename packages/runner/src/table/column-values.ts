// From a column's cells to the values of its variable: paths, words, or numbers in the unit of the parameter it feeds.
import { InputError, type Cell, type Json } from '@raystress/core';
import type { DecimalMark } from '@raystress/tables';
import type { TableSection } from '../load/document.js';
import { folderOfFile, joinPath } from '../load/paths.js';
import { unitOf, type VariableUse } from '../load/variable-uses.js';
import { numberIn, provedMark, converter } from './cell-numbers.js';
import { splitHeader } from './column-names.js';

export interface Column {
  readonly name: string;
  readonly header: string;
  readonly cells: readonly string[];
  readonly role?: string;
  readonly kind: 'text' | 'path' | 'number' | 'any';
  /** The parameters that it feeds. */
  readonly uses: readonly VariableUse[];
}

/** What a cell gives, or why it gives nothing. */
type Reading = { readonly value: Cell; readonly fault?: string };

export const isBlank = (cell: string) => /^(?:|nan|n\/a|#n\/a|-{1,3}|[–—])$/i.test(cell);

/** A path in the table is relative to the table, and a stage takes one that is relative to the pipeline. */
const fromPipeline = (path: string, tableFile: string) => joinPath(folderOfFile(tableFile), path);

export function kindOf(role: string | undefined, uses: readonly VariableUse[]): Column['kind'] {
  if (role === 'name') return 'text';
  const asFile = uses.filter(({ schema }) => schema.isFile);
  if (asFile.some(({ isWhole }) => isWhole) || (role === 'file' && asFile.length === 0)) return 'path';
  const types = uses.map(({ schema, isWhole }) => (isWhole ? schema.type : 'string'));
  if (types.some((type) => type === 'number' || type === 'integer') || role === 'x' || role === 'y')
    return 'number';
  return types.length > 0 && types.every((type) => type === 'string') ? 'text' : 'any';
}

/** `fallback` is the decimal mark where the column's own cells prove none. */
function readNumbers(
  { name, header, cells, kind, uses }: Column,
  section: TableSection,
  fallback?: DecimalMark,
) {
  const [given, wanted] = [splitHeader(header).unit, unitOf(name, uses)];
  if (given === '%' && wanted === undefined && uses.some(({ isWhole }) => isWhole))
    throw new InputError('it is in %, and feeds a parameter that is not. Write 0.7 for 70 %.');
  const convert = given && wanted ? converter(given, wanted) : undefined;
  const mark = section.decimal ?? provedMark(cells) ?? fallback;
  return cells.map((cell): Reading => {
    if (kind === 'any' && /^(?:true|false)$/i.test(cell)) return { value: /^t/i.test(cell) };
    // Leading zeros mark a serial number.
    if (kind === 'any' && /^0\d/.test(cell)) return { value: cell };
    const number = numberIn(cell, mark ?? 'point');
    const other = mark ? number : numberIn(cell, 'comma');
    if (number !== undefined && number === other) return { value: convert?.(number) ?? number };
    const fault =
      number === undefined || other === undefined
        ? `${JSON.stringify(cell)} is no number${mark && /[.,]/.test(cell) ? ` with a decimal ${mark}` : ''}.`
        : `"${cell}" could be ${number} or ${other}. Say which with "table: { file, decimal: point }" or "comma".`;
    return { value: cell, fault: kind === 'number' ? fault : undefined };
  });
}

/** An empty cell takes the pipeline's own value of the variable. */
export function readColumn(
  column: Column,
  section: TableSection,
  byDefault: Json | undefined,
  mark?: DecimalMark,
) {
  const { cells, kind, uses } = column;
  const readings: Reading[] =
    kind === 'text' || kind === 'path'
      ? cells.map((cell) => ({ value: kind === 'path' ? fromPipeline(cell, section.file) : cell }))
      : readNumbers(column, section, mark);
  const fault = byDefault === undefined && uses.length > 0 ? 'the cell is empty.' : undefined;
  return readings.map((reading, row): { value: Json; fault?: string } =>
    isBlank(cells[row]) ? { value: byDefault ?? null, fault } : reading,
  );
}
