import { polynomialProfile, stressFree, surveyGrid, toWaveFrame } from '@raystress/core';
import { cubicBSplines, linspace } from '@raystress/numerics';
import { describe, expect, it } from 'vitest';
import { exactModel } from '../src/index.js';
import { besselVelocity } from './support/bessel.js';
import { cylinderVelocity } from './support/cylinder.js';
import {
  alloy,
  aluminium,
  at,
  jacobianError,
  largestGap,
  layered,
  peened,
  rootNear,
  steel,
  warningsOf,
} from './support/fixtures.js';

const textured = layered({ ...aluminium, cubic: -2 });
const coated = layered({ ...aluminium, mu: 25, thickness: 0.15 }, aluminium);
const velocityOf = (material, shape, point, profile = stressFree) =>
  exactModel(material, 3, shape).velocities(profile, point)[0];
/** The point at which a wave of this velocity has this kR on a radius of 25 mm. */
const atKr = (direction, kr, velocity) => at(direction, (kr * velocity) / (25 * 2000 * Math.PI));

describe('against Bessel functions', () => {
  it.each([
    ['around', { radius2: 25 }, 0],
    ['along', { radius2: 25 }, 90],
    ['around', { radius1: 25 }, 90],
    ['around', { radius2: 25, radiusAngle: 35 }, 35],
    ['along', { radius1: 25, radiusAngle: 35 }, 35],
    ['sphere', { radius1: 25, radius2: 25 }, 30],
  ])('%s, %j at %i°, from kR = 21 up', (kind, shape, direction) => {
    for (const constants of [aluminium, steel]) {
      for (const kr of [21, 50, 200, 1000, 5000]) {
        const velocity = besselVelocity(kind, constants, kr);
        expect(
          Math.abs(velocityOf(layered(constants), shape, atKr(direction, kr, velocity)) - velocity),
        ).toBeLessThan(0.002);
      }
    }
  });

  // The real parts of the roots of the traction determinant with outgoing Hankel functions, in 25-digit arithmetic.
  it.each([
    [110, 1.2, [2841.6685, 2857.6109, 2888.3007, 2902.6274]],
    [150, 0.2, [2858.1959, 2869.7252, 2891.4676, 2901.8669]],
    [200, 0.03, [2869.3539, 2877.6939, 2893.6115, 2901.3547]],
    [250, 0.004, [2875.8187, 2882.3092, 2894.8844, 2901.0516]],
    [400, 0.002, [2885.1188, 2889.0385, 2896.7744, 2900.603]],
  ])(
    'a bore at kR = %i is within %f m/s, and any error above 0.03 gets a warning that bounds it',
    (kr, stated, velocities) => {
      const model = exactModel(alloy, 3, { radius2: -25 });
      velocities.forEach((velocity, i) => {
        const point = atKr(30 * i, kr, velocity);
        const error = Math.abs(model.velocities(stressFree, point)[0] - velocity);
        const [warning] = warningsOf(model, stressFree, point);
        expect(error).toBeLessThan(stated);
        expect(error).toBeLessThan(warning ? Number(/leaks.*about (\S+) m/.exec(warning)[1]) : 0.03);
        if (kr >= 250) expect(warning).toBeUndefined();
      });
    },
  );

  it('a spherical hollow at kR = 200', () =>
    expect(
      Math.abs(velocityOf(alloy, { radius1: -25, radius2: -25 }, atKr(20, 200, 2870.6848)) - 2870.6848),
    ).toBeLessThan(0.03));

  // To second order, v is a quadratic in the two curvatures, and the sphere fixes its cross term.
  it.each([
    [200, 0.005, 2901.3547],
    [400, 0.002, 2900.603],
  ])(
    'a saddle at kR = %i is within %f m/s of what cylinders and the sphere imply',
    (kr, stated, alongBore) => {
      const flat = velocityOf(alloy, {}, at(0, 1));
      const [around, along, sphere] = ['around', 'along', 'sphere'].map((kind) =>
        besselVelocity(kind, aluminium, kr),
      );
      const implied = 2 * around + alongBore + along - sphere - 2 * flat;
      expect(
        Math.abs(velocityOf(alloy, { radius1: -25, radius2: 25 }, atKr(0, kr, implied)) - implied),
      ).toBeLessThan(stated);
    },
  );
});

it.each([
  ['a shaft', textured, 25, 0, 4, 30],
  ['a helix', textured, 25, 35, 4, 30],
  ['the mirror helix', textured, 25, -35, 9, 30],
  ['a helix on a thin pin', textured, 4, 60, 4, 28],
  ['a helix on a coated shaft', coated, 10, 50, 5, 30],
  ['a helix in a bore', textured, -50, 40, 4, 30],
  ['a bore, at a frequency where compression speeds the wave most', alloy, -12, 0, 14, 24],
])(
  'agrees with integration in cylindrical coordinates under stress: %s',
  (_, material, radius, direction, frequency, reach) => {
    const velocity = velocityOf(material, { radius2: radius }, at(direction, frequency), peened);
    const k = (2000 * Math.PI * frequency) / velocity;
    expect(
      Math.abs(cylinderVelocity(material, peened, radius, direction, k, velocity, reach) - velocity),
    ).toBeLessThan(0.002);
  },
);

it('is unchanged when radii, stress and wave turn together', () => {
  const terms = peened.taylor(3);
  const turned = polynomialProfile(
    terms.map((stress) => toWaveFrame(stress, 25)),
    1,
  );
  const shape = { radius1: -60, radius2: 20 };
  expect(velocityOf(alloy, { ...shape, radiusAngle: 25 }, at(65, 5), peened)).toBeCloseTo(
    velocityOf(alloy, shape, at(40, 5), turned),
    3,
  );
});

