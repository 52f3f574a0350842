// A table's cells as numbers in the product's units.
import type { SourceColumn, SourceRow, SourceTable } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { alignmentCheck, type Misalignment } from './alignment.js';
import { decimalMarkOf, provedMarks } from './decimal-mark.js';
import type { Layout } from './layout.js';
import { parseColumns, type NumberColumn } from './number-columns.js';
import { isNumber, parseNumber, splitSpread, wordValue, type DecimalMark } from './numbers.js';

export const quoted = (text: string): string =>
  JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

/** Rounding after a change of unit makes 4500 kHz the very same number as 4.5 MHz. */
const inProductUnit = (value: number, { scale, offset = 0 }: SourceColumn) =>
  scale === 1 && offset === 0 ? value : Number((value * scale + offset).toPrecision(14));

/** The part of a cell that a column means. A standard deviation may be written "±12". */
function partOf(cell: string, { quantity, isSpread }: SourceColumn): string {
  const parts = splitSpread(cell);
  if (!parts) return cell;
  if (isSpread) return parts[1];
  return parts[0] || (quantity.plusMinusOf ? parts[1] : cell);
}

export class TableValues {
  /** The decimal mark of each column that has been read. */
  readonly marks = new Map<number, DecimalMark>();
  private readonly parsed = new Map<number, NumberColumn>();
  private proved?: DecimalMark[];
  private misalignment?: Misalignment & { at: number };

  constructor(
    private readonly table: SourceTable,
    private readonly layout: Layout,
    private readonly separator: string | undefined,
    private readonly givenMark: DecimalMark | undefined,
  ) {}

  hasSpread(index: number): boolean {
    return this.cellsOf(index).hasSpread;
  }

  /** `skipped` are the lines that lack one of the values. */
  read(
    columns: readonly SourceColumn[],
    only?: (row: SourceRow) => boolean,
  ): { skipped: number[]; values: number[][] } {
    const { rows } = this.layout;
    const cells = columns.map(({ index }) => this.cellsOf(index));
    const marks = cells.map((column) => this.markOf(column));
    const skipped: number[] = [];
    // A list that starts with a fraction is laid out for doubles at once, and is not copied to become so.
    const values = columns.map(() => Object.assign([0.5], { length: rows.length }));
    let count = 0;
    for (let at = 0; at < rows.length; at++) {
      if (at === this.misalignment?.at)
        this.table.fail(this.misalignment.message, rows[at].line, this.misalignment.column);
      if (only && !only(rows[at])) continue;
      let isWhole = true;
      for (let c = 0; c < columns.length; c++)
        if (cells[c].isMissing(at) || (columns[c].isSpread && !splitSpread(cells[c].text(at))))
          isWhole = false;
        else values[c][count] = this.value(cells[c], at, columns[c], marks[c]);
      if (isWhole) count++;
      else skipped.push(rows[at].line);
    }
    for (const list of values) list.length = count;
    return { skipped, values };
  }

  private cellsOf(index: number): NumberColumn {
    if (!this.proved) this.parseAll();
    const column = this.parsed.get(index) ?? parseColumns(this.layout.rows, [index])[0];
    this.parsed.set(index, column);
    return column;
  }

  private parseAll(): void {
    const { rows, numericColumns } = this.layout;
    if (rows.length * numericColumns.length > 2 * limits.tableCells)
      this.table.fail(
        `the table spans ${rows.length} rows by ${numericColumns.length} columns, and the limit is ${limits.tableCells} cells.`,
      );
    const problemOf = alignmentCheck(this.layout, this.separator);
    const columns = parseColumns(rows, numericColumns, (at) => {
      const problem = !this.misalignment && problemOf(rows[at]);
      if (problem) this.misalignment = { ...problem, at };
    });
    for (const column of columns) this.parsed.set(column.index, column);
    this.proved = provedMarks(columns);
  }

  private markOf(column: NumberColumn): DecimalMark {
    const mark = this.givenMark ?? decimalMarkOf(this.table, column, this.proved ?? [], this.separator);
    this.marks.set(column.index, mark);
    return mark;
  }

  private value(cells: NumberColumn, at: number, column: SourceColumn, mark: DecimalMark): number {
    const { index, quantity, unit = '' } = column;
    let number = cells.plain(at, mark);
    if (Number.isNaN(number)) {
      const text = partOf(cells.text(at), column);
      number = wordValue(text, quantity) ?? parseNumber(text, mark);
    }
    const value = inProductUnit(number, column);
    const expected = Number.isFinite(value) ? quantity.impossible?.(value) : undefined;
    if (Number.isFinite(value) && !expected) return value;
    const cell = cells.text(at);
    return this.table.fail(
      expected
        ? `${`${cell} ${unit}`.trim()} is impossible: expected ${expected}. Check the value and the column's unit.`
        : `${quoted(cell)} is no number${isNumber(cell) && Number.isNaN(number) ? ` with a decimal ${mark}` : ''}. Correct it${quantity.dimension === 'any' ? '' : ', or empty the cell to skip the row'}.`,
      this.layout.rows[at].line,
      index,
    );
  }
}
