// X-ray and hole-drilling tables: stresses at a few depths, each with its standard deviation.
import {
  axisOf,
  inPlaneComponents,
  type InPlaneComponent,
  type Quantity,
  type SourceColumn,
  type SourceTable,
  type StressReading,
  type Warn,
} from '@raystress/core';
import { depthQuantity, warnOfUnreadColumns } from '@raystress/core/internal';
import { tensionPositive } from './compression.js';
import { components, direction, equibiaxial, sharedSd, stressSd } from './quantities.js';
import { requireTrueRepeats } from './repeats.js';

const stresses = [...Object.values(components), equibiaxial];
/** A diffractometer's φ. Its ψ is a tilt out of the surface. */
export const stressDirection: Quantity = {
  ...direction,
  names: [
    'direction',
    'angle',
    'phi',
    'φ',
    'phi angle',
    'azimuth',
    'orientation',
    'dir',
    'theta',
    'θ',
    'measurement direction',
    'stress direction',
  ],
};
export const readingsQuantities = [
  depthQuantity,
  stressDirection,
  ...stresses,
  sharedSd,
  ...stresses.map(stressSd),
];
const mostReadings = 3000;
const plusMinus = /±|\+\/?-/;

export interface ReadingsOptions {
  /** MPa, where the file has none. */
  readonly sd?: number;
  /** The quantities that the parameter `columns` names. */
  readonly asked: readonly string[];
  /** θ from the laboratory's angle, if the parameters say how. */
  readonly toTheta?: (angle: number) => number;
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

/** The angles of a table whose one stress is measured along each row's. Beside components, an angle is a principal one. */
function angleColumn(
  table: SourceTable,
  found: ReturnType<typeof stressColumns>,
  { asked, toTheta }: ReadingsOptions,
  warn: Warn,
): SourceColumn | undefined {
  const plain = found.find(({ gives }) => gives.length > 1)?.column;
  const isAlong = plain && !/mean/i.test(table.headers.at(plain.index) ?? '');
  if (!isAlong || !table.has(stressDirection)) {
    if (toTheta ?? asked.includes(direction.key))
      table.fail(
        'an angle is read only from a table with one column "stress" and a column "direction". Remove the parameter.',
      );
    return undefined;
  }
  const [first] = table.matches(stressDirection);
  if (!asked.includes(direction.key) && first >= 0 && !table.numericColumns.includes(first))
    table.fail(
      'the direction of each stress must be an angle. Write it in degrees: 0 along material axis 2, and 90 along axis 1.',
      undefined,
      first,
    );
  if (found.length > 1)
    table.fail(
      'a shear beside stresses along angles could be in either frame. Remove it: three angles give the shear.',
    );
  const column = table.require(stressDirection);
  const isBragg = () =>
    table.read([column]).values[0].some((angle) => Math.abs(angle - Math.round(angle)) > 0.01);
  if (!asked.includes(direction.key) && /theta|θ/i.test(table.headers.at(column.index) ?? '') && isBragg())
    table.fail(
      `this could be Bragg's angle or the direction of the stress. Give "columns: { direction: ${column.index + 1} }", or name it in "ignore".`,
      undefined,
      column.index,
    );
  if (!toTheta && /phi|φ/i.test(table.headers.at(column.index) ?? ''))
    warn(
      `${table.file}: "${table.headers[column.index]}" is taken as θ, as a survey's angles are, so 0° gives s22 and 90° s11; confirm that with "angle: { zero: 0 }", or give "angle: { zero: 90, sense: opposite }" if it turns from axis 1 to axis 2`,
    );
  return column;
}

/** What the normal stress along θ is a reading of. */
function along(theta: number): Pick<StressReading, 'component' | 'direction'> {
  const axis = axisOf(theta);
  return axis % 90 === 0
    ? { component: axis === 0 ? 's22' : 's11' }
    : { component: 'normal', direction: axis };
}

export function readReadingsTable(table: SourceTable, options: ReadingsOptions, warn: Warn): StressReading[] {
  const depth = table.require(depthQuantity);
  const found = stressColumns(table, options.asked);
  const stressIndices = found.map(({ column }) => column.index);
  const angle = angleColumn(table, found, options, warn);
  const keys = angle ? [depth, angle] : [depth];
  const used = [...keys.map(({ index }) => index), ...stressIndices];
  const readings = found.flatMap(({ column, gives }): StressReading[] => {
    const sd = sdColumn(table, column, stressIndices, options.asked);
    if (sd) used.push(sd.index);
    if (!sd && options.sd === undefined)
      table.fail(`${column.quantity.key} has no standard deviation. Add a column "sd (MPa)", or give "sd".`);
    const { lines, values } = table.read([
      tensionPositive(table, column, warn),
      ...keys,
      ...(sd ? [sd] : []),
    ]);
    const [stress, depths, angles] = values;
    const sdAt = (row: number) => (sd ? values[1 + keys.length][row] : (options.sd ?? NaN));
    const incomplete = table.read([column]).lines.find((line, i) => line !== lines[i]);
    if (incomplete)
      table.fail(
        `this reading lacks its depth${angle ? ', its angle' : ''} or its standard deviation. Fill it in, or remove the reading.`,
        incomplete,
        column.index,
      );
    if (angle)
      return depths.map((at, i) => ({
        depth: at,
        ...along(options.toTheta?.(angles[i]) ?? angles[i]),
        value: stress[i],
        sd: sdAt(i),
      }));
    // One measurement that stands for two components must count once: two of variance 2σ² average to σ².
    const widening = Math.sqrt(gives.length);
    if (gives.length > 1) table.note({ equibiaxial: true });
    return gives.flatMap((component) =>
      depths.map((at, i) => ({ depth: at, component, value: stress[i], sd: widening * sdAt(i) })),
    );
  });
  for (const stress of stressIndices)
    requireTrueRepeats(
      table,
      keys.map(({ index }) => index),
      used,
      ({ cells }) => !!cells[stress],
    );
  warnOfUnreadColumns(table, used, warn);
  if (readings.length === 0)
    table.fail(
      'there are no readings. Expected a column "s11 (MPa)", "s22 (MPa)", "s12 (MPa)" or "stress (MPa)".',
    );
  if (readings.length > mostReadings)
    table.fail(`there are ${readings.length} readings, and the limit is ${mostReadings}.`);
  return readings;
}
