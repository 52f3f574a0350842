// A column that could be another version of a quantity: "Stress corrected (MPa)" beside "Stress (MPa)".
import type { Quantity } from '@raystress/core';
import { longestHeader, trailingUnit } from './headers.js';
import { plusMinus } from './numbers.js';
import { isAnyUnit, scaleOf, squash, squashAll } from './units.js';

const usable = /^(?:corr|corrected|meas|measured)$/;
const version =
  /^(?:(?:un)?corr(?:ected)?|korr(?:igiert)?|raw|roh|meas(?:ured)?|true|final|adj(?:usted)?|(?:un)?compensated|smooth(?:ed)?|fit(?:ted)?|filtered|calc(?:ulated)?|calibrated|actual|before|after|old|new)$/;
const otherThing =
  /^(?:sd|std|stdev|stddev|dev|deviation|err|error|unc|uncertainty|tolerance|low|lower|high|up|upper|min|max|group|shear|principal|mises|yield|applied|step|increment|rate|sampling|gradient)$/;

/**
 * `usable` will do if it is the only one, `rival` must be chosen or ruled out by the user,
 * and `related` only has the name in its own.
 */
export type Likeness = 'usable' | 'rival' | 'related';

/** The words that are left once one of the names is taken out. */
function beyondName(words: readonly string[], names: ReadonlySet<string>): string[] | undefined {
  for (let length = Math.min(words.length, 4); length > 0; length--)
    for (let start = 0; start + length <= words.length; start++)
      if (names.has(words.slice(start, start + length).join(''))) return words.toSpliced(start, length);
  return undefined;
}

/** Judges headers that are not simply the quantity's name. `unitBelow` is that of the units row or the cells. */
export function likenessTo({ names, dimension, plusMinusOf }: Quantity) {
  const known = new Set(squashAll(names));
  const longNames = new Set([...known].filter((name) => name.length > 2));
  return (header: string, unitBelow = ''): Likeness | undefined => {
    if (header.length > longestHeader || plusMinus.test(header)) return undefined;
    const brackets = [...header.matchAll(/[([]([^()[\]]*)[)\]]/g)].map((match) => match[1]);
    const units = [...brackets, trailingUnit(header, dimension), unitBelow];
    const unit = units.find((text) => scaleOf(text, dimension) !== undefined);
    if (!unit && units.some((text) => text.includes('%') || isAnyUnit(text))) return undefined;
    const at = unit ? header.lastIndexOf(unit) : -1;
    const words = (unit && at >= 0 ? `${header.slice(0, at)} ${header.slice(at + unit.length)}` : header)
      .split(/[^\p{L}\p{N}]+|(?<=[\p{Ll}\d])(?=\p{Lu})/u)
      .map(squash)
      .filter((word) => word !== '' && word !== 'in');
    const extra = beyondName(words, known);
    if (!extra)
      return unit && !plusMinusOf && words.length > 0 && words.every((word) => version.test(word))
        ? 'rival'
        : undefined;
    if (extra.some((word) => otherThing.test(word))) return undefined;
    if (extra.every((word) => usable.test(word))) return extra.length > 0 ? 'usable' : undefined;
    if (extra.some((word) => version.test(word))) return 'rival';
    if (!unit || plusMinusOf || !beyondName(words, longNames)) return undefined;
    // Laboratories name a stress's corrections in too many ways to list.
    return dimension === 'stress' ? 'rival' : 'related';
  };
}
