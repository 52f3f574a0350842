import { expect, it } from 'vitest';
import { withClockStamps } from '../src/clock-stamps.js';

const noon = 3_800_000_000n * 10n ** 12n;

it.each([
  ['one shot, from its earliest record', [500_000.2, 500_000, 500_001], [0, 0, 0], [0.2, 0, 1]],
  ['delays after a whole second', [1, 1.2, 2], [0, 0, 0], [1, 1.2, 2]],
  ['stamps and offsets together', [500_000, 500_001, 500_002], [3, 3, 3], [3, 4, 5]],
  ['one delay written both ways', [1, 1.2, 2], [1, 1.2, 2], [1, 1.2, 2]],
  ['equal stamps', [7, 7, 7], [1, 1, 1], [1, 1, 1]],
  ['separate shots', [0, 1000, 2000], [1, 1, 1], [1, 1, 1]],
  ['two shots, one of two records', [0, 0.1, 2000], [1, 1, 1], [1, 1, 1], 1],
  ['records that nearly touch', [0, 9, 18], [1, 1, 1], [1, 1, 1], 1],
])('times %s', (_, stamps, starts, right, warningCount = 0) => {
  const recordings = stamps.map((stamp, i) => ({
    start: starts[i],
    interval: 0.01,
    length: 800,
    stamp: noon + BigInt(Math.round(1e6 * stamp)),
  }));
  const warnings = [];
  expect(withClockStamps(recordings, (message) => warnings.push(message)).map(({ start }) => start)).toEqual(
    right.map((start) => expect.closeTo(start, 9)),
  );
  expect(warnings).toHaveLength(warningCount);
});
