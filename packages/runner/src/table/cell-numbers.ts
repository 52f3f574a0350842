// The numbers in a list's cells, each on its own, so that a bad one spoils only its row.
import { InputError, type Dimension } from '@raystress/core';
import { offsetOf, parseNumber, scaleOf, splitSpread, type DecimalMark } from '@raystress/tables';

/** Those in which a column is converted. */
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
  'temperature',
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

/** The mark of a table's numbers. A semicolon suggests a country where 1.050 may be a thousand and fifty. */
export const tableMark = (cells: readonly string[], separator?: string): DecimalMark | undefined =>
  provedMark(cells) ?? (separator === undefined || separator === ',' ? 'point' : undefined);

/** From a column's unit to that of the parameter that it feeds. */
export function converter(given: string, wanted: string): (value: number) => number {
  if (given === wanted) return (value) => value;
  for (const dimension of dimensions) {
    const [from, to] = [given, wanted].map((unit) => scaleOf(unit, dimension));
    if (from === undefined || to === undefined) continue;
    const [factor, shift] = [from / to, (offsetOf(given, dimension) - offsetOf(wanted, dimension)) / to];
    return (value) =>
      factor === 1 && shift === 0 ? value : Number((value * factor + shift).toPrecision(14));
  }
  throw new InputError(
    `it is in "${given}", and feeds a parameter in ${wanted}. Convert it, or mend its header.`,
  );
}
