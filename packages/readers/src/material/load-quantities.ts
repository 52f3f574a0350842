// The columns of a load test, and the units of force and area, which no other table has.
import type { Quantity, SourceColumn, SourceTable } from '@raystress/core';
import {
  components,
  direction,
  equibiaxial,
  farDistance,
  frequency,
  nearDistance,
  sdNames,
  velocity,
} from '../quantities.js';

const poundForce = 4.4482216152605;
/** To newtons and to mm². */
const ownUnits: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  force: {
    kN: 1e3,
    N: 1,
    daN: 10,
    MN: 1e6,
    lbf: poundForce,
    lb: poundForce,
    kip: 1e3 * poundForce,
    kips: 1e3 * poundForce,
    kgf: 9.80665,
  },
  area: { mm2: 1, cm2: 100, m2: 1e6, in2: 645.16 },
};

const positive = (what: string) => (value: number) => (value > 0 ? undefined : `a positive ${what}`);

/** A unit that the table does not know must be part of the name, to match a header such as "force_kN". */
function withOwnUnit(key: string, names: readonly string[]): Quantity {
  const withUnits = Object.keys(ownUnits[key]).flatMap((unit) =>
    names.flatMap((name) => [`${name} ${unit}`, `${name} in ${unit}`]),
  );
  return { key, names: [...names, ...withUnits], dimension: 'any' };
}

const times = ['time of flight', 'tof', 'transit time', 'travel time', 'arrival time', 'flight time'];
// In a load test σ is the stress.
const spreads = sdNames.filter((name) => name !== 'sigma' && name !== 'σ');
const spreadOf = (names: readonly string[]) => [
  ...spreads,
  ...names.flatMap((name) => spreads.flatMap((spread) => [`${name} ${spread}`, `${spread} ${name}`])),
];

const inEitherSense = (...names: string[]) =>
  names.flatMap((name) => ['tensile', 'compressive', 'compression'].map((sense) => `${sense} ${name}`));

export const loadColumns = {
  ...components,
  stress: {
    ...equibiaxial,
    names: [
      'stress',
      'applied stress',
      'axial stress',
      'load',
      'applied load',
      'sigma',
      'σ',
      ...inEitherSense('stress', 'load'),
    ],
  },
  force: withOwnUnit('force', [
    'force',
    'load',
    'applied force',
    'applied load',
    'axial force',
    ...inEitherSense('force', 'load'),
  ]),
  area: {
    ...withOwnUnit('area', ['area', 'cross section', 'cross sectional area']),
    impossible: positive('area'),
  },
  loadDirection: {
    ...direction,
    key: 'loadDirection',
    names: ['load direction', 'load angle', 'stress direction', 'loading direction'],
  },
  direction,
  frequency,
  velocity: { ...velocity, names: [...velocity.names, 'apparent velocity'] },
  time: { key: 'time', names: times, dimension: 'time', impossible: positive('time of flight') },
  distance: {
    key: 'distance',
    names: ['distance', 'path length', 'path', 'gauge length', 'spacing'],
    dimension: 'length',
    impossible: positive('distance'),
  },
  from: nearDistance,
  to: farDistance,
  sd: {
    key: 'sd',
    names: spreadOf(['velocity', 'v', 'c']),
    dimension: 'velocity',
    impossible: positive('standard deviation'),
  },
} satisfies Record<string, Quantity>;

/** Beside a velocity, a plain "time" is the clock's. */
export const plainTime: Quantity = { ...loadColumns.time, names: [...times, 'time', 't'] };
export const timeSd: Quantity = {
  ...loadColumns.sd,
  names: spreadOf([...times, 'time', 't']),
  dimension: 'time',
};

function scaleOf(key: string, unit: string): number | undefined {
  const spelt = unit.normalize('NFKC').replace(/[^a-z\d]/gi, '');
  // A millinewton is no meganewton.
  if (spelt === 'mN') return undefined;
  return Object.entries(ownUnits[key]).find(([name]) => name.toLowerCase() === spelt.toLowerCase())?.[1];
}

/** The factors of the units that a column's header and units row give it. */
export function scalesInFile(table: SourceTable, index: number, key: string): number[] {
  const header = table.headers.at(index) ?? '';
  const written = /[([{]([^()[\]{}]*)[)\]}]\s*$/.exec(header)?.[1] ?? header.split(/[\s_/,]+/).at(-1);
  return [written, table.unitsRow.at(index)].flatMap((unit) => scaleOf(key, unit ?? '') ?? []);
}

/** A column of force or area, with the factor of its unit. `given` is the unit that the pipeline names. */
export function withOwnScale(
  table: SourceTable,
  column: SourceColumn,
  given: string | undefined,
): SourceColumn {
  const { key } = column.quantity;
  const known = Object.keys(ownUnits[key]);
  const refuse = (message: string) => table.fail(message, undefined, column.index);
  const scales = scalesInFile(table, column.index, key);
  if (given !== undefined)
    scales.push(
      scaleOf(key, given) ?? refuse(`"${given}" is no unit of ${key}. Expected one of: ${known.join(', ')}.`),
    );
  if (scales.length === 0)
    refuse(
      `the ${key} has no unit that can be read. Put one in the header, as in "${key} (${known[0]})", or give "units: { ${key}: ${known[0]} }" (${known.join(', ')}).`,
    );
  if (scales.some((scale) => scale !== scales[0]))
    refuse(`the ${key} is given in two units. Remove the wrong one.`);
  return { ...column, scale: scales[0] };
}
