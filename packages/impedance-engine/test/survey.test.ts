// A survey is solved at few of its points. Each must be what it would be if its direction were solved on its own.
import { surveyGrid } from '@raystress/core';
import { cubicBSplines, linspace, seededRandom } from '@raystress/numerics';
import { expect, it } from 'vitest';
import { exactModel } from '../src/index.js';
import { expectAgreement } from './support/agreement.js';
import { alloy, aluminium, largestGap, lawOf, layered, peened } from './support/fixtures.js';

const { uniform } = seededRandom(1);
const frequencies = linspace(4, 70, 45);
const basis = cubicBSplines([0, 0.05, 0.15, 0.4, 1]);
const textured = (cubic) => layered({ ...aluminium, cubic });

it.each([
  ['an isotropic plate', alloy, {}, linspace(0, 180, 13)],
  ['a weak texture', textured(-0.5), {}, linspace(0, 180, 13)],
  ['a texture, every 5°', textured(-3), {}, linspace(0, 180, 37)],
  ['a strong texture', textured(-6), {}, linspace(0, 180, 13)],
  ['a shaft', alloy, { radius2: 15, radiusAngle: 10 }, linspace(0, 180, 13)],
  [
    'a coating with a Love wave close by',
    layered({ ...aluminium, mu: 15, density: 4000, thickness: 0.02 }, aluminium),
    {},
    linspace(0, 180, 13),
  ],
  ['a narrow spread of directions', textured(-2), {}, Array.from({ length: 14 }, () => uniform(-20, 50))],
])('%s', (_, material, shape, directions) => {
  const model = exactModel(material, 3, shape);
  const survey = surveyGrid(directions, frequencies);
  const apart = (solve) =>
    directions.flatMap((direction) => [...solve(surveyGrid([direction], frequencies))]);
  const velocities = (points) => model.velocities(peened, points);
  const groupVelocities = (points) => model.groupVelocities(peened, points);
  const jacobian = (points) => model.sensitivity(peened, points, basis).jacobian;
  expect(largestGap(velocities(survey), apart(velocities))).toBeLessThan(0.001);
  expect(largestGap(groupVelocities(survey), apart(groupVelocities))).toBeLessThan(0.002);
  const rows = apart(jacobian);
  expect(largestGap(jacobian(survey), rows)).toBeLessThan(
    0.001 *
      largestGap(
        rows,
        rows.map(() => 0),
      ),
  );
});

it('follows a law that is no polynomial between its knots', () => {
  const at = (depth) => {
    const skin = Math.exp(-Math.min(depth, 0.6) / 0.05);
    return lawOf({
      ...aluminium,
      mu: aluminium.mu * (1 - 0.2 * skin),
      m: aluminium.m * (1 + skin * skin),
      cubic: skin,
    });
  };
  expectAgreement({ ...alloy, knots: [0, 0.6], at }, peened, surveyGrid([25], [4, 30]));
});

it('notices that the points of the last survey were changed in place', () => {
  const model = exactModel(alloy);
  const points = surveyGrid([0, 90], [4, 20]);
  const first = model.velocities(peened, points);
  Object.assign(points[0], { frequency: 20 });
  Object.assign(points[1], { direction: 90 });
  expect(largestGap(model.velocities(peened, points), [first[1], first[3], first[2], first[3]])).toBeLessThan(
    0.001,
  );
});

it('solves a profile that asks for velocities itself, but not without end', () => {
  const [model, points, other] = [exactModel(alloy), surveyGrid([0], [10]), surveyGrid([30], [50])];
  const [outer, inner] = [model.velocities(peened, points), model.velocities(peened, other)];
  const asking = (ask) => ({ ...peened, at: (depth) => (ask(), peened.at(depth)) });
  // The first few calls come before the solve begins.
  let calls = 0;
  const endless = asking(() => ++calls % 5 === 0 && model.velocities(endless, other));
  expect(() => model.velocities(endless, points)).toThrow('again and again');
  const nested = asking(() => expect(model.velocities(peened, other)).toEqual(inner));
  expect(model.velocities(nested, points)).toEqual(outer);
});
