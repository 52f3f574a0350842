import { InputError, limits, messageOf } from '@raystress/core';
import { parse } from 'csv-parse/sync';
import { splitUnit } from './cell-units.js';
import { decodeText } from './decode.js';
import { commentMark, trimCells, type Grid, type GridRow } from './grid.js';
import { isNumber } from './numbers.js';

/** In order of preference where two explain a file equally well. A space stands for any run of white space. */
const separators = ['\t', ';', '|', ' ', ','];
const separatorNames = ['tab', 'semicolon', 'bar', 'spaces', 'comma'];
/** A quoted cell may hold this many line breaks. A quote still open after that was never meant as one. */
const linesInCell = 20;

function splitRecord(record: string, separator: string): string[] {
  const text = separator === ' ' ? record.trim().replace(/[ \t]+/g, ' ') : record;
  // Only quotes need a parser.
  if (!text.includes('"')) return trimCells(text.split(separator));
  const options = { delimiter: separator, record_delimiter: '\0', relax_quotes: true };
  try {
    return trimCells(parse(text, { ...options, trim: separator !== ' ' && separator !== '\t' })[0] ?? []);
  } catch {
    return trimCells(parse(text, { ...options, quote: false })[0] ?? []);
  }
}

/** The separator that finds the most numbers, in lines taken from the whole file. */
function detectSeparator(lines: readonly string[]): string {
  const step = Math.ceil(lines.length / 60);
  const sample = lines
    .filter((line, i) => i % step === 0 && (/^#\d/.test(line) || !commentMark.test(line)))
    .map((line) => line.slice(0, 2000));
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
  const outright = separators.slice(0, 3).find((separator) => {
    const explained = used.filter((line) => splitRecord(line, separator).filter(isNumber).length >= 2);
    return (
      explained.length > used.length / 2 &&
      !explained.some((line) => splitRecord(line, separator).some((cell) => /\d {2,}[-\d]/.test(cell)))
    );
  });
  return outright ?? separators[scores.indexOf(Math.max(...scores))];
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

function countWithin(text: string, pattern: RegExp, limit: number, what: string, file: string): void {
  for (let count = 0; pattern.test(text); count++)
    if (count >= limit)
      throw new InputError(
        `${file}: more than ${limit} ${what}, which is the limit. Split or thin the file.`,
      );
}

export function readTextGrid(bytes: Uint8Array, file: string): Grid {
  const { text, encoding } = decodeText(bytes, file);
  countWithin(text, /\n/g, limits.tableRows, 'lines', file);
  countWithin(text, /[\t;|,]| +/g, limits.tableCells, 'cells', file);
  const lines = text.split('\n');
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[0])?.[1];
  const separator = declared ?? detectSeparator(lines);
  const rows: GridRow[] = [];
  for (let at = declared ? 1 : 0, length: number; at < lines.length; at += length) {
    const isComment = commentMark.test(lines[at]);
    length = isComment ? 1 : recordLength(lines, at, separator);
    const record = length === 1 ? lines[at] : lines.slice(at, at + length).join('\n');
    const body = isComment ? record.replace(commentMark, (mark) => (mark.includes('"') ? '"' : '')) : record;
    try {
      // A comment may also follow the data on its line.
      const cells = splitRecord(
        body.includes('"') || !body.includes('# ') ? body : body.replace(/(?<=\d)\s+# .*/, ''),
        separator,
      );
      if (cells.length > 0) rows.push({ line: at + 1, cells, text: body, isComment });
    } catch (error) {
      throw new InputError(`${file}:${at + 1}: ${messageOf(error)}`);
    }
  }
  return {
    rows,
    separator,
    reading: { encoding, separator: separatorNames[separators.indexOf(separator)] ?? separator },
  };
}
