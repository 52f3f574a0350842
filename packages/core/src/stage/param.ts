import { limits } from '../limits.js';
import type { Json } from './port.js';
import type { TableRow } from './table-row.js';

type SchemaType = 'number' | 'integer' | 'string' | 'boolean' | 'array' | 'object';

/** The part of JSON Schema that parameters use, with two annotations of our own: `unit` and `isFile`. */
export interface Schema {
  readonly type?: SchemaType | readonly SchemaType[];
  readonly description?: string;
  readonly unit?: string;
  readonly isFile?: boolean;
  readonly default?: Json;
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
  readonly exclusiveMaximum?: number;
  readonly minLength?: number;
  readonly items?: Schema;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: boolean | Schema;
}

export interface Param<T> {
  readonly schema: Schema;
  readonly optional?: boolean;
  /** Never set: it carries the type of the value that the stage receives. */
  readonly received?: T;
}

export type Params = Readonly<Record<string, Param<unknown>>>;
/** The values that a stage receives for its parameters or ports. */
export type Received<Declared> = {
  readonly [Name in keyof Declared]: Declared[Name] extends Param<infer T>
    ? T
    : Declared[Name] extends { readonly received?: infer T }
      ? T
      : never;
};

type Bounds = Pick<Schema, 'unit' | 'minimum' | 'exclusiveMinimum' | 'maximum' | 'exclusiveMaximum'>;
type ListOptions = Pick<Schema, 'minItems' | 'maxItems' | 'default'>;

/** The schema of a mapping with these parameters and no others. */
export function objectSchema(params: Params): Schema {
  const entries = Object.entries(params);
  return {
    type: 'object',
    properties: Object.fromEntries(entries.map(([name, { schema }]) => [name, schema])),
    required: entries.filter(([, p]) => !p.optional && p.schema.default === undefined).map(([name]) => name),
    additionalProperties: false,
  };
}

function list<T>(description: string, item: Param<T>, options: ListOptions = {}): Param<T[]> {
  const { schema: items } = item;
  return {
    schema: {
      type: 'array',
      description,
      unit: items.unit,
      items,
      minItems: 1,
      maxItems: limits.rangeLength,
      ...options,
    },
  };
}

/** Builders of parameters. Each gives a JSON Schema and the TypeScript type of the value. */
export const param = {
  number: (description: string, options: Bounds & { default?: number } = {}): Param<number> => ({
    schema: { type: 'number', description, ...options },
  }),
  integer: (description: string, options: Bounds & { default?: number } = {}): Param<number> => ({
    schema: { type: 'integer', description, ...options },
  }),
  boolean: (description: string, byDefault = false): Param<boolean> => ({
    schema: { type: 'boolean', description, default: byDefault },
  }),
  text: (description: string, byDefault?: string): Param<string> => ({
    schema: { type: 'string', description, default: byDefault },
  }),
  /** A path, relative to the pipeline file. */
  file: (description: string): Param<string> => ({
    schema: { type: 'string', description, minLength: 1, isFile: true },
  }),
  choice: <const T extends string>(
    description: string,
    choices: readonly T[],
    byDefault?: NoInfer<T>,
  ): Param<T> => ({
    schema: { type: 'string', description, enum: choices, default: byDefault },
  }),
  list,
  /** A list of numbers, which a pipeline may write as `{ from, to, step }`. */
  numbers: (description: string, options: Bounds & ListOptions = {}): Param<number[]> => {
    const { minItems = 1, maxItems = limits.rangeLength, default: byDefault, ...bounds } = options;
    return list(
      description,
      { schema: { type: 'number', ...bounds } },
      { minItems, maxItems, default: byDefault },
    );
  },
  object: <P extends Params>(description: string, params: P): Param<Received<P>> => ({
    schema: { description, ...objectSchema(params) },
  }),
  /** Rows of a table, such as `${vars.rows}`. These columns are read as their parameters say, and the others come along. */
  rows: <P extends Params>(description: string, columns: P): Param<TableRow<Received<P>>[]> => {
    const schema = objectSchema({ ...columns, $source: { schema: { type: 'object' } } });
    return list(description, { schema: { ...schema, additionalProperties: true } }, { minItems: 0 });
  },
  /** May be left out, and has no default. */
  optional: <T>(required: Param<T>): Param<T | undefined> => ({ schema: required.schema, optional: true }),
};
