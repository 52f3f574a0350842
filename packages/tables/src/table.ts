import {
  InputError,
  type Dimension,
  type JsonObject,
  type Quantity,
  type SourceColumn,
  type SourceRow,
  type SourceTable,
  type TableOptions,
} from '@raystress/core';
import { didYouMean, formatList } from '@raystress/core/internal';
import { withLabelUnits } from './cell-units.js';
import { ColumnSearch } from './column-search.js';
import { agreedUnit } from './column-unit.js';
import { transposeRows, type Grid } from './grid.js';
import { matchHeader, trailingUnit, withoutPlusMinus } from './headers.js';
import { findLayout, type Layout } from './layout.js';
import { plusMinus } from './numbers.js';
import { select } from './selection.js';
import { quoted, TableValues } from './table-values.js';
import { scaleOf } from './units.js';

export interface OpenedTable extends SourceTable {
  /** Whether a line above the data says that they are synthetic. */
  readonly isSynthetic: boolean;
  /** How the file has been read so far. */
  reading(): JsonObject;
}

const linesWithout = (rows: readonly SourceRow[], skipped: ReadonlySet<number>) =>
  rows.map(({ line }) => line).filter((line) => !skipped.has(line));

export class Table implements OpenedTable {
  readonly headers: readonly string[];
  readonly unitsRow: readonly string[];
  readonly preamble: readonly SourceRow[];
  readonly rows: readonly SourceRow[];
  readonly numericColumns: readonly number[];
  readonly isSynthetic: boolean;
  private readonly layout: Layout;
  private readonly values: TableValues;
  /** The headers as they are matched: "s11 ± sd" over cells such as "−450 ± 12" is the column of s11. */
  private readonly names: readonly string[];
  private readonly search: ColumnSearch;
  private readonly used = new Map<number, SourceColumn>();
  private readonly spreadsUsed = new Set<number>();
  private readonly skippedLines = new Set<number>();
  /** Warnings by column, which wait until it is known whether that column is read as something else. */
  private readonly passedOver = new Map<number, string>();
  private notes: JsonObject = {};
  private turned?: Table;

  constructor(
    readonly file: string,
    private readonly grid: Grid,
    private readonly expected: readonly Quantity[],
    private readonly options: TableOptions,
    private readonly warn: (message: string) => void,
  ) {
    const { layout, hidden } = select(findLayout(grid, expected, options, file), options.selection, file);
    this.layout = layout;
    this.headers = (layout.header?.cells ?? []).map((header, index) =>
      hidden.includes(index) ? '' : header,
    );
    this.numericColumns = layout.numericColumns.filter((index) => !hidden.includes(index));
    this.unitsRow = layout.units?.cells ?? [];
    ({ preamble: this.preamble, rows: this.rows } = layout);
    const remarks = layout.remarkLines;
    if (remarks.length > 0)
      warn(
        `${file}: took ${remarks.length > 1 ? 'lines' : 'line'} ${formatList(remarks)} for a remark or a summary, not for data`,
      );
    this.isSynthetic = this.preamble.some(({ cells }) => /^\W*synthetic\b/i.test(cells[0]));
    this.values = new TableValues(this, layout, grid.separator, options.decimal);
    this.names = this.headers.map((header, index) =>
      plusMinus.test(header) && this.values.hasSpread(index) ? withoutPlusMinus(header) : header,
    );
    const unitBelow = (index: number) => this.unitOf(index);
    this.search = new ColumnSearch(this.names, this.numericColumns, unitBelow, expected, options.columns);
  }

  scaleOf(unit: string, dimension: Dimension): number | undefined {
    return scaleOf(unit, dimension);
  }

  unitOf(index: number): string | undefined {
    return this.grid.cellUnits?.get(index) ?? (this.unitsRow[index] || undefined);
  }

  has(quantity: Quantity): boolean {
    return (
      this.options.columns?.[quantity.key] !== undefined ||
      this.matches(quantity).length > 0 ||
      this.search.alike(quantity).some(({ likeness }) => likeness === 'usable')
    );
  }

  matches(quantity: Quantity): number[] {
    return this.search.named(quantity);
  }

