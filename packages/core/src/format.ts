/** A number for people to read, to `digits` significant digits. Whole digits are never rounded away. */
export function formatNumber(value: number, digits = 3): string {
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** "a, b and c", cut short after `most` items. */
export function formatList(items: readonly (string | number)[], most = 8): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} and ${items.length - most} more`;
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} and ${items[items.length - 1]}`;
}

/** Without the control characters that XML has no way to write. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]|[\ufffe\uffff\p{Cs}]/gu, '');

/** A share, to a whole per cent. */
export const percent = (share: number): string => `${Math.round(100 * share)} %`;

/** "1 case" or "2 cases". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
