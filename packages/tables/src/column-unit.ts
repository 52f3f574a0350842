import type { Quantity } from '@raystress/core';
import { formatList } from '@raystress/core/internal';
import { isMissing } from './numbers.js';
import { offsetOf, scaleOf, unitNames } from './units.js';

/** Such as "%", "x10^6 Hz", "rad/s" or "-MPa": no parameter can put these right. */
const hasFactor = /[\d%/]|^\W?[-−]\p{L}/u;

/** A column's unit from all that is said of it, which must agree: in the file, and by the parameter `units`. */
export function agreedUnit(
  { key, dimension }: Quantity,
  inFile: readonly (string | undefined)[],
  given: string | undefined,
  fail: (message: string) => never,
): { unit: string; scale: number; offset: number } {
  const scaled = inFile.find(
    (unit) =>
      unit && hasFactor.test(unit) && (scaleOf(unit, dimension) === undefined || /^\W?[-−]/.test(unit)),
  );
  if (scaled && dimension !== 'any')
    fail(
      `"${scaled}" is no unit of ${key} that can be read. Convert the column, so that it has no factor or sign.`,
    );
  if (dimension === 'none' || dimension === 'any') return { unit: '', scale: 1, offset: 0 };
  const choices = unitNames(dimension);
  const mend = `"units: { ${key}: ${choices[0]} }" (${choices.join(', ')})`;
  // A parameter overrules what is no unit at all, such as "(mean)", but never a real unit in the file.
  const isBinding = (unit: string | undefined): unit is string =>
    !isMissing(unit) && (!given || scaleOf(unit ?? '', dimension) !== undefined);
  const units = [...inFile.filter(isBinding), ...(given ? [given] : [])].map((unit) => ({
    unit,
    offset: offsetOf(unit, dimension),
    scale:
      scaleOf(unit, dimension) ?? fail(`"${unit}" is no unit of ${key}. Mend the header, or give ${mend}.`),
  }));
  if (units.length === 0)
    fail(`the ${key} has no unit. Add it to the header, as in "${key} (${choices[0]})", or give ${mend}.`);
  if (units.some(({ scale, offset }) => scale !== units[0].scale || offset !== units[0].offset))
    fail(
      `the ${key} is given in ${formatList(units.map(({ unit }) => `"${unit}"`))}. Remove the wrong unit.`,
    );
  return units[0];
}