  find(quantity: Quantity): SourceColumn | undefined {
    const given = this.options.columns?.[quantity.key];
    const indices = given === undefined ? this.candidates(quantity) : this.pointedAt(given, quantity);
    if (indices.length > 1)
      this.fail(
        `${formatList(indices.map((index) => `${quoted(this.headers[index])} (column ${index + 1})`))} could each be the ${quantity.key}. ` +
          `Choose with "columns: { ${quantity.key}: <number> }".`,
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
    const header = this.names.at(index) ?? '';
    const inHeader = matchHeader(header, quantity) ?? trailingUnit(header, quantity.dimension);
    const inFile =
      knownUnit === undefined
        ? [inHeader, this.unitsRow[index], this.grid.cellUnits?.get(index)]
        : [knownUnit];
    const given = this.options.units?.[quantity.key];
    // What is headed by a bare ±, or follows a column of them, is in the unit of the value before it.
    const followsSign = quantity.plusMinusOf && plusMinus.test(this.rows.at(0)?.cells[index - 1] ?? '');
    if ((followsSign || plusMinus.test(header)) && !given && !inFile.some(Boolean))
      inFile.push(this.used.get(index - (followsSign ? 2 : 1))?.unit);
    const unit = agreedUnit(quantity, inFile, given, (message) =>
      this.fail(message, this.layout.header?.line ?? this.rows[0]?.line, index),
    );
    const column = { index, quantity, ...unit };
    this.used.set(index, column);
    return column;
  }

  spreadOf(column: SourceColumn, quantity: Quantity): SourceColumn | undefined {
    if (!this.values.hasSpread(column.index)) return undefined;
    this.spreadsUsed.add(column.index);
    return { ...column, quantity, scale: Math.abs(column.scale), offset: 0, isSpread: true };
  }

  read(
    columns: readonly SourceColumn[],
    only?: (row: SourceRow) => boolean,
  ): { lines: number[]; values: number[][] } {
    for (const [index, warning] of this.passedOver) if (!this.used.has(index)) this.warn(warning);
    this.passedOver.clear();
    const seen = new Set<number>();
    for (const { index } of columns.filter(({ isSpread }) => !isSpread)) {
      if (seen.has(index))
        this.fail('this column is taken for two quantities. Check "columns".', undefined, index);
      seen.add(index);
      if (this.values.hasSpread(index) && !this.spreadsUsed.has(index))
        this.warn(`${this.file}: what follows ± in column ${index + 1} is not used`);
    }
    const { values, skipped } = this.values.read(columns, only);
    const rows = only ? this.rows.filter(only) : this.rows;
    let lines: number[] | undefined;
    const result = {
      values,
      get lines() {
        return (lines ??= linesWithout(rows, new Set(skipped)));
      },
    };
    const isEmpty = skipped.length === rows.length;
    if (columns.some(({ quantity }) => quantity.sparse) || (!isEmpty && skipped.length === 0)) return result;
    const names = formatList(
      columns.map(({ index, quantity, isSpread }) =>
        quoted(isSpread ? '±' : (this.headers[index] ?? quantity.key)),
      ),
      4,
    ).replace(/ and (?=")/, ' or ');
    if (isEmpty) this.fail(`no row has all of its ${names}.`);
    this.warn(
      `${this.file}: skipped ${skipped.length === 1 ? 'line' : `${skipped.length} lines,`} ${formatList(skipped)}: no value for ${names}`,
    );
    for (const line of skipped) this.skippedLines.add(line);
    return result;
  }

  transposed(): SourceTable {
    const [{ header }, rows] = [this.layout, withLabelUnits(this.layout.rows, this.grid)];
    const isFull = header && header.cells.length > (this.numericColumns.at(-1) ?? 0);
    const grid = { ...this.grid, ...transposeRows(isFull ? [header, ...rows] : rows, this.file) };
    const options = { ...this.options, hasCorner: true, selection: undefined };
    return (this.turned ??= new Table(this.file, grid, this.expected, options, this.warn));
  }

  fail(message: string, line = this.layout.header?.line ?? 1, columnIndex?: number): never {
    const header = columnIndex === undefined ? undefined : this.headers[columnIndex];
    const { linesOfColumns } = this.grid;
    const place = linesOfColumns
      ? `${linesOfColumns[columnIndex ?? 0] ?? 1}:${line}:`
      : columnIndex === undefined
        ? `${line}:`
        : `${line}:${columnIndex + 1}: column ${header ? quoted(header) : columnIndex + 1}:`;
    throw new InputError(`${this.file}:${place} ${message}`);
  }

  note(fields: JsonObject): void {
    this.notes = { ...this.notes, ...fields };
  }

  reading(): JsonObject {
    if (this.turned) return { ...this.turned.reading(), transposed: true, ...this.notes };
    return {
      ...this.grid.reading,
      headerLine: this.layout.header?.line ?? null,
      unitsLine: this.layout.units?.line,
      rows: this.rows.length,
      columns: [...this.used.values()].map(({ index, quantity, unit }) => ({
        column: index + 1,
        header: this.headers[index] || undefined,
        quantity: quantity.key,
        unit,
        decimal: this.values.marks.get(index),
      })),
      skippedLines: [...this.skippedLines],
      ignoredLines: [...this.layout.ignoredLines, ...this.layout.remarkLines],
      ...this.notes,
    };
  }

  /** The columns that go by its name, and with them any that could be another version of it. */
  private candidates(quantity: Quantity): number[] {
    const [named, alike] = [this.matches(quantity), this.search.alike(quantity)];
    if (named.length === 0 && !alike.some(({ likeness }) => likeness === 'usable')) return [];
    for (const { index } of alike.filter(({ likeness }) => likeness === 'related').slice(0, 3))
      this.passedOver.set(
        index,
        `${this.file}: ${quoted(this.headers[index])} was not read; if it is the ${quantity.key}, give "columns: { ${quantity.key}: ${index + 1} }"`,
      );
    const rivals = alike.filter(({ likeness }) => likeness !== 'related').map(({ index }) => index);
    return [...named, ...rivals].sort((a, b) => a - b);
  }

  private pointedAt(given: string | number, quantity: Quantity): number[] {
    if (typeof given === 'number') {
      if (this.rows.every(({ cells }) => cells.length < given))
        this.fail(`columns.${quantity.key} is ${given}, but the file has fewer columns.`);
      return [given - 1];
    }
    const verbatim = this.headers.flatMap((header, index) => (header === given ? [index] : []));
    const indices = verbatim.length > 0 ? verbatim : this.search.called(given, quantity);
    if (indices.length === 0)
      this.fail(
        `there is no column ${quoted(given)} for columns.${quantity.key}. ${didYouMean(given, this.headers)}`,
      );
    return indices;
  }
}
