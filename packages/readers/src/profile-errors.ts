// The standard deviations that a profile's table states, as the profile's errors.
import {
  tabulatedProfile,
  type SourceColumn,
  type SourceTable,
  type Stress,
  type StressProfile,
  type Warn,
} from '@raystress/core';
import { depthQuantity, exitCodeOf, messageOf } from '@raystress/core/internal';
import { extent } from '@raystress/numerics';
import { sdColumn } from './readings-table.js';

/** A table of more rows than this is a fitted curve, whose neighbouring errors go together. */
const mostIndependentRows = 12;

/** For each column of stress, its sd at each of `depths`; zero if it has none. An empty cell takes the column's largest. */
function statedSds(
  table: SourceTable,
  columns: readonly SourceColumn[],
  depths: readonly number[],
): number[][] {
  const indices = columns.map(({ index }) => index);
  return columns.map((column) => {
    const sd = sdColumn(table, column, indices, []);
    if (!sd || !table.rows.some(({ cells }) => cells[sd.index])) return depths.map(() => 0);
    // An exact row, such as the zeros that end a profile, is allowed.
    const lenient = { ...sd, quantity: { ...sd.quantity, sparse: true, impossible: undefined } };
    const [at, sizes] = table.read([table.require(depthQuantity), lenient]).values;
    const [stated, largest] = [
      new Map(at.map((depth, row) => [depth, sizes[row]])),
      Math.max(0, extent(sizes)[1]),
    ];
    return depths.map((depth) => Math.abs(stated.get(depth) ?? largest));
  });
}

/** The stresses are sound without their sds, so sds that cannot be read are a warning, and no error. */
export function readSds(
  table: SourceTable,
  columns: readonly SourceColumn[],
  depths: readonly number[],
  warn: Warn,
): number[][] {
  try {
    return statedSds(table, columns, depths);
  } catch (error) {
    if (exitCodeOf(error) !== 2) throw error;
    warn(
      `the profile is taken as exact, because its standard deviations cannot be read: ${messageOf(error)}`,
    );
    return [];
  }
}

/**
 * Each row's error is independent, or in a long table each overlapping band's: a row's shares in its two bands are a
 * cosine and a sine, so it keeps its variance. `stressOf` turns a row of the columns' values into a stress.
 */
export function errorModesOf(
  depths: readonly number[],
  sds: readonly (readonly number[])[],
  stressOf: (row: number[]) => Stress,
): StressProfile['errorModes'] {
  const uncertain = [...sds.keys()].filter((column) => sds[column].some((sd) => sd > 0));
  if (uncertain.length === 0) return undefined;
  const bands = Math.min(depths.length, mostIndependentRows);
  const shareOf = (row: number, band: number) => {
    const distance = Math.abs((row * (bands - 1)) / Math.max(1, depths.length - 1) - band);
    return distance < 1 ? Math.cos((Math.PI / 2) * distance) : 0;
  };
  return (at) =>
    uncertain.flatMap((column) =>
      Array.from({ length: bands }, (_, band) => {
        const errors = depths.map((_, row) =>
          stressOf(sds.map((sizes, c) => (c === column ? shareOf(row, band) * sizes[row] : 0))),
        );
        const mode = tabulatedProfile(depths, errors);
        return at.map((depth) => mode.at(depth));
      }),
    );
}
