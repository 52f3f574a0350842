import { expect, it } from 'vitest';
import { dateOfDay, dayNumber, parseDate } from '../src/dates.js';

it.each([
  '2024-05-23',
  '2024/5/23',
  '20240523',
  '23.05.2024',
  '5/23/24',
  '23 May 2024',
  '23-May-24',
  'May 23rd, 2024',
  '2024-05-23T14:02:00Z',
  '23/05/2024 2:05 PM',
])('reads %s', (text) => expect(parseDate(text)).toBe('2024-05-23'));

it('asks about a date that could be two days, unless the order is known or they are one', () => {
  expect(() => parseDate('03/04/2025')).toThrow('is the date "03/04/2025" 2025-04-03 or 2025-03-04?');
  expect([
    parseDate('03/04/2025', 'day-first'),
    parseDate('03/04/2025', 'month-first'),
    parseDate('4.4.2025'),
  ]).toEqual(['2025-04-03', '2025-03-04', '2025-04-04']);
});

it.each(['2023-02-29', '31/04/2024', '12 Mayo 2024', 'soon', '45435'])('refuses %s', (text) =>
  expect(() => parseDate(text)).toThrow('is no date'),
);

it('counts days over a leap day', () => expect(dateOfDay(dayNumber('2024-02-28') + 2)).toBe('2024-03-01'));
