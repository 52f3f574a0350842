// The shape of a pipeline file, above its stages' parameters.
import {
  param,
  tableParams,
  type Json,
  type JsonObject,
  type Param,
  type Params,
  type Schema,
} from '@raystress/core';
import { objectSchema } from '@raystress/core/internal';

export interface Expectation {
  readonly value: string;
  readonly min?: number;
  readonly max?: number;
  readonly equals?: Json;
  /** In a study: over all its cases, and not in each group. */
  readonly overall?: boolean;
}

export interface TableSection {
  readonly file: string;
  readonly columns?: Readonly<Record<string, string>>;
  readonly decimal?: 'point' | 'comma';
  readonly sheet?: string;
  readonly groupBy?: string;
  readonly ownFiles?: readonly OwnFilesRule[];
}

export interface OwnFilesRule extends Pick<EachSection, 'where'> {
  readonly column: string;
  readonly warnOfCopies?: boolean;
}

export interface NeedsSection {
  readonly items: number;
  readonly of: string;
  readonly differingIn?: string;
}

export type Condition = Json | Readonly<Partial<Record<'above' | 'below' | 'min' | 'max', number>>>;

export interface EachSection {
  readonly items?: Json;
  readonly table?: string | TableSection;
  readonly files?: string;
  readonly where?: Readonly<Record<string, Condition>>;
  readonly sortBy?: string;
  readonly thenByDate?: string;
  readonly last?: boolean;
}

export interface StudySection {
  readonly table?: string | TableSection;
  readonly reports?: boolean;
  readonly reuse?: boolean;
  readonly matrix?: JsonObject;
  readonly paired?: JsonObject | readonly JsonObject[];
  readonly collect?: Readonly<Record<string, string>>;
  readonly replicate?: string;
  readonly expect?: readonly Expectation[];
}

const { optional, text } = param;
const mapping = (description: string, values: Schema | true = true): Param<JsonObject> => ({
  schema: { type: 'object', description, additionalProperties: values },
});

const bound = {
  value: text('Its address, such as error.rms.'),
  min: optional(param.number('The least value allowed.')),
  max: optional(param.number('The greatest value allowed.')),
  equals: optional({ schema: { description: 'The one value allowed.' } }),
};
const expectations = (description: string, keys: Params = {}) =>
  param.list(description, param.object('A bound on one value.', { ...bound, ...keys }), { minItems: 0 });
export const expectSchema = expectations('Checks on the results. One that fails gives exit code 1.').schema;

const { decimal, sheet } = tableParams([]);
const tableKeys = {
  file: param.file('A text table or an xlsx workbook.'),
  columns: optional(
    mapping('For a variable, the header of its column, where they differ.', { type: 'string' }),
  ),
  decimal,
  sheet,
};
const table = (description: string, keys: Params): Param<unknown> =>
  optional({
    schema: {
      ...param.object(`${description}: its path, or these keys.`, keys).schema,
      type: ['string', 'object'],
      minLength: 1,
      isFile: true,
    },
  });

const bounds = objectSchema({
  above: optional(param.number('Keeps greater values.')),
  below: optional(param.number('Keeps smaller values.')),
  min: optional(param.number('The least value kept.')),
  max: optional(param.number('The greatest value kept.')),
});

const where = optional(
  mapping('For a column, the value or the bounds of the items to keep.', {
    ...bounds,
    type: ['string', 'number', 'boolean', 'object'],
  }),
);

export const eachSchema: Schema = {
  ...objectSchema({
    items: optional({
      schema: { type: ['array', 'object'], description: 'A list of values or of mappings, or a range.' },
    }),
    table: table('A table with one item in each row', tableKeys),
    files: optional(param.file('A pattern, in which * and {name} stand for any part of a name.')),
    where,
    sortBy: optional(text('The column that orders the items.')),
    thenByDate: optional(text('A column of dates that orders the items that agree in sortBy.')),
    last: optional(param.boolean('Keeps only the last item.')),
  }),
  type: ['string', 'object'],
  description:
    'Runs the stage once for each item: items, table or files, or the id of a stage that has them.',
};

