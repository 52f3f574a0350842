// A header is a name and, perhaps, a unit: "velocity (m/s)", "velocity [m/s]", "velocity_m_s", "VelocityMps".
import type { Dimension, Quantity } from '@raystress/core';
import { plusMinus } from './numbers.js';
import { isAnyUnit, scaleOf, squash, squashAll } from './units.js';

const bracketed = /^(.*?)[([{]([^()[\]{}]*)[)\]}]\s*$/s;
export const longestHeader = 120;
const plusMinusPart = new RegExp(
  `(?:${plusMinus.source})\\s*(?:(?:1 ?)?(?:sd|std|stdev|σ|sigma|error|err|uncertainty)(?![\\p{L}\\d]))?`,
  'iu',
);

/** "s11 ± sd (MPa)" as "s11 (MPa)". */
export const withoutPlusMinus = (header: string): string =>
  header
    .replace(plusMinusPart, '')
    .replace(/[([] *[)\]]/, '')
    .trim();

/** If the header names the quantity, its unit as written; empty if it has none. */
export function matchHeader(header: string, { names, dimension, plusMinusOf }: Quantity): string | undefined {
  if (header.length > longestHeader) return undefined;
  if (!plusMinus.test(header)) return matchNames(header, names, dimension);
  if (!plusMinusOf) return undefined;
  const rest = withoutPlusMinus(header);
  if (plusMinusOf.includes('') && scaleOf(rest, dimension) !== undefined)
    return trailingUnit(rest, dimension);
  return matchNames(rest, plusMinusOf, dimension) ?? matchNames(rest, names, dimension);
}

function matchNames(header: string, names: readonly string[], dimension: Dimension): string | undefined {
  const known = squashAll(names);
  const squashed = squash(header);
  if (!known.some((name) => squashed.startsWith(name))) return undefined;
  const [, before, inside] = bracketed.exec(header) ?? [];
  // A name may be followed by its symbol, as in "Frequency f (MHz)".
  const isName = (text: string) =>
    known.some(
      (name) =>
        text === name ||
        (name.length > 2 && text.startsWith(name) && known.includes(text.slice(name.length))),
    );
  if (before !== undefined && isName(squash(before))) return isName(squash(inside)) ? '' : inside.trim();
  if (isName(squashed)) return '';
  for (let cut = 1; cut < header.length; cut++) {
    const [name, unit] = [header.slice(0, cut), header.slice(cut)];
    // Run together, a short name would match by accident: "cms" is no velocity.
    const isApart = /^[^\p{L}\p{N}]/u.test(unit) || name.length > 3;
    if (isApart && isName(squash(name)) && scaleOf(unit, dimension) !== undefined)
      return unit.replace(/^[\s_/,.:-]+/, '');
  }
  return undefined;
}

/** The unit at the end of a header with any name; empty if there is none. */
export function trailingUnit(header: string, dimension: Dimension): string {
  if (header.length > longestHeader) return '';
  const inside = bracketed.exec(header)?.[2];
  if (inside !== undefined) return inside.trim();
  const starts = [0, ...[...header.matchAll(/[\s_/,]+/g)].map((match) => match.index + match[0].length)];
  return (
    starts.map((start) => header.slice(start)).find((unit) => scaleOf(unit, dimension) !== undefined) ?? ''
  );
}

/** Splits a header line whose columns are set apart by spaces, and whose names may hold spaces too. */
export function splitSpacedHeader(line: string, width: number, expected: readonly Quantity[]): string[] {
  for (const separator of [/\s*[|;\t]\s*/, /\s{2,}/]) {
    const cells = line.split(separator).filter((cell) => cell !== '');
    if (cells.length === width) return cells.map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  }
  const words =
    line.match(/"[^"]*"|[([][^()[\]]*[)\]]|[^\s|]+/g)?.map((word) => word.replace(/^"(.*)"$/, '$1')) ?? [];
  if (words.length <= width) return words;
  const cells: string[] = [];
  const longNames = expected.flatMap(({ names }) =>
    squashAll(names).filter((_, n) => names[n].includes(' ')),
  );
  for (const word of words) {
    const joined = `${cells.at(-1)} ${word}`;
    const continues =
      /^[([]/.test(word) ||
      word === 'in' ||
      /^(?:un)?corr(?:ected|\.)?$|^raw$/i.test(word) ||
      word === '/' ||
      isAnyUnit(word) ||
      (/^\d+$/.test(word) && /^(ch|channel|trace)$/i.test(cells.at(-1) ?? ''));
    const [whole, before] = [joined, cells.at(-1) ?? ''].map(squash);
    const isLongName = longNames.some((name) => whole.startsWith(name) && name.length > before.length);
    if (cells.length > 0 && (continues || isLongName)) cells[cells.length - 1] = joined;
    else cells.push(word);
  }
  return cells;
}
