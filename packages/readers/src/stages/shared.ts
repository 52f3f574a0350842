import { param } from '@raystress/core';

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
