// X-ray and hole-drilling tables: stresses at a few depths, each with its standard deviation.
import {
  inPlaneComponents,
  type InPlaneComponent,
  type Quantity,
  type SourceColumn,
  type SourceTable,
  type StressReading,
  type Warn,
} from '@raystress/core';
import { depthQuantity, warnOfUnreadColumns } from '@raystress/core/internal';
import { components, equibiaxial, sharedSd, stressSd } from './quantities.js';

const stresses = [...Object.values(components), equibiaxial];
export const readingsQuantities = [depthQuantity, ...stresses, sharedSd, ...stresses.map(stressSd)];
const mostReadings = 3000;
const plusMinus = /±|\+\/?-/;

export interface ReadingsOptions {
  /** MPa, where the file has none. */
  readonly sd?: number;
  /** The quantities that the parameter `columns` names. */
  readonly asked: readonly string[];
}

/** The stress columns, each with the components that it gives. */
function stressColumns(table: SourceTable, asked: readonly string[]) {
  const find = (quantity: Quantity, gives: readonly InPlaneComponent[]) => {
    const column = table.find({ ...quantity, sparse: true });
    return column ? [{ column, gives }] : [];
  };
  const own = asked.includes(equibiaxial.key)
    ? []
    : inPlaneComponents.flatMap((component) => find(components[component], [component]));
  if (own.some(({ gives }) => gives[0] !== 's12')) return own;
  // Beside s12 alone, a column called σ is its standard deviation.
  const names =
    own.length > 0 ? equibiaxial.names.filter((name) => name.includes('stress')) : equibiaxial.names;
  const both = find({ ...equibiaxial, names }, ['s11', 's22']);
  const hasShear =
    asked.includes(equibiaxial.key) && !table.matches(components.s12).includes(both[0].column.index);
  return [...both, ...(hasShear ? find(components.s12, ['s12']) : own)];
}

/** In order: its own column or the ± in its cells, the one beside it, and the one for all. */
export function sdColumn(
  table: SourceTable,
  column: SourceColumn,
  stressIndices: readonly number[],
  asked: readonly string[],
): SourceColumn | undefined {
  const { index, quantity } = column;
  const ownSd = stressSd(quantity);
  const isFilled = (at: number) => table.rows.some(({ cells }) => cells[at]);
  const inCells = table.spreadOf(column, ownSd);
  if (asked.includes(ownSd.key)) return table.find(ownSd);
  const rival = inCells && table.matches(ownSd).find(isFilled);
  if (rival !== undefined)
    table.fail(
      `this column and the ± in column ${index + 1} could each be the ${ownSd.key}. Remove it, or choose it with "columns: { ${ownSd.key}: ${rival + 1} }".`,
      undefined,
      rival,
    );
  if (inCells) return inCells;
  const isSignColumn = table.rows.every(({ cells }) => /^(?:±|\+\/?-|)$/.test(cells[index + 1] ?? ''));
  if (isSignColumn && isFilled(index + 1)) return table.column(index + 2, ownSd);
  const owns = table.matches(ownSd);
  if (owns.length > 1 && owns.includes(index + 1)) return table.column(index + 1, ownSd);
  const own = table.find(ownSd);
  if (own || asked.includes(sharedSd.key)) return own ?? table.find(sharedSd);
  // Of several columns called "sd", each belongs to the stress before it. So does a ± between two stresses.
  const plain = table.matches(sharedSd).filter((other) => !stressIndices.includes(other));
  if (plain.length > 1)
    return plain.includes(index + 1) ? table.column(index + 1, sharedSd) : table.find(sharedSd);
  if (plain.length === 0) return undefined;
  const isAnothers = plusMinus.test(table.headers[plain[0]]) && index > plain[0];
  return isAnothers ? undefined : table.column(plain[0], sharedSd);
}

export function readReadingsTable(table: SourceTable, options: ReadingsOptions, warn: Warn): StressReading[] {
  const depth = table.require(depthQuantity);
  const found = stressColumns(table, options.asked);
  const stressIndices = found.map(({ column }) => column.index);
  const used = [depth.index, ...stressIndices];
  const readings = found.flatMap(({ column, gives }) => {
    const sd = sdColumn(table, column, stressIndices, options.asked);
    if (sd) used.push(sd.index);
    if (!sd && options.sd === undefined)
      table.fail(`${column.quantity.key} has no standard deviation. Add a column "sd (MPa)", or give "sd".`);
    const { lines, values } = table.read([depth, column, ...(sd ? [sd] : [])]);
    const incomplete = table.read([column]).lines.find((line, i) => line !== lines[i]);
    if (incomplete)
      table.fail(
        'this reading lacks its depth or its standard deviation. Fill it in, or remove the reading.',
        incomplete,
        column.index,
      );
    // One measurement that stands for two components must count once: two of variance 2σ² average to σ².
    const widening = Math.sqrt(gives.length);
    if (gives.length > 1) table.note({ equibiaxial: true });
    return gives.flatMap((component) =>
      values[0].map((at, i) => ({
        depth: at,
        component,
        value: values[1][i],
        sd: widening * (values.at(2)?.[i] ?? options.sd ?? NaN),
      })),
    );
  });
  warnOfUnreadColumns(table, used, warn);
  if (readings.length === 0)
    table.fail(
      'there are no readings. Expected a column "s11 (MPa)", "s22 (MPa)", "s12 (MPa)" or "stress (MPa)".',
    );
  if (readings.length > mostReadings)
    table.fail(`there are ${readings.length} readings, and the limit is ${mostReadings}.`);
  return readings;
}
