import { InputError } from '@raystress/core';
import { limits, messageOf } from '@raystress/core/internal';
import { parse } from 'csv-parse/sync';
import { splitUnit } from './cell-units.js';
import { decodeText } from './decode.js';
import { commentMark, trimCells, type Grid, type GridRow } from './grid.js';
import { instrumentSeparator } from './instruments.js';
import { longestPreamble } from './layout.js';
import { isNumber, plusMinus, type DecimalMark } from './numbers.js';

/** In order of preference where two explain a file equally well. A space stands for any run of white space. */
const separators = ['\t', ';', '|', ' ', ','];
const separatorNames = ['tab', 'semicolon', 'bar', 'spaces', 'comma'];
/** A quoted cell may hold this many line breaks. A quote still open after that was never meant as one. */
const linesInCell = 20;
/** Beyond this many characters, a file's rows keep only their text. */
const largeText = 2 ** 20;
const spacedPlusMinus = new RegExp(`(?<=\\d) ?(\\()?(?:${plusMinus.source}) ?(?=[\\d.])`, 'g');
const closeUp = (text: string) => (plusMinus.test(text) ? text.replace(spacedPlusMinus, '$1±') : text);

function splitRecord(record: string, separator: string): string[] {
  const text = separator === ' ' ? closeUp(record.trim().replace(/[ \t]{2,}|\t/g, ' ')) : record;
  const cells = text.split(separator);
  if (!text.includes('"')) return trimCells(cells);
  // Only quotes that hold a separator or a quote need a parser.
  if (cells.every((cell) => /^(?:"[^"]*"|[^"]*)$/.test(cell)))
    return trimCells(cells.map((cell) => (cell.startsWith('"') ? cell.slice(1, -1) : cell)));
  const options = { delimiter: separator, record_delimiter: '\0', relax_quotes: true };
  try {
    return trimCells(parse(text, { ...options, trim: separator !== ' ' && separator !== '\t' })[0] ?? []);
  } catch {
    return trimCells(parse(text, { ...options, quote: false })[0] ?? []);
  }
}

/** The separator that finds the most numbers, in lines taken from the whole file. */
function detectSeparator(lines: readonly string[], decimal?: DecimalMark): string {
  const step = Math.ceil(lines.length / 60);
  const sample = lines
    .filter((line, i) => i % step === 0 && (/^#\d/.test(line) || !commentMark.test(line)))
    .map((line) => closeUp(line.slice(0, 2000)));
  const scores = separators.map((separator) =>
    sample.reduce((total, line) => {
      const cells = splitRecord(line, separator);
      const numbers = cells.filter(
        (cell) => (isNumber(cell) && !(separator === ',' && cell.includes(' '))) || splitUnit(cell),
      ).length;
      // A line that is mostly words is a title, and has no say.
      return total + (numbers >= 2 || numbers === cells.length ? numbers : 0);
    }, 0),
  );
  // Splitting at spaces or commas also splits 2 896,6, so a rarer separator that explains every line wins outright.
  const used = sample.filter((line) => /\d/.test(line)).slice(-20);
  // One column of decimal commas looks like two of whole numbers.
  if (decimal === 'comma' && used.slice(-10).every((line) => isNumber(line.trim()) && !/\d\s+\d/.test(line)))
    return ';';
  const outright = separators.slice(0, 3).find((separator) => {
    const explained = used.filter((line) => splitRecord(line, separator).filter(isNumber).length >= 2);
    return (
      explained.length > used.length / 2 &&
      !explained.some((line) => splitRecord(line, separator).some((cell) => /\d {2,}[-\d]/.test(cell)))
    );
  });
  const best = Math.max(...scores);
  // With one number to a line, as in "Surface,-450", any separator that sets it apart will do.
  const apart = (separator: string) => used.some((line) => splitRecord(line, separator).some(isNumber));
  return (
    outright ?? (best > 0 ? separators[scores.indexOf(best)] : (separators.find(apart) ?? separators[0]))
  );
}

/** How many lines the record that starts at `start` takes. */
function recordLength(lines: readonly string[], start: number, separator: string): number {
  const line = lines[start];
  const quotes = (text: string) => text.split('"').length - 1;
  if (
    !line.includes('"') ||
    quotes(line) % 2 === 0 ||
    !(line.startsWith('"') || line.includes(`${separator}"`))
  )
    return 1;
  const more = lines.slice(start + 1, start + linesInCell).findIndex((next) => quotes(next) % 2 === 1);
  // Lines that are full rows themselves are never swallowed by a stray quote.
  const isRow = (text: string) => text.split(separator).filter((cell) => isNumber(cell.trim())).length >= 2;
  const inside = lines
    .slice(start + 1, start + more + 2)
    .map((text, i) => (i === more ? text.slice(0, text.indexOf('"')) : text));
  return more < 0 || inside.some(isRow) ? 1 : more + 2;
}

function requireAtMost(
  text: string,
  mark: string,
  limit: number,
  what: string,
  file: string,
  spare = 0,
): void {
  if (text.length <= limit) return;
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1))
    if ((mark !== ' ' || text[at - 1] !== ' ') && ++count > limit + spare)
      throw new InputError(
        `${file}: more than ${limit} ${what}, which is the limit. Split or thin the file.`,
      );
}

/** A row that splits its text whenever its cells are asked for. */
class LeanRow implements GridRow {
  constructor(
    readonly line: number,
    readonly text: string,
    private readonly split: (row: LeanRow) => string[],
  ) {}

  get cells(): string[] {
    return this.split(this);
  }

  get isComment(): boolean {
    return false;
  }
}

export function readTextGrid(bytes: Uint8Array, file: string, decimal?: DecimalMark): Grid {
  const { text, encoding } = decodeText(bytes, file);
  requireAtMost(text, '\n', limits.tableRows, 'lines', file, longestPreamble);
  const lines = text.split('\n');
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[0])?.[1];
  const separator = declared ?? instrumentSeparator(lines) ?? detectSeparator(lines, decimal);
  for (const mark of separator === ' ' ? ' \t' : separator)
    requireAtMost(text, mark, limits.tableCells, 'cells', file);
  const cellsOf = (body: string, line: number) => {
    try {
      // A comment may also follow the data on its line.
      const isPlain = !body.includes('# ') || body.includes('"');
      return splitRecord(isPlain ? body : body.replace(/(?<=\d)\s+# .*/, ''), separator);
    } catch (error) {
      throw new InputError(`${file}:${line}: ${messageOf(error)}`);
    }
  };
  let [lastRow, lastCells]: [LeanRow | undefined, string[]] = [undefined, []];
  const split = (row: LeanRow) => {
    if (row !== lastRow) lastCells = cellsOf(row.text, row.line);
    lastRow = row;
    return lastCells;
  };
  const rows: GridRow[] = [];
  for (let at = declared ? 1 : 0, length: number; at < lines.length; at += length) {
    const isComment = commentMark.test(lines[at]);
    length = isComment ? 1 : recordLength(lines, at, separator);
    const record = length === 1 ? lines[at] : lines.slice(at, at + length).join('\n');
    const body = isComment ? record.replace(commentMark, (mark) => (mark.includes('"') ? '"' : '')) : record;
    if (text.length > largeText && !isComment && /\d/.test(body) && !/\d/.test(separator))
      rows.push(new LeanRow(at + 1, body, split));
    else {
      const cells = cellsOf(body, at + 1);
      if (cells.length > 0) rows.push({ line: at + 1, cells, text: body, isComment });
    }
  }
  return {
    rows,
    separator,
    reading: { encoding, separator: separatorNames[separators.indexOf(separator)] ?? separator },
  };
}
