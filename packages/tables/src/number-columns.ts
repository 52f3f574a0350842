// The cells of a table by column, each parsed once. A large table keeps no cell as text unless it is unusual.
import type { SourceRow } from '@raystress/core';
import { decimalEvidence, isMissing, splitSpread, type DecimalMark } from './numbers.js';

const [missing, whole, withPoint, withComma, unusual] = [0, 1, 2, 3, 4];
const plainNumber = /^[-+]?\d{1,25}(?:[.,]\d{1,25})?(?:[eE][-+]?\d{1,4})?$/;
const couldBeThousands = /^[-+]?[1-9]\d{0,2}[.,]\d{3}(?:[eE]|$)/;

export class NumberColumn {
  /** The first row that gives each kind of evidence of the decimal mark. */
  readonly evidence: Partial<Record<DecimalMark | 'ambiguous', SourceRow>> = {};
  /** Whether a cell suggests a country where a point is no decimal point: 850 beside 1.050, for one. */
  looksForeign = false;
  /** Whether a cell is like "−450 ± 12". */
  hasSpread = false;
  private readonly kinds: Uint8Array;
  /** A plain cell's number, or an unusual one's place in `texts`. */
  private readonly values: Float64Array;
  private readonly texts: string[] = [];

  constructor(
    readonly index: number,
    private readonly rows: readonly SourceRow[],
  ) {
    this.kinds = new Uint8Array(rows.length);
    this.values = new Float64Array(rows.length);
  }

  isMissing(at: number): boolean {
    return this.kinds[at] === missing;
  }

  /** The cell's number if it is plainly one with that mark; otherwise NaN, and its text must be looked at. */
  plain(at: number, mark: DecimalMark): number {
    const kind = this.kinds[at];
    return kind === whole || kind === (mark === 'point' ? withPoint : withComma) ? this.values[at] : NaN;
  }

  text(at: number): string {
    return this.kinds[at] === unusual ? this.texts[this.values[at]] : (this.rows[at].cells[this.index] ?? '');
  }

  take(at: number, cell = ''): void {
    if (!plainNumber.test(cell)) return this.takeUnusual(at, cell);
    const kind = cell.includes('.') ? withPoint : cell.includes(',') ? withComma : whole;
    const value = Number(kind === withComma ? cell.replace(',', '.') : cell);
    this.kinds[at] = kind;
    this.values[at] = value;
    if (kind === whole) {
      this.looksForeign ||= cell.length <= 4 && /^[-+]?\d{3}$/.test(cell);
      return;
    }
    this.looksForeign ||= kind === withComma;
    if (!(kind === withPoint ? this.evidence.point : this.evidence.comma))
      this.evidence[couldBeThousands.test(cell) ? 'ambiguous' : kind === withPoint ? 'point' : 'comma'] ??=
        this.rows[at];
  }

  private takeUnusual(at: number, cell: string): void {
    if (isMissing(cell)) return;
    this.kinds[at] = unusual;
    this.values[at] = this.texts.push(cell) - 1;
    this.looksForeign ||= cell.includes(',');
    const parts = splitSpread(cell);
    this.hasSpread ||= !!parts?.[0];
    for (const part of parts ?? [cell]) {
      const kind = decimalEvidence(part);
      if (kind) this.evidence[kind] ??= this.rows[at];
    }
  }
}

/** These columns, from one pass over the rows. `onRow` sees each row while its cells are at hand. */
export function parseColumns(
  rows: readonly SourceRow[],
  indices: readonly number[],
  onRow?: (at: number) => void,
): NumberColumn[] {
  const columns = indices.map((index) => new NumberColumn(index, rows));
  for (let at = 0; at < rows.length; at++) {
    const { cells } = rows[at];
    for (const column of columns) column.take(at, cells[column.index]);
    onRow?.(at);
  }
  return columns;
}
