// From parameters as written to parameters as a stage receives them: defaults filled in, ranges expanded.
import { param, type Json, type Schema } from '@raystress/core';
import { limits, objectSchema } from '@raystress/core/internal';
import { isList, isMapping, type Path } from '../values.js';
import type { Problems } from './problems.js';
import { checkSchema } from './schema-check.js';

const rangeSchema = objectSchema({ from: param.number(''), to: param.number(''), step: param.number('') });

export function isNumberList({ type, items }: Schema): boolean {
  return type === 'array' && (items?.type === 'number' || items?.type === 'integer');
}

/** A list of choices, which one cell of a table can hold. */
export const isWordList = ({ type, items }: Schema): boolean => type === 'array' && !!items?.enum;

/** `{ from, to, step }` as a list, ends included; nothing if it is faulty. */
export function expandRange(
  range: Json,
  path: Path,
  problems: Problems,
  longest: number = limits.rangeLength,
): number[] | undefined {
  if (!checkSchema(range, rangeSchema, path, 'range key', problems)) return undefined;
  const { from, to, step } = range as Readonly<Record<string, number>>;
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (step === 0 || count < 1)
    problems.add([...path, 'step'], `a step of ${step} never gets from ${from} to ${to}.`);
  else if (count > longest)
    problems.add(
      [...path, 'step'],
      `this range has ${count} values, and the limit is ${longest}. Use a larger step.`,
    );
  else {
    // Rounding gives 0.3 and 0, where the sums give 0.30000000000000004 and 5e-17.
    const tidy = (value: number) =>
      Math.abs(value) < 1e-10 * Math.abs(step)
        ? 0
        : Number.isInteger(value)
          ? value
          : Number(value.toPrecision(13));
    return Array.from({ length: count }, (_, i) => tidy(from + i * step));
  }
  return undefined;
}

export class ParameterResolver {
  /** Paths that were already faulted, whose absence is no further news. */
  readonly faulted: Path[] = [];
  /** The files named, as written, each with its place. */
  readonly files: { path: Path; file: string }[] = [];
  private expanded = 0;

  constructor(private readonly problems: Problems) {}

  resolve(value: Json | undefined, schema: Schema, path: Path): Json | undefined {
    if (value === undefined) this.faulted.push(path);
    if (schema.isFile && typeof value === 'string') this.files.push({ path, file: value });
    if (isList(value))
      return value.map((item, i) => this.resolve(item, schema.items ?? {}, [...path, i]) as Json);
    if (!isMapping(value)) return value;
    if (isNumberList(schema)) {
      const isComplete = Object.values(value).every((end) => end !== undefined);
      const list = isComplete
        ? expandRange(
            value,
            path,
            this.problems,
            Math.min(limits.rangeLength, 4 * limits.rangeLength - this.expanded),
          )
        : undefined;
      if (!list) this.faulted.push(path);
      this.expanded += list?.length ?? 0;
      return list;
    }
    const { properties = {} } = schema;
    const defaults = Object.entries(properties).flatMap(([name, property]) =>
      property.default === undefined ? [] : [[name, property.default] as const],
    );
    return Object.fromEntries(
      Object.entries({ ...Object.fromEntries(defaults), ...value }).map(([name, item]) => [
        name,
        Object.hasOwn(properties, name) ? this.resolve(item, properties[name], [...path, name]) : item,
      ]),
    );
  }
}
