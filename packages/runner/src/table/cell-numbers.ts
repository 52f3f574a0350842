// The numbers in a list's cells, each on its own, so that a bad one spoils only its row.
import { InputError, type Dimension } from '@raystress/core';
import { parseNumber, scaleOf, splitSpread, type DecimalMark } from '@raystress/tables';

/** Those in which a column is converted. Temperature is not, since its units differ by more than a factor. */
const dimensions: readonly Dimension[] = [
  'angle',
  'frequency',
  'velocity',
  'length',
  'time',
  'stress',
  'modulus',
  'density',
  'voltage',
];
/** A label such as "²" or "①" is no number, though the parser would make one of it. */
const startsWithDigit = /^[^\p{L}]{0,3}\d/u;

/** Nothing where the cell is no number with that decimal mark. Of "−450 ± 12", the value. */
export function numberIn(cell: string, decimal: DecimalMark): number | undefined {
  if (!startsWithDigit.test(cell)) return undefined;
  const number = parseNumber(splitSpread(cell)?.[0] ?? cell, decimal);
  return Number.isFinite(number) ? number : undefined;
}

/** The mark that most of these cells prove, if they prove any. */
export function provedMark(cells: readonly string[]): DecimalMark | undefined {
  let lead = 0;
  for (const cell of cells.filter((text) => /[.,]/.test(text)))
    lead += Number(numberIn(cell, 'point') !== undefined) - Number(numberIn(cell, 'comma') !== undefined);
  return lead === 0 ? undefined : lead > 0 ? 'point' : 'comma';
}

/** The factor from a column's unit to that of the parameter that it feeds. */
export function unitFactor(given: string, wanted: string): number {
  if (given === wanted) return 1;
  for (const dimension of dimensions) {
    const [from, to] = [given, wanted].map((unit) => scaleOf(unit, dimension));
    if (from !== undefined && to !== undefined) return from / to;
  }
  throw new InputError(
    `it is in "${given}", and feeds a parameter in ${wanted}. Convert it, or mend its header.`,
  );
}
