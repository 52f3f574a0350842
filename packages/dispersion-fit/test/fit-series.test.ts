import { linspace } from '@raystress/numerics';
import { expect, it } from 'vitest';
import { fitSeries } from '../src/index.js';

/** Points on v = Σ vm·εᵐ, each at the frequency v/(2πε). */
const curve = (coefficients, sd) => ({
  points: linspace(0.01, 0.1, 16).map((epsilon) => {
    const velocity = coefficients.reduce((total, value, m) => total + value * epsilon ** m, 0);
    return { direction: 30, frequency: velocity / (2000 * Math.PI * epsilon), velocity, sd };
  }),
});

it('recovers the coefficients of a cubic', () => {
  const coefficients = [2900, 150, -2000, 9000];
  expect(fitSeries(curve(coefficients), 3).directions).toMatchObject([
    { direction: 30, coefficients: coefficients.map((value) => expect.closeTo(value, 4)) },
  ]);
});

it("gives a straight line's textbook variance of the slope", () => {
  const spread = linspace(0.01, 0.1, 16).reduce((total, epsilon) => total + (epsilon - 0.055) ** 2, 0);
  const [{ covariance }] = fitSeries(curve([2900, 150], 2), 1).directions;
  expect(covariance[1][1]).toBeCloseTo(4 / spread, 6);
});
