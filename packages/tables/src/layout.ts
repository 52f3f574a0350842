// Which rows of a grid are titles, the header and the units.
import { InputError, type Quantity, type TableOptions } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { selectBody, type Body } from './body.js';
import { trimCells, withCells, type Grid, type GridRow } from './grid.js';
import { matchHeader, splitSpacedHeader } from './headers.js';
import { instrumentLayout } from './instruments.js';
import { isMissing, isNumber, wordValue } from './numbers.js';
import { isAnyUnit, squash } from './units.js';

export interface Layout extends Body {
  readonly preamble: readonly GridRow[];
  readonly header?: GridRow;
  readonly units?: GridRow;
  readonly numericColumns: readonly number[];
}

/** The header lies within this many rows of the top. */
export const longestPreamble = 500;

/** "#3" in a column of labels is a label, not a comment. */
function restoreLabels(rows: readonly GridRow[]): readonly GridRow[] {
  if (!rows.some((row) => row.isComment && /^\d+$/.test(row.cells[0]))) return rows;
  const plain = rows.filter(({ isComment, cells }) => !isComment && cells.filter(isNumber).length >= 2);
  if (plain.some(({ cells }) => isNumber(cells[0]))) return rows;
  const isLabelled = ({ isComment, cells }: GridRow) =>
    isComment && /^\d+$/.test(cells[0]) && cells.filter(isNumber).length >= 3;
  return rows.map((row) =>
    isLabelled(row) ? { ...row, isComment: false, cells: row.cells.with(0, `#${row.cells[0]}`) } : row,
  );
}

/** Judged on the lower half, which titles and settings do not reach. */
function measureData(
  rows: readonly GridRow[],
  file: string,
): { numericColumns: number[]; fullWidth: number } {
  const stride = Math.ceil(rows.length / 2000);
  const hasNumbers = (row: GridRow) => !row.isComment && row.cells.some(isNumber);
  const sample = rows.filter((row, at) => at % stride === 0 && hasNumbers(row));
  const withNumbers = stride === 1 || sample.length > 100 ? sample : rows.filter(hasNumbers);
  const lower = withNumbers.slice(Math.floor(withNumbers.length / 2));
  const step = Math.ceil(lower.length / 50);
  const votes: number[] = [];
  for (const { cells } of lower.filter((_, i) => i % step === 0))
    cells.forEach(
      (cell, column) =>
        (votes[column] = (votes[column] ?? 0) + (isNumber(cell) ? 1.01 : isMissing(cell) ? 0 : -1)),
    );
  const numericColumns = votes.flatMap((vote, column) => (vote > 0 ? [column] : []));
  if (numericColumns.length === 0)
    throw new InputError(
      `${file}: ${rows.length === 0 ? 'the file is empty' : 'there are no rows of numbers'}.`,
    );
  return { numericColumns, fullWidth: votes.length };
}

/** A line above the data, split again: a header often has its own spacing or separator. */
function asHeader(
  row: GridRow,
  { separator }: Grid,
  width: number,
  expected: readonly Quantity[],
  isNumbered: boolean,
): GridRow {
  // A lone # heads a column of row numbers if there is one, and otherwise only marks the header.
  if (row.isComment && row.cells[0] === '' && row.cells.length > width && !isNumbered)
    return withCells(row, row.cells.slice(1));
  if (row.text === undefined || row.text.length > 100_000 || (separator !== ' ' && row.cells.length >= width))
    return row;
  const alternatives = [
    splitSpacedHeader(row.text.trim(), width, expected),
    ...[',', ';', '\t'].map((other) => trimCells(row.text?.split(other) ?? [])),
  ];
  const cells =
    alternatives.find(({ length }) => length === width) ?? (separator === ' ' ? alternatives[0] : row.cells);
  return withCells(row, row.isComment && isNumbered && cells.length === width - 1 ? ['#', ...cells] : cells);
}

function isUnitsRow({ cells }: GridRow): boolean {
  const filled = cells.filter((cell) => !isMissing(cell));
  const units = filled.filter((cell) => isAnyUnit(cell) || /^[([].*[)\]]$/.test(cell));
  return (
    units.length > 0 &&
    units.length >= filled.filter((cell) => !isNumber(cell)).length / 2 &&
    !isNumber(cells[0])
  );
}

