// Numbers as people write them. The decimal mark is never guessed: see `decimalEvidence`.
import type { Quantity } from '@raystress/core';

export type DecimalMark = 'point' | 'comma';

/** Spreadsheet wrappers and other ways to write a minus, which change no value. */
function plain(cell: string): string {
  if (/^[-+\d.,eE]*\d$/.test(cell)) return cell;
  return cell
    .normalize('NFKC')
    .replace(/^="(.*)"$|^'(.*)$/, '$1$2')
    .replace(/[−–]/g, '-')
    .replace(/^\(([\d.,' ]+)\)$|^([\d.,' ]+)-$/, '-$1$2')
    .replace(/(?<=[\d.])[dD](?=[-+]?\d+$)/, 'e');
}

const patterns = {
  point: /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/,
  comma: /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d+)?|,\d+)(?:[eE][-+]?\d+)?$/,
};
const longestNumber = 64;
/** Nearly every cell is one of these, and needs no cleaning. */
const simpleNumber = /^[-+]?\d{1,25}(?:\.\d{1,25})?(?:[eE][-+]?\d{1,4})?$/;

/** NaN where the cell is no number with that decimal mark. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (mark === 'point' && simpleNumber.test(cell)) return Number(cell);
  const text = cell.length > longestNumber ? '' : plain(cell);
  if (!patterns[mark].test(text)) return NaN;
  return Number(
    mark === 'point' ? text.replace(/[, '’]/g, '') : text.replace(/[. '’]/g, '').replace(',', '.'),
  );
}

const isOneNumber = (text: string) =>
  simpleNumber.test(text) ||
  !(Number.isNaN(parseNumber(text, 'point')) && Number.isNaN(parseNumber(text, 'comma')));

export const plusMinus = /Â?±|\+ ?\/ ?[-−]|\+-/;

/** The two numbers of "−450 ± 12" or "−450 (±12)". The first is empty in "±12". */
export function splitSpread(cell: string): [value: string, spread: string] | undefined {
  if (cell.length > longestNumber || !plusMinus.test(cell)) return undefined;
  const [value, spread, more] = cell
    .replace(/\((.*)\)$/, '$1')
    .split(plusMinus)
    .map((part) => part.trim());
  return more === undefined && (value === '' || isOneNumber(value)) && isOneNumber(spread ?? '')
    ? [value, spread]
    : undefined;
}

export function isNumber(cell: string | undefined): boolean {
  return !!cell && (isOneNumber(cell) || splitSpread(cell) !== undefined);
}

/** The value of a word such as "Surface" or "0 (surface)". */
export function wordValue(cell: string, { words }: Quantity): number | undefined {
  const [, number, word] = (words && /^(\d*) ?\(?([a-z]+)\.?\)?$/.exec(cell.toLowerCase())) ?? [];
  const value = words && word && Object.hasOwn(words, word) ? words[word] : undefined;
  return !number || Number(number) === value ? value : undefined;
}

/** The mark that a cell proves, or `ambiguous` where it reads two ways, as 2,896 does. Nothing where it does not matter. */
export function decimalEvidence(cell: string): DecimalMark | 'ambiguous' | undefined {
  if (!/[.,]/.test(cell)) return undefined;
  const [point, comma] = [parseNumber(cell, 'point'), parseNumber(cell, 'comma')];
  if (Number.isNaN(point)) return Number.isNaN(comma) ? undefined : 'comma';
  return Number.isNaN(comma) ? 'point' : 'ambiguous';
}

/** What programs write where there is no value. */
export function isMissing(cell: string | undefined): boolean {
  return !cell || (cell.length < 5 && /^(?:nan|n\/?a|#n\/a|null|none|-{1,3}|[–—])$/i.test(cell));
}
