import { stressFree, surveyGrid } from '@raystress/core';
import { linspace, mean, standardDeviation } from '@raystress/numerics';
import { expect, it } from 'vitest';
import { simulateDispersion } from '../src/index.js';

const model = { velocities: (_, points) => Float64Array.from(points, ({ frequency }) => 2900 + frequency) };
const survey = surveyGrid([0, 90], linspace(1, 50, 10_000));
const simulate = (options) => simulateDispersion(model, stressFree, survey, options).points;

it("gives the model's own velocities, with no sd, when there is no noise", () => {
  expect(simulate()).toEqual(survey.map((point) => ({ ...point, velocity: 2900 + point.frequency })));
});

it('adds the offset, and the noise that it states, which falls with the root of the repeats', () => {
  const points = simulate({ noise: 3, repeats: 4, offset: 2, seed: 5 });
  const errors = points.map(({ velocity, frequency }) => velocity - 2900 - frequency);
  expect(new Set(points.map(({ sd }) => sd))).toEqual(new Set([1.5]));
  // Three standard errors of 20,000 draws.
  expect(Math.abs(mean(errors) - 2)).toBeLessThan(0.032);
  expect(Math.abs(standardDeviation(errors) - 1.5)).toBeLessThan(0.0225);
});
