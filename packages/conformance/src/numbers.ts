import { formatNumber } from '@raystress/core/internal';
import { demand } from './checklist.js';

export const largest = (values: ArrayLike<number>): number =>
  Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export const difference = (first: ArrayLike<number>, second: ArrayLike<number>): number[] =>
  Array.from(first, (value, i) => value - second[i]);

/** A copy of a list that must have this many finite numbers. */
export function finiteList(what: string, given: unknown, count: number): number[] {
  demand(Array.isArray(given) || ArrayBuffer.isView(given), `${what} must be a list of ${count} numbers`);
  const values = Array.from(given as ArrayLike<number>);
  demand(values.length === count, `${what} must have ${count} numbers, and has ${values.length}`);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  demand(bad < 0, `${what} must be finite, and item ${bad} is ${values[bad]}`);
  return values;
}

/** As `finiteList`, where stages call the methods of a Float64Array. */
export function finiteArray(what: string, given: unknown, count: number): number[] {
  demand(given instanceof Float64Array, `${what} must be a Float64Array`);
  return finiteList(what, given, count);
}

export function demandNear(
  fault: string,
  found: ArrayLike<number>,
  expected: ArrayLike<number>,
  tolerance: number,
): void {
  demand(found.length === expected.length, `${fault}: ${found.length} values for ${expected.length}`);
  const misses = difference(found, expected).map((miss) => (Number.isNaN(miss) ? Infinity : Math.abs(miss)));
  const worst = misses.indexOf(largest(misses));
  if (misses[worst] > tolerance)
    throw new Error(`${fault}: ${formatNumber(found[worst], 7)} against ${formatNumber(expected[worst], 7)}`);
}

/** A study hands one value to many stages, so none may change it. A write to these throws. */
export const frozen = <T extends object>(items: readonly T[]): readonly T[] =>
  Object.freeze(items.map((item) => Object.freeze({ ...item })));
