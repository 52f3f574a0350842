// A program's messages are checked before anything is believed.
import { ComputationError } from '@raystress/core';
import { didYouMean } from '@raystress/core/internal';

export type Fields = Readonly<Record<string, unknown>>;

export const isMapping = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A misspelt field would silently turn a check off. */
export function fieldsOf(value: unknown, known: readonly string[]): Fields {
  if (!isMapping(value)) throw new ComputationError(`it must be a mapping of ${known.join(', ')}`);
  const unknown = Object.keys(value).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new ComputationError(`it has the unknown field "${unknown}". ${didYouMean(unknown, known)}`);
  return value;
}

export function numbersOf(what: string, value: unknown, count: number): Float64Array {
  if (!Array.isArray(value) || value.length !== count)
    throw new ComputationError(
      `${what} must be a list of ${count} numbers, and ${Array.isArray(value) ? `has ${value.length}` : 'is no list'}`,
    );
  const wrong = value.findIndex((item) => !Number.isFinite(item));
  if (wrong >= 0)
    throw new ComputationError(
      `${what}[${wrong}] must be a finite number, not ${JSON.stringify(value[wrong])}`,
    );
  return Float64Array.from(value as number[]);
}

export function textsOf(what: string, value: unknown = []): string[] {
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value;
  throw new ComputationError(`${what} must be a list of texts`);
}
