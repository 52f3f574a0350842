// Which columns of a table a quantity could be.
import type { Quantity, TableOptions } from '@raystress/core';
import { matchHeader } from './headers.js';
import { likenessTo, type Likeness } from './rivals.js';
import { scaleOf, squash } from './units.js';

export class ColumnSearch {
  /** A column that the options give to one quantity is not another's, whatever its name. */
  private readonly free: readonly number[];

  constructor(
    private readonly headers: readonly string[],
    private readonly numericColumns: readonly number[],
    private readonly unitBelow: (index: number) => string | undefined,
    private readonly expected: readonly Quantity[],
    given: TableOptions['columns'] = {},
  ) {
    const taken = Object.values(given).map((column) =>
      typeof column === 'number' ? column : squash(column ?? ''),
    );
    this.free = [...headers.keys()].filter(
      (index) => !taken.includes(index + 1) && !taken.includes(squash(headers[index])),
    );
  }

  /** Those that go by one of its names. */
  named(quantity: Quantity): number[] {
    const { symbols, dimension } = quantity;
    const bySymbol = symbols && { ...quantity, names: symbols };
    return this.free.filter((index) => {
      if (matchHeader(this.headers[index], quantity) !== undefined) return true;
      const unit = bySymbol && matchHeader(this.headers[index], bySymbol);
      return unit !== undefined && scaleOf(unit || (this.unitBelow(index) ?? ''), dimension) !== undefined;
    });
  }

  /** Those with a longer name that is no other quantity's. */
  alike(quantity: Quantity): { index: number; likeness: Likeness }[] {
    if (quantity.dimension === 'none' || quantity.dimension === 'any') return [];
    const numeric = new Set(this.numericColumns);
    const isKnown = (header: string) =>
      [quantity, ...this.expected].some((other) => matchHeader(header, other) !== undefined);
    const unknown = this.free.filter((index) => numeric.has(index) && !isKnown(this.headers[index]));
    if (unknown.length === 0) return [];
    const judge = likenessTo(quantity);
    return unknown.flatMap((index) => {
      const likeness = judge(this.headers[index], this.unitBelow(index));
      return likeness ? [{ index, likeness }] : [];
    });
  }

  /** Those that a header in the parameter `columns` means, but for its unit or spelling. */
  called(given: string, quantity: Quantity): number[] {
    const renamed = { ...quantity, names: [given], plusMinusOf: undefined };
    return this.headers.flatMap((header, index) =>
      matchHeader(header, renamed) !== undefined || squash(header) === squash(given) ? [index] : [],
    );
  }
}
