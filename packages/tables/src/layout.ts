// Which rows of a grid are titles, the header, the units and the data.
import { InputError, type Quantity } from '@raystress/core';
import { commentMark, trimCells, type Grid, type GridRow } from './grid.js';
import { matchHeader, splitSpacedHeader } from './headers.js';
import { isMissing, isNumber } from './numbers.js';
import { isAnyUnit, squash } from './units.js';

export interface Layout {
  readonly preamble: readonly GridRow[];
  readonly header?: GridRow;
  readonly units?: GridRow;
  readonly rows: readonly GridRow[];
  readonly numericColumns: readonly number[];
  /** Repeats of the header, and remarks after the last number. */
  readonly ignoredLines: readonly number[];
}

/** The header lies within this many rows of the top. */
const longestPreamble = 500;

/** Judged on the lower half, which titles and settings do not reach. */
function findNumericColumns(rows: readonly GridRow[]): number[] {
  const withNumbers = rows.filter(({ cells, isComment }) => !isComment && cells.some(isNumber));
  const lower = withNumbers.slice(Math.floor(withNumbers.length / 2));
  const step = Math.ceil(lower.length / 50);
  const votes: number[] = [];
  for (const { cells } of lower.filter((_, i) => i % step === 0))
    cells.forEach(
      (cell, column) =>
        (votes[column] = (votes[column] ?? 0) + (isNumber(cell) ? 1.01 : isMissing(cell) ? 0 : -1)),
    );
  return votes.flatMap((vote, column) => (vote > 0 ? [column] : []));
}

/** A line above the data, split again: a header often has its own spacing or separator. */
function asHeader(row: GridRow, { separator }: Grid, width: number, expected: readonly Quantity[]): GridRow {
  if (row.text === undefined || row.text.length > 100_000 || (separator !== ' ' && row.cells.length >= width))
    return row;
  const alternatives = [
    splitSpacedHeader(row.text.trim(), width, expected),
    ...[',', ';', '\t'].map((other) => trimCells(row.text?.split(other) ?? [])),
  ];
  const cells =
    alternatives.find(({ length }) => length === width) ?? (separator === ' ' ? alternatives[0] : row.cells);
  return { ...row, cells };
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
  namedHeaders: readonly string[],
  file: string,
): Layout {
  const { rows } = grid;
  const numericColumns = findNumericColumns(rows);
  if (numericColumns.length === 0)
    throw new InputError(
      `${file}: ${rows.length === 0 ? 'the file is empty' : 'there are no rows of numbers'}.`,
    );
  const width = Math.max(
    numericColumns[numericColumns.length - 1] + 1,
    grid.separator === ' '
      ? (rows.findLast((row) => !row.isComment && row.cells.some(isNumber))?.cells.length ?? 0)
      : 0,
  );
  const numbersIn = ({ cells }: GridRow) => numericColumns.filter((column) => isNumber(cells[column])).length;
  const isData = (row: GridRow) =>
    !row.isComment &&
    isNumber(row.cells[numericColumns[0]]) &&
    numbersIn(row) >= Math.min(2, numericColumns.length);
  const wanted = namedHeaders.map(squash);
  const namesIn = ({ cells }: GridRow) =>
    cells
      .slice(0, 200)
      .filter(
        (cell) =>
          wanted.includes(squash(cell)) ||
          expected.some((quantity) => matchHeader(cell, quantity) !== undefined),
      ).length;

  // The header is the row with the most known names before the data begin; failing that, the last full row of text.
  const top = rows
    .slice(0, longestPreamble)
    .map((row) => (isData(row) ? row : asHeader(row, grid, width, expected)));
  let [headerAt, mostNames] = [-1, 1];
  for (const [at, row] of top.entries()) {
    if (isData(row) && headerAt >= 0 && (mostNames > 1 || numbersIn(row) === numericColumns.length)) break;
    const names = isData(row) || row.cells.length < Math.min(width, 2) ? 0 : namesIn(row);
    if (names >= mostNames && (names > 1 || row.cells.length >= width)) [headerAt, mostNames] = [at, names];
  }
  const firstData = rows.findIndex((row, at) => at > headerAt && isData(row));
  if (headerAt < 0)
    headerAt = top
      .slice(0, Math.max(0, firstData))
      .findLastIndex(
        (row, at) =>
          row.cells.length >= width && !(at > 0 && isUnitsRow(row) && top[at - 1].cells.length >= width),
      );
  const header = top[headerAt] as GridRow | undefined;
  const below = top.slice(headerAt + 1, firstData < 0 ? undefined : firstData);
  const unitsAt = header ? below.findIndex(isUnitsRow) : -1;
  const units = below[unitsAt] as GridRow | undefined;
  // Below a header, a row with any number in it is data, so that a bad cell in the first row is not taken for a title.
  const start = header ? headerAt + unitsAt + 2 : Math.max(0, firstData);

  const repeats = [header, units].map((row) => row && squash(row.cells.join()));
  const isRepeat = (row: GridRow) =>
    !isData(row) && repeats.includes(squash(row.cells.join().replace(commentMark, '')));
  const body = rows.slice(start).filter(({ isComment }) => !isComment);
  const last = body.findLastIndex(isData);
  const isRemark = (row: GridRow, at: number) =>
    row.cells.every((cell) => /^[-=_+:| ]*$/.test(cell) && cell.length !== 1) ||
    (at > last &&
      numbersIn(row) === 0 &&
      row.cells.filter(Boolean).length < Math.max(2, grid.separator === ' ' ? Infinity : 0));
  const ignored = new Set(body.filter((row, at) => isRepeat(row) || isRemark(row, at)));
  return {
    preamble: rows.slice(0, start),
    header,
    units,
    rows: body.filter((row) => !ignored.has(row)),
    numericColumns,
    ignoredLines: [...ignored].map(({ line }) => line),
  };
}