export const studySchema = param.object('Runs the pipeline once for each combination of variables.', {
  table: table('A table with one case in each row and one variable in each column', {
    ...tableKeys,
    groupBy: optional(text('Makes one case of the rows that agree in this column. They are ${vars.rows}.')),
    ownFiles: optional(
      param.list(
        'With groupBy: a group has an error if another names a file that must be its own.',
        param.object('A column of such files.', {
          column: text('Its name.'),
          where,
          warnOfCopies: optional(param.boolean('Also warn where two groups have files with the same bytes.')),
        }),
      ),
    ),
  }),
  reports: optional(param.boolean("Write each case's own report page, in reports/.")),
  reuse: optional({
    schema: {
      type: 'boolean',
      description: 'A rerun keeps the cases in which nothing has changed. By default, only with groupBy.',
    },
  }),
  matrix: optional(mapping('For each variable, a list or range of its values. All are crossed.')),
  paired: optional({
    schema: {
      type: ['object', 'array'],
      items: { type: 'object' },
      description: 'Variables whose lists advance together, or a list of such groups.',
    },
  }),
  collect: optional(mapping('For each column of cases.csv, the address of its value.', { type: 'string' })),
  replicate: optional(text('The variable that summary.csv is taken over; by default seed.')),
  expect: optional(
    expectations('Checks on each group of the summary, such as rms.median.', {
      overall: optional({
        schema: { type: 'boolean', description: 'Takes the statistic over all cases at once.' },
      }),
    }),
  ),
}).schema;

export const stageEntrySchema = objectSchema({
  use: text("The stage's name."),
  each: optional({ schema: eachSchema }),
  needs: optional(
    param.object('Leaves the stage out unless a loop has enough items.', {
      items: param.integer('The fewest.', { minimum: 1 }),
      of: text('The id of a stage with "each".'),
      differingIn: optional(text('Items that agree in this column count as one.')),
    }),
  ),
  in: optional(
    mapping('For each port, the id of the stage that feeds it.', {
      type: ['string', 'array'],
      items: { type: 'string' },
    }),
  ),
  with: optional(mapping('Its parameters.')),
});

const head = {
  name: optional(text("A title for reports; by default the file's name.")),
  description: optional(text('A sentence on what it is for.')),
  include: optional({
    schema: {
      type: ['string', 'array'],
      items: { type: 'string', minLength: 1 },
      minLength: 1,
      description: 'Files whose vars, plugins, stages and expect are added to these.',
    },
  }),
  vars: optional(mapping('Values for ${vars.name}, which --set can replace.')),
  plugins: optional(
    param.list('Modules with more stages. Their code is run.', text('A path or a package.'), { minItems: 0 }),
  ),
  stages: optional(mapping('The stages by id, in any order.')),
};

/** `expect` and `study` may hold variables, so they are checked once those are replaced. */
export const headSchema = objectSchema({
  ...head,
  expect: optional({ schema: {} }),
  study: optional({ schema: {} }),
});
export const documentSchema = objectSchema({
  ...head,
  expect: optional({ schema: expectSchema }),
  study: optional({ schema: studySchema }),
});

/** Names that are safe as part of a file name and as a key. */
export function nameProblem(name: string): string | undefined {
  if (!/^[A-Za-z0-9_][\w-]{0,63}$/.test(name) || /^\d+$/.test(name))
    return 'Expected up to 64 letters, digits, "-" and "_", and not digits alone.';
  return name in Object.prototype || name === 'prototype'
    ? 'That name is reserved; choose another.'
    : undefined;
}

/** A section with nothing after it, such as a `with:` whose lines are commented out, is as if it were not there. */
export function withoutEmpty(value: JsonObject, { properties = {} }: Schema): JsonObject {
  return Object.fromEntries(
    Object.entries(value).filter(([key, entry]) => entry !== null || !Object.hasOwn(properties, key)),
  );
}