export function findLayout(
  grid: Grid,
  expected: readonly Quantity[],
  { columns = {}, hasCorner }: TableOptions,
  file: string,
): Layout {
  const rows = restoreLabels(grid.rows);
  const fixed = instrumentLayout(rows, file);
  if (fixed) {
    const [preamble, data] = [rows.slice(0, fixed.start), rows.slice(fixed.start)];
    const { numericColumns } = measureData(data, file);
    return {
      preamble,
      header: rows[fixed.headerAt],
      numericColumns,
      rows: data,
      ignoredLines: [],
      remarkLines: [],
    };
  }
  const { numericColumns, fullWidth } = measureData(rows, file);
  const width = grid.separator === ' ' ? fullWidth : numericColumns[numericColumns.length - 1] + 1;
  const isValue = (cell = '') =>
    isNumber(cell) || expected.some((quantity) => wordValue(cell, quantity) !== undefined);
  const numbersIn = ({ cells }: GridRow, enough = Infinity) => {
    let count = 0;
    for (let i = 0; i < numericColumns.length && count < enough; i++)
      if (isValue(cells[numericColumns[i]])) count++;
    return count;
  };
  const fewest = Math.min(2, numericColumns.length);
  const isData = (row: GridRow) =>
    !row.isComment && isValue(row.cells[numericColumns[0]]) && numbersIn(row, fewest) === fewest;
  // Such a row must not pass for a title or a header, or its fault would go unreported.
  const isDamagedData = (row: GridRow) =>
    !row.isComment &&
    row.cells.length <= fullWidth &&
    (numbersIn(row) >= 2 ||
      (numbersIn(row) === 1 &&
        numericColumns.every((column) => isNumber(row.cells[column]) || isMissing(row.cells[column]))));
  const isCornerRow = ({ cells }: GridRow) => !isNumber(cells[0]) && numericColumns[0] === 0;
  const wanted = Object.values(columns).flatMap((given) =>
    typeof given === 'string' ? [squash(given)] : [],
  );
  const namesIn = ({ cells }: GridRow) =>
    cells
      .slice(0, 200)
      .filter(
        (cell) =>
          wanted.includes(squash(cell)) ||
          expected.some((quantity) => matchHeader(cell, quantity) !== undefined),
      ).length;
  const firstRows = rows.slice(0, longestPreamble);
  const isNumbered = firstRows
    .filter(isData)
    .every(
      ({ cells }, i, [first]) =>
        /^\d+$/.test(cells[0]) &&
        Number(first.cells[0]) <= 1 &&
        Number(cells[0]) === Number(first.cells[0]) + i,
    );

  // The header is the row with the most known names before the data begin; failing that, the last full row of text.
  const top = firstRows.map((row) => (isData(row) ? row : asHeader(row, grid, width, expected, isNumbered)));
  let [headerAt, mostNames] = [-1, 1];
  for (const [at, row] of top.entries()) {
    if (isData(row) && headerAt >= 0 && (mostNames > 1 || numbersIn(row) === numericColumns.length)) break;
    const names = isData(row) || row.cells.length < Math.min(width, 2) ? 0 : namesIn(row);
    if (names >= mostNames && (names > 1 || row.cells.length >= width)) [headerAt, mostNames] = [at, names];
  }
  let firstData = rows.findIndex((row, at) => at > headerAt && isData(row));
  if (headerAt < 0) {
    while (firstData > 0 && isDamagedData(rows[firstData - 1])) firstData--;
    const corner = hasCorner && firstData >= 0 && firstData < top.length && isCornerRow(rows[firstData]);
    const isUnder = (row: GridRow, at: number) =>
      at > 0 && isUnitsRow(row) && top[at - 1].cells.length >= width;
    headerAt = corner
      ? firstData++
      : top
          .slice(0, Math.max(0, firstData))
          .findLastIndex((row, at) => row.cells.length >= width && !isUnder(row, at));
  }
  const header = top[headerAt] as GridRow | undefined;
  const below = top.slice(headerAt + 1, firstData < 0 ? undefined : firstData);
  const unitsAt = header ? below.findIndex(isUnitsRow) : -1;
  const units = below[unitsAt] as GridRow | undefined;
  const start = header ? headerAt + unitsAt + 2 : Math.max(0, firstData);
  const isHeaderLike = (row: GridRow) =>
    namesIn(asHeader(row, grid, width, expected, isNumbered)) >= Math.max(2, mostNames);
  const body = selectBody(rows.slice(start), {
    file,
    heads: [header, units],
    numbersIn,
    isData,
    isHeaderLike,
  });
  if (body.rows.length > limits.tableRows)
    throw new InputError(
      `${file}: more than ${limits.tableRows} lines, which is the limit. Split or thin the file.`,
    );
  // Settings may stand between the header and the data.
  const preamble = rows.slice(0, Math.max(start, rows.indexOf(body.rows[0])));
  return { preamble, header, units, numericColumns, ...body };
}
