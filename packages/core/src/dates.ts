// Dates as people write them. One that could be two days is never guessed.
import { InputError } from './errors.js';
import type { DateOrder } from './stage/table-row.js';

const months = [
  'january',
  'february',
  'march',
  'april',
  'may',
  'june',
  'july',
  'august',
  'september',
  'october',
  'november',
  'december',
];
const millisecondsPerDay = 86_400_000;
const timeOfDay = /(?:T|,?\s+)\d\d?:\d\d(?::\d\d(?:\.\d+)?)?\s*(?:[ap]m|z|[-+]\d\d:?\d\d)?$/i;
/** Two digits of a year from this on are of the last century. */
const centuryPivot = 70;

/** Days since 1970 began, for a date as year-month-day. */
export const dayNumber = (date: string): number => Date.parse(`${date}T00:00:00Z`) / millisecondsPerDay;
export const dateOfDay = (day: number): string =>
  new Date(day * millisecondsPerDay).toISOString().slice(0, 10);

function dateOf(yearText: string, month: number, day: number): string | undefined {
  const short = Number(yearText);
  const year = yearText.length > 2 ? short : short + (short < centuryPivot ? 2000 : 1900);
  const found = new Date(Date.UTC(year, month - 1, day));
  const exists = found.getUTCMonth() === month - 1 && found.getUTCDate() === day && year >= 1900;
  return exists ? found.toISOString().slice(0, 10) : undefined;
}

const monthOf = (name: string) =>
  1 + months.findIndex((month) => name.length > 2 && month.startsWith(name.toLowerCase()));

/** Every date that the text could mean. */
function readings(text: string, order: DateOrder | undefined): (string | undefined)[] {
  const yearFirst = /^(\d{4})[-./ ](\d\d?)[-./ ](\d\d?)\.?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return [dateOf(yearFirst[1], Number(yearFirst[2]), Number(yearFirst[3]))];
  const named =
    /^(?<day>\d\d?)(?:st|nd|rd|th)?[-./ ]*(?<month>[a-z]+)[-./, ]*(?<year>\d{4}|\d\d)$/i.exec(text) ??
    /^(?<month>[a-z]+)[-./ ]*(?<day>\d\d?)(?:st|nd|rd|th)?[-./, ]+(?<year>\d{4})$/i.exec(text) ??
    /^(?<year>\d{4})[-./ ](?<month>[a-z]+)[-./ ](?<day>\d\d?)$/i.exec(text);
  if (named?.groups)
    return [dateOf(named.groups.year, monthOf(named.groups.month), Number(named.groups.day))];
  const plain = /^(\d\d?) ?([-./]) ?(\d\d?) ?\2 ?(\d{4}|\d\d)$/.exec(text);
  if (!plain) return [];
  const [first, second, year] = [Number(plain[1]), Number(plain[3]), plain[4]];
  return [
    order === 'month-first' ? undefined : dateOf(year, second, first),
    order === 'day-first' ? undefined : dateOf(year, first, second),
  ];
}

/** As year-month-day. `order` settles one such as 03/04/2025. A time of day is dropped. */
export function parseDate(text: string, order?: DateOrder): string {
  const dates = [...new Set(readings(text.trim().replace(timeOfDay, ''), order))].filter(
    (date) => date !== undefined,
  );
  if (dates.length === 1) return dates[0];
  throw new InputError(
    dates.length > 1
      ? `is the date "${text}" ${dates.join(' or ')}? Write it as year-month-day, or set dateOrder to day-first or month-first`
      : `"${text}" is no date${order ? ` that is written ${order}` : ''}. Write it as year-month-day, such as 2025-03-14`,
  );
}
