import { param, type Param, type TableOptions } from '@raystress/core';

export const synthetic = param.boolean(
  'Mark the data as synthetic. A line above the data that starts with that word does too.',
);

export const angleMap = param.optional(
  param.object("How the laboratory's angle a maps to θ: θ = zero ± a.", {
    zero: param.number('θ where the laboratory reads zero: 90 if its angles start at material axis 1.', {
      unit: 'degrees',
      default: 0,
    }),
    sense: param.choice(
      'Whether it turns as θ does, from material axis 2 towards axis 1.',
      ['same', 'opposite'],
      'same',
    ),
  }),
);

export function toTheta(angle: number, map: { zero: number; sense: string } | undefined): number {
  return map ? map.zero + (map.sense === 'same' ? angle : -angle) : angle;
}

export function oneOfFileAndFiles({ file, files }: { file: unknown; files: unknown }): string | undefined {
  return (file === undefined) === (files === undefined) ? 'give either file or files' : undefined;
}

const where: Param<Readonly<Record<string, string | number>>> = {
  schema: {
    type: 'object',
    description: 'Read only the rows that have these cells, by header, as in { Spot: A }.',
    additionalProperties: { type: ['string', 'number'] },
  },
};

/** For a table that holds more than one measurement. `withSelection` makes table options of them. */
export const selectionParams = {
  where: param.optional(where),
  ignore: param.optional(
    param.list('Columns that change nothing, even where they tell repeats apart.', param.text('A header.')),
  ),
};

export const withSelection = (params: TableOptions & TableOptions['selection']): TableOptions => ({
  ...params,
  selection: { where: params.where, ignore: params.ignore },
});
