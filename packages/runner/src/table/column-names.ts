// From a table's headers to the names of variables.
import { InputError } from '@raystress/core';
import { didYouMean } from '@raystress/core/internal';

/** The headers that the columns with a meaning of their own go by, the likeliest first. */
const roles = {
  name: [
    'name',
    'id',
    'spot',
    'spot name',
    'spot id',
    'part',
    'part name',
    'part id',
    'label',
    'sample',
    'sample id',
    'specimen',
    'serial',
    'serial number',
  ],
  file: ['file', 'file name', 'survey', 'survey file', 'data file', 'path'],
  x: ['x', 'x position', 'position x', 'pos x', 'x pos'],
  y: ['y', 'y position', 'position y', 'pos y', 'y pos'],
  exposure: ['exposure'],
};
export type Role = keyof typeof roles;

const bracketed = /^(.*?\S)\s*[([]([^()[\]]*)[)\]]$/s;
const suffixed =
  /^(.+?)(?:\s+in\s+|[\s_/]+)([MGk]?Pa|ksi|psi|[mcµμun]?m|inch|mils?|[MGk]?Hz|deg|rad|k?m[_/]s|h|hours|days|cycles|%|°[CF]|deg[CF])$/i;
const squash = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** "x (mm)" and "x_mm" are the name x with the unit mm. */
export function splitHeader(header: string): { stem: string; unit?: string } {
  const [, stem = header, unit] = bracketed.exec(header) ?? suffixed.exec(header) ?? [];
  return { stem, unit: unit?.trim().replace('_', '/') || undefined };
}

export const unitsOf = (columns: readonly { name: string; header: string }[]): Record<string, string> =>
  Object.fromEntries(
    columns.flatMap(({ name, header }) => {
      const { unit } = splitHeader(header);
      return unit ? [[name, unit]] : [];
    }),
  );

export const goesBy = (header: string, name: string) =>
  [header, splitHeader(header).stem].map(squash).includes(squash(name));

/** For each role that a column fills, its number from 0. `pointed` gives the header of a variable. */
export function findRoles(
  headers: readonly string[],
  pointed: Readonly<Record<string, string>>,
): Partial<Record<Role, number>> {
  const isFree = (header: string) => !Object.values(pointed).some((given) => goesBy(header, given));
  const columnOf = (role: string, names: readonly string[]) =>
    Object.hasOwn(pointed, role)
      ? [headers.findIndex((header) => goesBy(header, pointed[role]))]
      : names.map((name) => headers.findIndex((header) => goesBy(header, name) && isFree(header)));
  return Object.fromEntries(
    Object.entries(roles).flatMap(([role, names]) =>
      columnOf(role, names)
        .filter((index) => index >= 0)
        .slice(0, 1)
        .map((index) => [role, index]),
    ),
  );
}

/** Spelt as the pipeline spells it, so that "Reference File" is ${vars.referenceFile} or ${vars.reference_file}. */
export function variableNames(
  headers: readonly string[],
  pointed: Readonly<Record<string, string>>,
  used: readonly string[] = [],
  filledRoles: Partial<Record<Role, number>> = {},
): string[] {
  for (const [name, given] of Object.entries(pointed))
    if (!headers.some((header) => goesBy(header, given)))
      throw new InputError(
        `there is no column "${given}" for columns.${name}. ${didYouMean(given, headers)}`,
      );
  const filled = Object.entries(filledRoles);
  return headers.map((header, index) => {
    const role = filled.find(([, column]) => column === index)?.[0];
    const plain = splitHeader(header)
      .stem.normalize('NFKD')
      .toLowerCase()
      .replace(/\p{M}/gu, '')
      .replace(/[^\w-]+/g, '_')
      .replace(/^[_-]+|_+$/g, '');
    return (
      Object.keys(pointed).find((name) => goesBy(header, pointed[name])) ??
      used.find((name) => name === header && !Object.hasOwn(pointed, name)) ??
      used.find((name) => goesBy(header, name) && !Object.hasOwn(pointed, name)) ??
      role ??
      (/^\d*$/.test(plain) ? `column${index + 1}` : plain.slice(0, 56))
    );
  });
}
