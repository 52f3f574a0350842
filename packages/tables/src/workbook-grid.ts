import { didYouMean, formatList, InputError, limits, messageOf, type TableOptions } from '@raystress/core';
import { commentMark, trimCells, type Grid } from './grid.js';
import { isNumber } from './numbers.js';

const columnNumber = (letters: string) =>
  [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0);

/** A small archive can unpack to anything, and one far cell makes a sheet vast. Both are refused before reading. */
async function requireModestSize(bytes: Uint8Array): Promise<void> {
  const { unzipSync } = await import('fflate');
  let total = 0;
  // An entry is unpacked into a buffer of its declared size, so a false size gains nothing.
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if ((total += originalSize) > limits.unpackedWorkbookBytes)
        throw new Error(
          `it unpacks to more than ${limits.unpackedWorkbookBytes / 2 ** 20} MB, which is the limit`,
        );
      return /worksheets\/[^/]*\.xml$/.test(name);
    },
  });
  for (const part of Object.values(parts)) {
    const xml = Buffer.from(part).toString('latin1');
    if (!/worksheet[^>]{0,2000}>\s*$/.test(xml.slice(-2100)))
      throw new Error('a sheet is cut short, or larger than it declares');
    let [rows, columns] = [0, 1];
    for (const [, letters, row] of xml.matchAll(/(?: r="|ref="[A-Z]+\d+:)([A-Z]*)(\d+)"/g))
      [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, columnNumber(letters))];
    if (rows > limits.tableRows || rows * columns > limits.tableCells)
      throw new Error(
        `a sheet spans ${rows} rows by ${columns} columns, and the limit is ${limits.tableCells} cells`,
      );
  }
}

/** A number becomes text that reads only one way: 2.896 could be taken for thousands, and 2.8960 cannot. */
function cellText(cell: unknown, decimal: TableOptions['decimal']): string {
  if (typeof cell === 'number' && decimal === 'comma') return String(cell).replace('.', ',');
  if (typeof cell === 'number')
    return /^-?[1-9]\d{0,2}\.\d{3}$/.test(String(cell)) ? `${cell}0` : String(cell);
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? 'a date' : cell.toISOString();
  return typeof cell === 'string' || typeof cell === 'boolean' ? String(cell) : '';
}

export async function readWorkbookGrid(
  bytes: Uint8Array,
  file: string,
  { sheet: wanted, decimal }: TableOptions,
): Promise<Grid> {
  let sheets: { sheet: string; data: string[][] }[];
  try {
    await requireModestSize(bytes);
    const { default: readWorkbook } = await import('read-excel-file/node');
    sheets = (await readWorkbook(Buffer.from(bytes))).map(({ sheet, data }) => ({
      sheet,
      data: data.map((row) => trimCells(row.map((cell) => cellText(cell, decimal)))),
    }));
  } catch (error) {
    throw new InputError(
      `${file}: cannot be read as an xlsx workbook: ${messageOf(error)}. Save it again as xlsx or CSV.`,
    );
  }
  const names = sheets.map(({ sheet }) => sheet);
  const withData = sheets.filter(
    ({ data }) => data.filter((row) => row.filter(isNumber).length >= 2).length >= 1,
  );
  const candidates =
    wanted === undefined
      ? withData
      : sheets.filter(({ sheet }) => sheet.toLowerCase() === wanted.toLowerCase());
  if (wanted !== undefined && candidates.length === 0)
    throw new InputError(`${file}: there is no sheet "${wanted}". ${didYouMean(wanted, names)}`);
  if (candidates.length > 1)
    throw new InputError(
      `${file}: sheets ${formatList(candidates.map(({ sheet }) => `"${sheet}"`))} all hold numbers. Choose one with the parameter "sheet".`,
    );
  const { sheet, data } = candidates.at(0) ?? sheets.at(0) ?? { sheet: '', data: [] };
  const rows = data.flatMap(([first, ...rest], i) =>
    first === undefined
      ? []
      : [
          {
            line: i + 1,
            cells: [first.replace(commentMark, ''), ...rest],
            isComment: commentMark.test(first),
          },
        ],
  );
  return { rows, reading: { format: 'xlsx', sheet } };
}
