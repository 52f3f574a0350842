import { expect, it } from 'vitest';
import { warningsOnce } from '../src/alike.js';

it('says a warning once for all the stages that gave it, with the range of each figure that differs', () => {
  expect(
    warningsOnce([
      'a: s11 is unknown below 0.2 mm at 5 MHz',
      'b: other',
      'c: s11 is unknown below 0.09 mm at 5 MHz',
      'd: s22 is unknown below 1 mm at 5 MHz',
    ]),
  ).toEqual([
    'a and c: s11 is unknown below [0.09 to 0.2] mm at 5 MHz',
    'b: other',
    'd: s22 is unknown below 1 mm at 5 MHz',
  ]);
});

it("keeps one stage's warnings apart", () => {
  const warnings = ['a: row 3 is empty', 'a: row 9 is empty', '12 cases warned'];
  expect(warningsOnce(warnings)).toEqual(warnings);
});
