// The part of a table that the parameters `where` and `ignore` leave.
import { InputError, type TableOptions } from '@raystress/core';
import { didYouMean, formatList } from '@raystress/core/internal';
import type { Layout } from './layout.js';
import { parseNumber } from './numbers.js';
import { squash } from './units.js';

/** A header may be named without its unit. */
function columnCalled(name: string, { header }: Layout, parameter: string, file: string): number {
  const headers = header?.cells ?? [];
  const found = [
    (cell: string) => cell === name,
    (cell: string) => [cell, cell.replace(/[([].*/s, '')].some((text) => squash(text) === squash(name)),
  ]
    .map((fits) => [...headers.keys()].filter((index) => fits(headers[index])))
    .find(({ length }) => length > 0);
  if (found?.length === 1) return found[0];
  throw new InputError(
    `${file}: there is ${found ? 'more than one' : 'no'} column "${name}" for "${parameter}". ${found ? 'Rename one.' : didYouMean(name, headers)}`,
  );
}

const holds = (cell: string, wanted: string | number) =>
  typeof wanted === 'number'
    ? parseNumber(cell, 'point') === wanted || parseNumber(cell, 'comma') === wanted
    : cell.toLowerCase() === wanted.toLowerCase();

export function select(
  layout: Layout,
  { where = {}, ignore = [] }: TableOptions['selection'] = {},
  file: string,
): { layout: Layout; hidden: number[] } {
  let { rows } = layout;
  const hidden = ignore.map((name) => columnCalled(name, layout, 'ignore', file));
  for (const [name, wanted] of Object.entries(where)) {
    const index = columnCalled(name, layout, 'where', file);
    const blank = rows.find(({ cells }) => !cells[index]);
    if (blank)
      throw new InputError(
        `${file}:${blank.line}: this row has no "${name}", which "where" goes by. Fill it in.`,
      );
    const kept = rows.filter(({ cells }) => holds(cells[index], wanted));
    if (kept.length === 0)
      throw new InputError(
        `${file}: no row has ${wanted} for "${name}". There are ${formatList([...new Set(rows.map(({ cells }) => cells[index]))])}.`,
      );
    rows = kept;
  }
  return { layout: { ...layout, rows }, hidden };
}
