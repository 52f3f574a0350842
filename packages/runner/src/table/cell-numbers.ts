// The numbers in a list's cells. The table reader knows how people write them, and their units. It refuses a column
// for one bad cell, so it is given each cell as a table of its own.
import { InputError, type Dimension } from '@raystress/core';
import { openTable } from '@raystress/tables';

export type DecimalMark = 'point' | 'comma';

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
const plain = /^-?(?:0|[1-9]\d{0,14})$/;

/** The cell stands between plain rows, which settle the layout. */
function tableOf(cell: string, decimal: DecimalMark) {
  const text = `sep=;\nrow;value\n1;0\n2;"${cell.replaceAll('"', '""')}"\n3;0\n`;
  return openTable(Buffer.from(text), 'cell', [], { decimal });
}

/** Nothing where the cell is no number with that decimal mark. */
export async function numberIn(cell: string, decimal: DecimalMark): Promise<number | undefined> {
  if (plain.test(cell)) return Number(cell);
  if (!/^[^\p{L}]{0,3}\d/u.test(cell)) return undefined;
  try {
    const table = await tableOf(cell, decimal);
    const { values } = table.read([table.column(1, { key: 'value', names: [], dimension: 'any' })]);
    return values[0].length === 3 ? values[0][1] : undefined;
  } catch {
    return undefined;
  }
}

/** The mark that most of these cells prove, if they prove any. */
export async function provedMark(cells: readonly string[]): Promise<DecimalMark | undefined> {
  let lead = 0;
  for (const cell of cells.filter((text) => /[.,]/.test(text)))
    lead +=
      Number((await numberIn(cell, 'point')) !== undefined) -
      Number((await numberIn(cell, 'comma')) !== undefined);
  return lead === 0 ? undefined : lead > 0 ? 'point' : 'comma';
}

/** The factor from a column's unit to that of the parameter that it feeds. */
export async function unitFactor(given: string, wanted: string): Promise<number> {
  if (given === wanted) return 1;
  const table = await tableOf('0', 'point');
  for (const dimension of dimensions) {
    const [from, to] = [given, wanted].map((unit) => table.scaleOf(unit, dimension));
    if (from !== undefined && to !== undefined) return from / to;
  }
  throw new InputError(
    `it is in "${given}", and feeds a parameter in ${wanted}. Convert it, or mend its header.`,
  );
}
