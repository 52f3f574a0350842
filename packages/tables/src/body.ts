// Which rows below the header are data. A row that is in doubt stays, so that its cells are refused by name.
import { InputError } from '@raystress/core';
import type { GridRow } from './grid.js';
import { isNumber } from './numbers.js';
import { squash } from './units.js';

export interface Body {
  readonly rows: readonly GridRow[];
  /** Repeats of the header, and ruled lines. */
  readonly ignoredLines: readonly number[];
  /** Remarks, summaries and data in comments, which the user is told of. */
  readonly remarkLines: readonly number[];
}

interface RowTests {
  readonly file: string;
  /** The header and the units row. */
  readonly heads: readonly (GridRow | undefined)[];
  readonly numbersIn: (row: GridRow) => number;
  readonly isData: (row: GridRow) => boolean;
  readonly isHeaderLike: (row: GridRow) => boolean;
}

const statistic = /^(?:average|avg|mean|median|total|sum|std|stdev|sd|min|max)\W*$/i;
const isRule = ({ cells }: GridRow) =>
  cells.some((cell) => cell.length > 2) && cells.every((cell) => /^[-=_+:| ]*$/.test(cell));
const isSummary = ({ cells }: GridRow) => cells.some((cell) => statistic.test(cell));

export function selectBody(
  below: readonly GridRow[],
  { file, heads, numbersIn, isData, isHeaderLike }: RowTests,
): Body {
  const repeats = heads.map((row) => row && squash(row.cells.join()));
  const hasSummaries = !below.slice(0, 20).filter(isData).slice(0, 2).some(isSummary);
  const isMeasured = (row: GridRow) => isData(row) && !(hasSummaries && isSummary(row));
  const [first, last] = [below.findIndex(isMeasured), below.findLastIndex(isMeasured)];
  const [ignoredLines, remarkLines]: number[][] = [[], []];
  const rows = below.filter((row, at) => {
    if (at >= first && at <= last && isData(row)) return true;
    if (repeats.includes(squash(row.cells.join())) || isRule(row)) return void ignoredLines.push(row.line);
    if (at < last && isHeaderLike(row))
      throw new InputError(
        `${file}:${row.line}: this looks like a second header, unlike the first. Give each table a file of its own.`,
      );
    if (row.isComment) return void (numbersIn(row) >= 2 && remarkLines.push(row.line));
    const isText = numbersIn(row) === 0 && !/^[-+.]?\d/.test(row.cells[0]) && !row.cells.some(isNumber);
    const isRemark = first >= 0 && ((at > last && isSummary(row)) || ((at < first || at > last) && isText));
    if (isRemark) remarkLines.push(row.line);
    return !isRemark;
  });
  return { rows, ignoredLines, remarkLines };
}
