import { isDeepStrictEqual } from 'node:util';
import { InputError, type Json, type JsonObject, type StageResult } from '@raystress/core';
import { didYouMean, formatNumber } from '@raystress/core/internal';
import type { Expectation } from '../load/document.js';
import { isList, isMapping, show } from '../values.js';
import { jsonOf } from './result-files.js';

export type CheckedExpectation = {
  /** Such as "error.rms ≤ 35". */
  readonly name: string;
  readonly passed: boolean;
  /** Why it failed. */
  readonly message?: string;
  readonly actual?: Json;
};

/** The value at a dotted address. A number picks from a list, and `length` counts one. */
export function valueAt(root: (id: string) => JsonObject | undefined, address: string): Json {
  const [id, ...fields] = address.split('.');
  let value: Json | undefined = root(id);
  for (const [depth, field] of fields.entries()) {
    const parent: Json | undefined = value;
    value =
      typeof parent === 'object' && parent !== null && Object.hasOwn(parent, field)
        ? (parent as JsonObject)[field]
        : undefined;
    if (value !== undefined) continue;
    const known = isMapping(parent) ? Object.keys(parent).filter((key) => parent[key] !== undefined) : [];
    const hint = isList(parent)
      ? `It is a list of ${parent.length}, counted from 0.`
      : didYouMean(field, known);
    throw new InputError(`${[id, ...fields.slice(0, depth)].join('.')} has no field "${field}". ${hint}`);
  }
  return value ?? null;
}

/** Looks up addresses in stages' results. */
export function resultFields(results: ReadonlyMap<string, StageResult>): (address: string) => Json {
  const rootOf = (id: string) => {
    const result = results.get(id);
    return result && jsonOf(result);
  };
  return (address) => valueAt(rootOf, address);
}

/** `min` and `max` apply to every item of a list. What is no number meets neither. */
export function checkExpectation(
  { value: address, min, max, equals }: Expectation,
  actual: Json,
): CheckedExpectation {
  const bounds = [
    min !== undefined && `≥ ${min}`,
    max !== undefined && `≤ ${max}`,
    equals !== undefined && `= ${show(equals)}`,
  ]
    .filter(Boolean)
    .join(' and ');
  const items = isList(actual) && actual.length > 0 ? actual : [actual];
  const isBounded = min !== undefined || max !== undefined;
  const outside = items.findIndex(
    (item) =>
      isBounded && !(typeof item === 'number' && item >= (min ?? -Infinity) && item <= (max ?? Infinity)),
  );
  const passed =
    outside < 0 && (equals === undefined || actual === equals || isDeepStrictEqual(actual, equals));
  const culprit = outside < 0 ? actual : items[outside];
  const message = `${address} is ${typeof culprit === 'number' ? formatNumber(culprit, 6) : show(culprit)}, expected ${bounds}`;
  return {
    name: `${address} ${bounds}`,
    passed,
    message: passed ? undefined : message,
    actual: typeof actual === 'object' && actual ? undefined : actual,
  };
}
