import { expect, it } from 'vitest';
import { nextDue } from '../src/due.js';

// It is used for ten hours a day.
const history = [
  { date: '2024-01-01', exposure: 0 },
  { date: '2024-01-31', exposure: 300 },
];
const dueOf = (verdict, earliest, rule = {}) =>
  nextDue(
    {
      verdict: verdict && { verdict },
      trend: earliest && { crossingInterval: [earliest, null] },
      history,
      exposure: 300,
      unit: 'h',
      date: '2024-01-31',
    },
    rule,
  );

it.each([
  ['half way to the earliest crossing', ['pass', 500], 400, '2024-02-10'],
  ['at twice the exposure at most', ['pass', 9000], 600, '2024-03-01'],
  ['at twice the exposure without a forecast', ['pass'], 600, '2024-03-01'],
  ['within the longest interval', ['pass', 9000, { longestInterval: 50 }], 350, '2024-02-05'],
  ['at once if it may have crossed', ['pass', 250], 300, '2024-01-31'],
  ['at once without a pass', ['inconclusive', 9000], 300, '2024-01-31'],
  ['after the first interval if it is new', [undefined, undefined, { firstInterval: 100 }], 100, null],
])('a part is due %s', (_, given, due, dueDate) => expect(dueOf(...given)).toMatchObject({ due, dueDate }));
