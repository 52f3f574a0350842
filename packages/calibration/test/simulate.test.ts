import { surveyGrid, uniaxialStress } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { linspace, rootMeanSquare } from '@raystress/numerics';
import { expect, it } from 'vitest';
import { simulateLoadTest } from '../src/index.js';

const velocityOf = ({ s11 }, direction) => 2900 - 0.04 * s11 + direction;
const model = {
  velocities: (profile, points) => points.map(({ direction }) => velocityOf(profile.at(0.3), direction)),
};
const loaded = (loads) => loads.map((load) => uniaxialStress(load, 90));
const survey = surveyGrid([0, 90], [5]);

it('surveys each load in turn, as a stress that is the same at every depth', () => {
  const { points } = simulateLoadTest(model, loaded([0, 100]), survey);
  expect(points.map(({ velocity }) => velocity)).toEqual(
    [2900, 2990, 2896, 2986].map((v) => expect.closeTo(v, 9)),
  );
});

it('adds the noise that it states', () => {
  const { points } = simulateLoadTest(model, loaded(linspace(0, 300, 500)), survey, { noise: 0.2 });
  const scores = points.map(
    ({ velocity, stress, direction, sd }) => (velocity - velocityOf(stress, direction)) / sd,
  );
  expect(points[0].sd).toBe(0.2);
  // Three standard errors of 1000 draws.
  expect(Math.abs(rootMeanSquare(scores) - 1)).toBeLessThan(0.067);
});

it('refuses a test with too many points', () => {
  expect(() => simulateLoadTest(model, Array(limits.surveyPoints), survey)).toThrow('use larger steps');
});
