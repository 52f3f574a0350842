// The values in an xlsx workbook (ECMA-376). Only cells that hold one count, so formatting costs nothing.
import { posix } from 'node:path';
import { limits } from '@raystress/core/internal';
import { unzipSync } from 'fflate';
import { walkXml } from './xml.js';

export interface SheetRow {
  /** From 1. */
  readonly number: number;
  readonly cells: readonly (string | number | undefined)[];
}

export interface Sheet {
  readonly name: string;
  readonly rows: readonly SheetRow[];
}

interface Lookups {
  readonly strings: readonly string[];
  /** By style, whether it shows a number as a date. */
  readonly isDate: readonly boolean[];
}

/** A small archive can unpack to anything. An entry gets a buffer of its declared size, so a false size gains nothing. */
function unpack(bytes: Uint8Array): Map<string, Uint8Array> {
  let total = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(?:xml|rels)$/.test(name)) return false;
      if ((total += originalSize) > limits.unpackedWorkbookBytes)
        throw new Error(
          `it unpacks to more than ${limits.unpackedWorkbookBytes / 2 ** 20} MB, which is the limit`,
        );
      return true;
    },
  });
  return new Map(Object.entries(parts));
}

function sharedStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  let [inText, inPhonetics] = [false, false];
  walkXml(part, {
    open(name) {
      if (name === 'si') strings.push('');
      inPhonetics ||= name === 'rPh';
      inText = name === 't' && !inPhonetics;
    },
    close(name) {
      inText = false;
      inPhonetics &&= name !== 'rPh';
    },
    text: (text) => void (inText && (strings[strings.length - 1] += text)),
  });
  return strings;
}

/** A spreadsheet may have made a date of "4.5", and stores that as a count of days. */
function dateStyles(part: Uint8Array | undefined): boolean[] {
  const codes = new Map<number, string>();
  const isDate: boolean[] = [];
  let inCellStyles = false;
  walkXml(part, {
    open(name, attribute) {
      const id = Number(attribute('numFmtId'));
      if (name === 'numFmt' && isDate.length === 0) codes.set(id, attribute('formatCode') ?? '');
      inCellStyles ||= name === 'cellXfs';
      if (name !== 'xf' || !inCellStyles) return;
      const letters = codes
        .get(id)
        ?.slice(0, 255)
        .replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
      const isBuiltIn =
        (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
      isDate.push(
        letters === undefined ? isBuiltIn : /[dmyhs]/i.test(letters) && !/#|(?<![.0])0/.test(letters),
      );
    },
    close: (name) => void (inCellStyles &&= name !== 'cellXfs'),
  });
  return isDate;
}

function cellValue(text: string, type: string, style: number, { strings, isDate }: Lookups): string | number {
  if (type === 's') return strings[Number(text)] ?? '#REF!';
  if (type === 'b') return String(text === '1');
  if (type !== 'n' || !Number.isFinite(Number(text))) return text;
  if (!isDate[style]) return Number(text);
  const daysBefore1970 = 25_569;
  const date = new Date(Math.round((Number(text) - daysBefore1970) * 86_400_000));
  return Number.isNaN(date.getTime()) ? 'a date' : date.toISOString();
}

/** The column of a reference such as "AB12", from 0. */
function columnOf(reference: string): number {
  const letters = /^[A-Z]{1,3}(?![A-Z])/.exec(reference)?.[0];
  if (!letters) throw new Error('a cell has no valid place');
  return [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) - 1;
}

function sheetRows(part: Uint8Array | undefined, lookups: Lookups, budget: { cells: number }): SheetRow[] {
  const rows: SheetRow[] = [];
  let cells: (string | number)[] = [];
  let [number, column, type, style, content, inValue, inPhonetics] = [0, -1, 'n', 0, '', false, false];
  walkXml(part, {
    open(name, attribute) {
      if (name === 'row') [number, column, cells] = [Number(attribute('r') ?? number + 1), -1, []];
      else if (name === 'c') {
        const reference = attribute('r');
        column = reference ? columnOf(reference) : column + 1;
        [type, style, content] = [attribute('t') ?? 'n', Number(attribute('s') ?? 0), ''];
      }
      inPhonetics ||= name === 'rPh';
      inValue = name === 'v' || (name === 't' && !inPhonetics);
    },
    text: (text) => void (inValue && (content += text)),
    close(name) {
      inValue = false;
      inPhonetics &&= name !== 'rPh';
      if (name === 'row' && cells.length > 0) rows.push({ number, cells });
      if (name !== 'c' || content.trim() === '') return;
      if ((budget.cells -= Math.max(1, column + 1 - cells.length)) < 0)
        throw new Error(`its values span too many cells: the limit is ${limits.tableCells}`);
      cells[column] = cellValue(content, type, style, lookups);
    },
  });
  return rows;
}

/** The worksheets, without the tabs that hold only a chart. */
export function readSheets(bytes: Uint8Array): Sheet[] {
  const parts = unpack(bytes);
  if (!parts.has('xl/workbook.xml')) throw new Error('it is an archive of something else');
  const links = new Map<string | undefined, { kind: string; path: string }>();
  walkXml(parts.get('xl/_rels/workbook.xml.rels'), {
    open: (_, attribute) =>
      links.set(attribute('Id'), {
        kind: posix.basename(attribute('Type') ?? ''),
        path: posix.resolve('/xl', attribute('Target') ?? '').slice(1),
      }),
  });
  const partOf = (wanted: string) =>
    parts.get([...links.values()].find(({ kind }) => kind === wanted)?.path ?? `xl/${wanted}.xml`);
  const lookups = { strings: sharedStrings(partOf('sharedStrings')), isDate: dateStyles(partOf('styles')) };
  const sheets: Sheet[] = [];
  const budget = { cells: limits.tableCells };
  walkXml(parts.get('xl/workbook.xml'), {
    open(element, attribute) {
      const link = element === 'sheet' ? links.get(attribute('id')) : undefined;
      if (link?.kind !== 'worksheet') return;
      const [name, part] = [attribute('name') ?? '', parts.get(link.path)];
      if (!part) throw new Error(`its sheet "${name}" is missing`);
      parts.delete(link.path);
      sheets.push({ name, rows: sheetRows(part, lookups, budget) });
    },
  });
  return sheets;
}
