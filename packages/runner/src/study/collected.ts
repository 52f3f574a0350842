// What `collect` keeps of a case: single values, and lists of them.
import { InputError, type Cell, type Json } from '@raystress/core';
import type { ResultFields } from '../run/result-fields.js';
import { isList, show } from '../values.js';
import type { CaseRecord } from './journal.js';
import type { Study } from './matrix.js';

export function collectFrom(
  fields: ResultFields,
  collect: Study['collect'],
): Pick<CaseRecord, 'values' | 'lists'> {
  const lists: Record<string, Cell[]> = {};
  const values = Object.entries(collect).map(([name, address]) => {
    const whole = fields.at(address);
    const cellOf = (value: Json | undefined): Cell => {
      if (typeof value === 'object' && value !== null)
        throw new InputError(
          `collect takes a single value or a list of them, but ${address} is ${show(whole)}`,
        );
      if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${address} is ${value}`);
      return value ?? null;
    };
    if (!isList(whole)) return cellOf(whole);
    lists[name] = whole.map(cellOf);
    return null;
  });
  return { values, lists: Object.keys(lists).length > 0 ? lists : undefined };
}

/** The collected names, each with its place in `values`, without those that gave nothing but lists. */
export function singleValues(
  { collect }: Study,
  records: readonly CaseRecord[],
): { name: string; column: number }[] {
  return Object.keys(collect)
    .map((name, column) => ({ name, column }))
    .filter(
      ({ name, column }) =>
        !records.some(({ lists }) => lists?.[name]) ||
        records.some(({ values }) => (values.at(column) ?? null) !== null),
    );
}
