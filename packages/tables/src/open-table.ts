import {
  didYouMean,
  formatList,
  InputError,
  type Dimension,
  type JsonObject,
  type Quantity,
  type SourceColumn,
  type SourceRow,
  type SourceTable,
  type TableOptions,
} from '@raystress/core';
import { alignmentProblem } from './alignment.js';
import { separateCellUnits } from './cell-units.js';
import { agreedUnit } from './column-unit.js';
import { decimalMarkOf } from './decimal-mark.js';
import { startsWith } from './decode.js';
import type { Grid } from './grid.js';
import { matchHeader, trailingUnit } from './headers.js';
import { findLayout, type Layout } from './layout.js';
import { isMissing, isNumber, parseNumber, type DecimalMark } from './numbers.js';
import { readTextGrid } from './text-grid.js';
import { scaleOf, squash } from './units.js';
import { readWorkbookGrid } from './workbook-grid.js';

export interface OpenedTable extends SourceTable {
  /** Whether a line above the data says that they are synthetic. */
  readonly isSynthetic: boolean;
  /** How the file has been read so far. */
  reading(): JsonObject;
}

const quoted = (text: string) => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

/** Rounding after a change of unit makes 4500 kHz the very same number as 4.5 MHz. */
const inProductUnit = (value: number, scale: number, offset = 0) =>
  scale === 1 && offset === 0 ? value : Number((value * scale + offset).toPrecision(14));

class Table implements OpenedTable {
  readonly headers: readonly string[];
  readonly unitsRow: readonly string[];
  readonly preamble: readonly SourceRow[];
  readonly rows: readonly SourceRow[];
  readonly numericColumns: readonly number[];
  readonly isSynthetic: boolean;
  private readonly used = new Map<
    number,
    { column: number; header?: string; quantity: string; unit: string; decimal?: DecimalMark }
  >();
  private readonly skippedLines = new Set<number>();
  private notes: JsonObject = {};

  constructor(
    readonly file: string,
    private readonly grid: Grid,
    private readonly layout: Layout,
    private readonly options: TableOptions,
    private readonly warn: (message: string) => void,
  ) {
    this.headers = layout.header?.cells ?? [];
    this.unitsRow = layout.units?.cells ?? [];
    ({ preamble: this.preamble, rows: this.rows, numericColumns: this.numericColumns } = layout);
    const remarks = layout.remarkLines;
    if (remarks.length > 0)
      warn(
        `${file}: took ${remarks.length > 1 ? 'lines' : 'line'} ${formatList(remarks)} for a remark or a summary, not for data`,
      );
    this.isSynthetic = this.preamble.some(({ cells }) => /^\W*synthetic\b/i.test(cells[0]));
  }

  scaleOf(unit: string, dimension: Dimension): number | undefined {
    return scaleOf(unit, dimension);
  }

  has(quantity: Quantity): boolean {
    return this.options.columns?.[quantity.key] !== undefined || this.matches(quantity).length > 0;
  }

  find(quantity: Quantity): SourceColumn | undefined {
    const given = this.options.columns?.[quantity.key];
    const indices = given === undefined ? this.matches(quantity) : this.pointedAt(given, quantity);
    if (indices.length > 1)
      this.fail(
        `${formatList(indices.map((index) => `${quoted(this.headers[index])} (column ${index + 1})`))} could each be the ${quantity.key}. ` +
          `Choose with "columns: { ${quantity.key}: ${indices[0] + 1} }".`,
      );
    return indices.length > 0 ? this.column(indices[0], quantity) : undefined;
  }

  require(quantity: Quantity): SourceColumn {
    const found =
      this.headers.length > 0
        ? `among ${formatList(this.headers.map(quoted))}`
        : 'because the file has no header';
    return (
      this.find(quantity) ??
      this.fail(
        `no ${quantity.key} column was found ${found}. Call it ${[...new Set(quantity.names)].slice(0, 3).map(quoted).join(' or ')} with its unit, ` +
          `or point to it with "columns: { ${quantity.key}: <header or number> }".`,
      )
    );
  }

  column(index: number, quantity: Quantity, knownUnit?: string): SourceColumn {
    const header = this.headers.at(index) ?? '';
    const inHeader = matchHeader(header, quantity) ?? trailingUnit(header, quantity.dimension);
    const inFile =
      knownUnit === undefined
        ? [inHeader, this.unitsRow[index], this.grid.cellUnits?.get(index)]
        : [knownUnit];
    const { unit, scale, offset } = agreedUnit(
      quantity,
      inFile,
      this.options.units?.[quantity.key],
      (message) => this.fail(message, this.layout.header?.line ?? this.rows[0]?.line, index),
    );
    this.used.set(index, { column: index + 1, header: header || undefined, quantity: quantity.key, unit });
    return { index, quantity, scale, offset };
  }

