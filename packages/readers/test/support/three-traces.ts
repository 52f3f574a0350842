// The three synthetic traces that every small fixture holds.
import { expect } from 'vitest';

export const positions = [2, 3, 5];
/** µs, in the files whose traces start at different times. */
export const starts = [1, 1.003, 1.012];

export const expected = (less = 0) =>
  [0, 1, 2].map((j) => Array.from({ length: 20 }, (_, i) => ((7 * i + 13 * j) % 50) - less));
/** Adding zero makes −0 plain. */
export const samplesOf = ({ traces }) => traces.map(({ samples }) => [...samples].map((value) => value + 0));
export const timesOf = (times) =>
  times.map((start) => ({ start: expect.closeTo(start, 6), interval: expect.closeTo(0.004, 8) }));
