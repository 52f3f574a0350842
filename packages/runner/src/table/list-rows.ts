// The cells of a table that lists cases. It is mostly words, so its header is found by name, and every row below counts.
import { InputError } from '@raystress/core';
import { messageOf } from '@raystress/core/internal';
import { decodeText, isWorkbook, workbookSheets } from '@raystress/tables';
import type { TableSection } from '../load/document.js';

export interface ListRow {
  readonly line: number;
  readonly cells: readonly string[];
  /** Why its cells cannot be told apart. */
  readonly fault?: string;
  /** What the rest of the table shows to be doubtful about it. */
  readonly warnings?: readonly string[];
}

export interface ListRows {
  /** Each with its unit, if a row of units follows. */
  readonly headers: readonly string[];
  readonly headerLine: number;
  readonly rows: readonly ListRow[];
  readonly separator?: string;
}

/** How much a row looks like the header: the number of known columns that it names. */
type HeaderScore = (cells: readonly string[]) => number;

export interface HeaderSearch {
  readonly score: HeaderScore;
  /** What to do if no row scores. */
  readonly advice: string;
}

const separators = ['\t', ';', '|', ','];
const longestPreamble = 100;
const commentMark = /^\s*(?:#|%|\/\/)+\s*/;
const tidy = (cell: string) => cell.replaceAll('\u200b', '').trim();

function best<T>(candidates: readonly T[], score: (candidate: T) => number, file: string, advice: string): T {
  const scores = candidates.map(score);
  const highest = Math.max(0, ...scores);
  if (highest > 0) return candidates[scores.indexOf(highest)];
  throw new InputError(`${file}: no header was found. ${advice}`);
}

async function textRows(bytes: Uint8Array, file: string, { score, advice }: HeaderSearch) {
  const { parse } = await import('csv-parse/sync');
  const lines = decodeText(bytes, file).text.split('\n');
  const split = (from: readonly string[], separator: string): ListRow[] => {
    const text = (separator === ' ' ? from.map((line) => line.trim().replace(/\s+/g, ' ')) : from).join('\n');
    const options = {
      delimiter: separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
    };
    const records = parse(text, { ...options, trim: !/\s/.test(separator), info: true }) as unknown as {
      record: string[];
      info: { lines: number };
    }[];
    return records.map(({ record, info }) => ({ line: info.lines, cells: record.map(tidy) }));
  };
  const headerOf = (at: number) => lines[at].replace(commentMark, '');
  const candidatesFor = (tried: readonly string[]) =>
    [...lines.slice(0, longestPreamble).keys()].flatMap((at) =>
      tried.map((separator) => {
        const cells = headerOf(at).split(separator);
        return { at, separator, score: score(cells.map((cell) => tidy(cell).replace(/^"(.*)"$/, '$1'))) };
      }),
    );
  // Any title falls into words at its spaces, so they are tried last.
  const marked = candidatesFor(separators).filter((candidate) => candidate.score > 0);
  const candidates = marked.length > 0 ? marked : candidatesFor([' ']);
  const { at, separator } = best(candidates, (candidate) => candidate.score, file, advice);
  // "#3" is a name, and "# 3 was not measured" is a remark.
  const below = lines.slice(at + 1).map((line) => (/^\s*#(?!\d)/.test(line) ? '' : line));
  try {
    const rows = split([headerOf(at), ...below], separator);
    return { separator, rows: rows.map((row) => ({ ...row, line: row.line + at })) };
  } catch (error) {
    throw new InputError(`${file}: below line ${at}, ${messageOf(error)}`);
  }
}

async function workbookRows(
  bytes: Uint8Array,
  { file, sheet, decimal }: TableSection,
  { score, advice }: HeaderSearch,
) {
  const textOf = (cell: unknown) => {
    if (typeof cell === 'number') return String(cell).replace('.', decimal === 'comma' ? ',' : '.');
    return typeof cell === 'string' ? tidy(cell.replace(/T00:00:00\.000Z$/, '')) : '';
  };
  const sheets = (await workbookSheets(bytes, file, sheet)).map(({ rows }) =>
    rows.map(({ number, cells }) => ({ line: number, cells: Array.from(cells, textOf) })),
  );
  const candidates = sheets.flatMap((rows) =>
    rows.slice(0, longestPreamble).map((row, at) => ({ rows, row, at })),
  );
  const { rows, row, at } = best(candidates, (candidate) => score(candidate.row.cells), file, advice);
  if (candidates.some((other) => other.rows !== rows && score(other.row.cells) >= score(row.cells)))
    throw new InputError(`${file}: several sheets list cases. Choose one with "table: { file, sheet }".`);
  return { separator: undefined, rows: rows.slice(at) };
}

/** Too many cells, or too few between spaces, would put values into the wrong columns. */
function alignmentFault(
  { cells }: ListRow,
  width: number,
  fewest: number,
  separator?: string,
): string | undefined {
  const isLong =
    cells.slice(width).some(Boolean) || (separator === ',' && cells.length > Math.max(width, fewest));
  if (!separator || !(isLong || (separator === ' ' && cells.length < width))) return undefined;
  return `this row has ${cells.length} cells where ${width} are expected. Quote a cell that holds the separator.`;
}

/** Such as ", , mm, mm" or "[-], [-], [mm], [mm]". A case would have a name or a file. */
const isUnitsRow = ({ cells }: ListRow) =>
  /^[-–]?$|^[([].*[)\]]$/.test(cells[0]) &&
  cells.every((cell) => cell.length < 12 && !/\.|^[-+]?\d/.test(cell));

export async function readListRows(
  bytes: Uint8Array,
  section: TableSection,
  search: HeaderSearch,
): Promise<ListRows> {
  const { separator, rows: all } = isWorkbook(bytes)
    ? await workbookRows(bytes, section, search)
    : await textRows(bytes, section.file, search);
  const [header, ...below] = all.filter(({ cells }) => cells.some((cell) => !/^[-=_+: ]*$/.test(cell)));
  const units = below.length > 0 && isUnitsRow(below[0]) ? below.splice(0, 1)[0].cells : [];
  const fewest = below.reduce((least, { cells }) => Math.min(least, cells.length), Infinity);
  return {
    headers: header.cells.map((cell, i) => {
      const unit = units.at(i)?.replace(/^[([]|[)\]]$/g, '');
      return unit && !/^[-–]$/.test(unit) ? `${cell} (${unit})` : cell;
    }),
    headerLine: header.line,
    rows: below.map((row) => ({
      ...row,
      fault: alignmentFault(row, header.cells.length, fewest, separator),
    })),
    separator,
  };
}
