import { isDeepStrictEqual } from 'node:util';
import type { Json } from '@raystress/core';
import { formatList, formatNumber } from '@raystress/core/internal';
import type { Expectation } from '../load/document.js';
import { isList, show } from '../values.js';
import type { ResultFields } from './result-fields.js';

export type CheckedExpectation = {
  /** Such as "error.rms ≤ 35". */
  readonly name: string;
  readonly passed: boolean;
  /** Why it failed. */
  readonly message?: string;
  readonly actual?: Json;
};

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

/** An expectation of a stage with `each` must hold for every item, and there must be one. */
export function checkResults(expectation: Expectation, fields: ResultFields): CheckedExpectation {
  const addresses = fields.ofItems(expectation.value);
  if (!addresses) return checkExpectation(expectation, fields.at(expectation.value));
  const { name } = checkExpectation(expectation, null);
  if (addresses.length === 0)
    return { name, passed: false, message: `${expectation.value} has no items to check` };
  const failures = addresses.flatMap(
    (value) => checkExpectation({ ...expectation, value }, fields.at(value)).message ?? [],
  );
  return {
    name,
    passed: failures.length === 0,
    message: failures.length > 0 ? formatList(failures) : undefined,
  };
}
