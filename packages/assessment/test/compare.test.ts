import { polynomialProfile, stressFree } from '@raystress/core';
import { expect, it } from 'vitest';
import { compareProfiles } from '../src/index.js';

it('averages the error over the three components', () => {
  const uniform = polynomialProfile([{ s11: 30, s22: -40, s12: 0 }]);
  expect(compareProfiles(uniform, stressFree, [0, 1])).toMatchObject({
    rms: expect.closeTo(50 / Math.sqrt(3), 9),
    max: 40,
    coverage: null,
  });
});

it('looks only within its window', () => {
  const ramp = polynomialProfile([stressFree.at(0), { s11: 300, s22: 300, s12: 300 }]);
  const { rms, max } = compareProfiles(ramp, stressFree, [0, 0.5]);
  expect(max).toBeCloseTo(150, 9);
  expect(rms / (150 / Math.sqrt(3))).toBeCloseTo(1, 2);
});
