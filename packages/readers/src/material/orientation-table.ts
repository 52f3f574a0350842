import { radians, type Quantity, type SourceTable, type Warn } from '@raystress/core';
import { readNamedColumns } from './named-columns.js';
import { eulerGrid, pointsOfOdf } from './odf.js';
import { looksLikeRadians, type OrientationMap } from './orientation-map.js';

const eulerAngle = (key: string, names: readonly string[]): Quantity => ({
  key,
  names: [key, ...names],
  dimension: 'angle',
  impossible: (value) => (Math.abs(value) > 361 ? 'an angle within ±360°' : undefined),
});

export const eulerAngles = [
  eulerAngle('phi1', ['φ1', 'euler1']),
  eulerAngle('Phi', ['Φ', 'euler2']),
  eulerAngle('phi2', ['φ2', 'euler3']),
];

const weight: Quantity = {
  key: 'weight',
  names: [
    'weight',
    'weights',
    'w',
    'area',
    'grain area',
    'volume',
    'fraction',
    'area fraction',
    'volume fraction',
    'area µm2',
    'area mm2',
  ],
  dimension: 'any',
  impossible: (value) => (value < 0 ? 'a weight of zero or more' : undefined),
};
/** Of an orientation distribution. A series expansion leaves some below zero. */
const density: Quantity = {
  key: 'density',
  names: ['density', 'value', 'values', 'odf', 'odf value', 'intensity', 'f', 'f g', 'mrd', 'mud'],
  dimension: 'any',
};
const position = (key: string): Quantity => ({
  key,
  names: [key, `${key} µm`, `${key} mm`, `${key} nm`],
  dimension: 'any',
});
const optional = [
  weight,
  position('x'),
  position('y'),
  { key: 'phase', names: ['phase', 'phase id'], dimension: 'any' } as const,
];

export const orientationQuantities = [...eulerAngles, ...optional, density];

/** Bunge angles, each row with a weight, a position and a phase if the table has them. */
export function readOrientationTable(table: SourceTable, warn: Warn): OrientationMap {
  const found = [
    ...eulerAngles.map((angle) => table.require(angle)),
    ...optional.map((quantity) => table.find(quantity)),
  ];
  // A phase column may hold one name, which changes nothing.
  const phaseColumn = found.at(-1);
  if (
    phaseColumn &&
    new Set(table.rows.map(({ cells }) => cells[phaseColumn.index])).size === 1 &&
    !table.numericColumns.includes(phaseColumn.index)
  )
    found.pop();
  // Beside weights, places or phases, the rows are grains or a map's points.
  const densities = found.slice(eulerAngles.length).some(Boolean) ? undefined : table.find(density);
  const { values } = readNamedColumns(table, [...found, densities], warn);
  const angles = eulerAngles.map(({ key }) => values[key]?.map(radians) ?? []);
  if (looksLikeRadians(angles))
    warn(`${table.file}: no angle is above 6.3°; if they are in radians, mend their unit`);
  const { weight: weights, x, y, phase: phaseIds } = values;
  if (densities) {
    const points =
      pointsOfOdf(angles, values.density ?? []) ??
      table.fail(
        `as an ODF's densities, these need a whole grid of angles or rows that cover all orientations evenly. If they are shares of the volume, give "columns: { weight: ${densities.index + 1} }"; if they are neither, name the column in "ignore".`,
        undefined,
        densities.index,
      );
    warn(
      `${table.file}: "${table.headers[densities.index]}" is read as an ODF's density; an ODF does not say how many grains were measured, so the sampling error, which takes its rows for grains, may be too small`,
    );
    return { ...points, phases: [], unindexed: 0, lowConfidence: 0 };
  }
  if (!x && eulerGrid(angles))
    warn(
      `${table.file}: the angles form a grid, as an ODF's do, but are read as grains; if a column holds densities, give "columns: { density: <header or number> }"`,
    );
  return {
    angles,
    weights,
    positions: x && y && { x, y },
    phases: [],
    phaseIds,
    unindexed: 0,
    lowConfidence: 0,
  };
}