describe.each([
  ['a pin', textured, { radius2: 5, radiusAngle: 20 }],
  ['a ball', coated, { radius1: 3, radius2: 3 }],
  ['a fillet', alloy, { radius1: -25, radius2: 15 }],
])('on %s', (_, material, shape) => {
  const model = exactModel(material, 3, shape);

  it('sensitivities and group velocity match finite differences', () => {
    const points = [...surveyGrid([50], linspace(4, 30, 14)), ...at(110, 9)];
    expect(jacobianError(model, peened, points, cubicBSplines([0, 0.15, 1]))).toBeLessThan(0.001);
    const [below, above] = model.velocities(peened, surveyGrid([50], [5.9, 6.1]));
    expect(
      Math.abs(model.groupVelocities(peened, at(50, 6))[0] - 0.2 / (6.1 / above - 5.9 / below)),
    ).toBeLessThan(0.05);
  });

  it('a survey gives what its points give alone', () => {
    const survey = surveyGrid(linspace(0, 180, 13), linspace(4, 70, 133));
    const together = model.velocities(peened, survey);
    for (let i = 0; i < survey.length; i += 97)
      expect(Math.abs(model.velocities(peened, [survey[i]])[0] - together[i])).toBeLessThan(0.001);
  });
});

it.each([
  ['uniform', textured],
  ['coated', coated],
])('gives the first-order effect of curvature on a %s part', (_, material) => {
  const points = surveyGrid([25], [4, 11]);
  const { along, across } = exactModel(material).curvatureSensitivity(points);
  for (const [name, slopes] of [
    ['radius2', along],
    ['radius1', across],
  ]) {
    const [convex, concave] = [200, -200].map((radius) =>
      exactModel(material, 3, { [name]: radius, radiusAngle: 25 }).velocities(stressFree, points),
    );
    expect(
      largestGap(
        slopes,
        convex.map((value, i) => 100 * (value - concave[i])),
      ),
    ).toBeLessThan(0.1);
  }
});

it('warns of the frequencies at which the two lowest Lamb waves leave the Rayleigh wave by over 0.03 m/s', () => {
  const model = exactModel(alloy, 3, { thickness: 2 });
  const [warning] = warningsOf(model, stressFree, surveyGrid([0], linspace(4, 20, 321)));
  const highest = Number(/back wall.* up to (\S+) MHz/.exec(warning)[1]);
  const [rayleigh] = model.velocities(stressFree, at(0, 10));
  const lambShift = (frequency) =>
    rootNear((v) => {
      const [x, y] = [aluminium.mu, aluminium.lambda + 2 * aluminium.mu].map(
        (modulus) => (2810e-9 * v * v) / modulus,
      );
      const [q, p, k] = [Math.sqrt(1 - x), Math.sqrt(1 - y), (2000 * Math.PI * frequency) / v];
      return (2 - x) ** 2 * Math.tanh(k * q) - 4 * p * q * Math.tanh(k * p);
    }, rayleigh) - rayleigh;
  expect(lambShift(highest + 0.05)).toBeLessThan(0.03);
  expect(lambShift(highest)).toBeGreaterThan(0.02);
  expect(warningsOf(model, stressFree, at(0, 8))).toEqual([]);
});

it('warns of tight unequal radii, and not of a shaft or a ball', () => {
  const warnings = (shape) => warningsOf(exactModel(alloy, 3, shape), stressFree, at(0, 4));
  expect(warnings({ radius1: 8, radius2: 5 })).toEqual([expect.stringContaining('unequal radii')]);
  expect(
    [{ radius2: 5 }, { radius1: 5, radius2: 5 }, { radius1: 40, radius2: 25 }].flatMap(warnings),
  ).toEqual([]);
});

it('keeps its shape for other materials', () => {
  const shape = { radius2: 25, thickness: 9 };
  const model = exactModel({ ...alloy, withRaisedConstants: () => [textured] }, 3, {
    ...shape,
    radius1: undefined,
  });
  for (const other of [model.withMaterial(textured), ...model.withRaisedConstants()]) {
    expect(other.shape).toStrictEqual(shape);
    expect(other.velocities(stressFree, at(0, 4))[0]).toBe(velocityOf(textured, shape, at(0, 4)));
  }
  expect(exactModel(alloy).shape).toBeUndefined();
});

it.each([
  [{ radius1: 0 }, 'leave it out'],
  [{ radius2: NaN }, 'radius2 must be a number'],
  [{ radiusAngle: 30 }, 'neither is given'],
  [{ thickness: -1 }, 'thickness must be positive'],
  [{ radius2: 0.025 }, 'convex radius of 0.025 mm is too tight'],
  [{ radius1: -10 }, /concave radius of 10 mm.*above 4\.6\d MHz/],
])('refuses %j', (shape, message) => expect(() => velocityOf(alloy, shape, at(0, 4))).toThrow(message));

it("refuses the flat part's series for a curved one", () => {
  expect(() => exactModel(alloy, 3, { radius2: 25 }).series.coefficients(stressFree, 0, 3)).toThrow(
    'has a radius',
  );
  expect(exactModel(alloy, 3, { thickness: 5 }).series.coefficients(stressFree, 0, 0)[0]).toBeCloseTo(
    2899.9,
    1,
  );
});