  read(columns: readonly SourceColumn[]): { lines: number[]; values: number[][] } {
    const clash = columns.find((column, i) => columns.findIndex(({ index }) => index === column.index) !== i);
    if (clash)
      this.fail(
        'this column is taken for two quantities. Check "columns".',
        this.layout.header?.line ?? 1,
        clash.index,
      );
    const marks = columns.map(({ index }) => this.decimalMark(index));
    const [lines, skipped]: number[][] = [[], []];
    const values = columns.map((): number[] => []);
    for (const row of this.layout.rows) {
      const misalignment = alignmentProblem(row, this.layout, this.grid.separator);
      if (misalignment) this.fail(misalignment.message, row.line, misalignment.column);
      const numbers = columns.map((column, c) =>
        isMissing(row.cells[column.index]) ? undefined : this.value(row, column, marks[c]),
      );
      if (numbers.includes(undefined)) skipped.push(row.line);
      else {
        lines.push(row.line);
        numbers.forEach((number, c) => values[c].push(number ?? NaN));
      }
    }
    const names = formatList(
      columns.map(({ index, quantity }) => quoted(this.headers[index] ?? quantity.key)),
      4,
    ).replace(/ and (?=")/, ' or ');
    if (lines.length === 0 && !columns.some(({ quantity }) => quantity.sparse))
      this.fail(`no row has all of its ${names}.`);
    if (skipped.length > 0 && !columns.some(({ quantity }) => quantity.sparse)) {
      this.warn(
        `${this.file}: skipped ${skipped.length === 1 ? 'line' : `${skipped.length} lines,`} ${formatList(skipped)}: no value for ${names}`,
      );
      for (const line of skipped) this.skippedLines.add(line);
    }
    return { lines, values };
  }

  fail(message: string, line = this.layout.header?.line ?? 1, columnIndex?: number): never {
    const header = columnIndex === undefined ? undefined : this.headers[columnIndex];
    const column =
      columnIndex === undefined
        ? ':'
        : `:${columnIndex + 1}: column ${header ? quoted(header) : columnIndex + 1}:`;
    throw new InputError(`${this.file}:${line}${column} ${message}`);
  }

  note(fields: JsonObject): void {
    this.notes = { ...this.notes, ...fields };
  }

  reading(): JsonObject {
    return {
      ...this.grid.reading,
      headerLine: this.layout.header?.line ?? null,
      unitsLine: this.layout.units?.line,
      rows: this.rows.length,
      columns: [...this.used.values()],
      skippedLines: [...this.skippedLines],
      ignoredLines: [...this.layout.ignoredLines, ...this.layout.remarkLines],
      ...this.notes,
    };
  }

  /** A column that the options give to another quantity is not this one's, whatever its name. */
  matches(quantity: Quantity): number[] {
    const taken = Object.values(this.options.columns ?? {}).map((given) =>
      typeof given === 'number' ? given : squash(given ?? ''),
    );
    return [...this.headers.keys()].filter(
      (index) =>
        this.goesBy(index, quantity) &&
        !taken.includes(index + 1) &&
        !taken.includes(squash(this.headers[index])),
    );
  }

  private goesBy(index: number, quantity: Quantity): boolean {
    const { symbols, dimension } = quantity;
    if (matchHeader(this.headers[index], quantity) !== undefined) return true;
    const unit = symbols && matchHeader(this.headers[index], { ...quantity, names: symbols });
    const units = [unit, this.unitsRow[index], this.grid.cellUnits?.get(index)];
    return unit !== undefined && units.some((text) => text && scaleOf(text, dimension) !== undefined);
  }

  private pointedAt(given: string | number, quantity: Quantity): number[] {
    if (typeof given === 'number') {
      if (this.rows.every(({ cells }) => cells.length < given))
        this.fail(`columns.${quantity.key} is ${given}, but the file has fewer columns.`);
      return [given - 1];
    }
    const where = (test: (header: string) => boolean) =>
      [...this.headers.keys()].filter((index) => test(this.headers[index]));
    const exact = where((header) => header === given);
    const indices =
      exact.length > 0
        ? exact
        : where(
            (header) =>
              matchHeader(header, { ...quantity, names: [given] }) !== undefined ||
              squash(header) === squash(given),
          );
    if (indices.length === 0)
      this.fail(
        `there is no column ${quoted(given)} for columns.${quantity.key}. ${didYouMean(given, this.headers)}`,
      );
    return indices;
  }

  private decimalMark(index: number): DecimalMark {
    const record = this.used.get(index);
    const mark = record?.decimal ?? this.options.decimal ?? decimalMarkOf(this, index, this.grid.separator);
    if (record) record.decimal = mark;
    return mark;
  }

  private value(
    { cells, line }: SourceRow,
    { index, quantity, scale, offset }: SourceColumn,
    mark: DecimalMark,
  ): number {
    const cell = cells[index];
    const number = parseNumber(cell, mark);
    const value = inProductUnit(number, scale, offset);
    if (!Number.isFinite(value))
      this.fail(
        `${quoted(cell)} is no number${isNumber(cell) && Number.isNaN(number) ? ` with a decimal ${mark}` : ''}. Correct it${quantity.dimension === 'any' ? '' : ', or empty the cell to skip the row'}.`,
        line,
        index,
      );
    const expected = quantity.impossible?.(value);
    if (expected)
      this.fail(
        `${`${cell} ${this.used.get(index)?.unit ?? ''}`.trim()} is impossible: expected ${expected}. Check the value and the column's unit.`,
        line,
        index,
      );
    return value;
  }
}

const signatures = { zip: [0x50, 0x4b, 3, 4], oldExcel: [0xd0, 0xcf, 0x11, 0xe0] };

/** Opens a text table or an xlsx workbook, by its content. `expected` are the quantities whose names mark the header. */
export async function openTable(
  bytes: Uint8Array,
  file: string,
  expected: readonly Quantity[],
  options: TableOptions = {},
  warn: (message: string) => void = () => undefined,
): Promise<OpenedTable> {
  if (startsWith(bytes, signatures.oldExcel))
    throw new InputError(`${file}: this is an old or password-protected Excel file. Save it as xlsx or CSV.`);
  const isWorkbook = startsWith(bytes, signatures.zip);
  const grid = separateCellUnits(
    isWorkbook ? await readWorkbookGrid(bytes, file, options) : readTextGrid(bytes, file),
  );
  const namedHeaders = Object.values(options.columns ?? {}).filter((given) => typeof given === 'string');
  return new Table(file, grid, findLayout(grid, expected, namedHeaders, file), options, warn);
}
