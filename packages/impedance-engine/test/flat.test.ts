import { stressFree, surveyGrid, tabulatedProfile } from '@raystress/core';
import { linspace, seededRandom, sum } from '@raystress/numerics';
import { describe, expect, it } from 'vitest';
import { asymptoticModel, depthKernels, exactModel } from '../src/index.js';
import { expectAgreement } from './support/agreement.js';
import { alloy, at, cubicCrystal, largestGap, layered, peened } from './support/fixtures.js';
import { riccatiVelocity } from './support/riccati.js';

it('gives the isotropic Rayleigh root', () => {
  const poissonSolid = layered({ lambda: 30, mu: 30, density: 3000 });
  const closedForm = Math.sqrt((2 - 2 / Math.sqrt(3)) * 1e7);
  expect(asymptoticModel(poissonSolid).series.coefficients(stressFree, 17, 0)[0]).toBeCloseTo(closedForm, 7);
  expect(
    Math.abs(
      exactModel(poissonSolid).velocities(stressFree, [{ direction: 17, frequency: 5 }])[0] - closedForm,
    ),
  ).toBeLessThan(0.001);
});

it('agrees with Riccati integration on a jagged table of 400 rows', () => {
  const { uniform } = seededRandom(1);
  const depths = linspace(0, 1, 400);
  const profile = tabulatedProfile(
    depths,
    depths.map(() => ({ s11: uniform(-800, 300), s22: uniform(-800, 300), s12: uniform(-100, 100) })),
  );
  expectAgreement(alloy, profile, surveyGrid([10], [1, 10]));
});

describe('copper on (001)', () => {
  const copper = cubicCrystal(168.4, 121.4, 75.4, 8930);

  it('agrees with the impedance in every direction, as the wave sinks deep and turns transverse', () => {
    const points = surveyGrid(linspace(0, 45, 19), [10]);
    expect(
      largestGap(
        exactModel(copper).velocities(stressFree, points),
        asymptoticModel(copper).velocities(stressFree, points),
      ),
    ).toBeLessThan(0.002);
    expectAgreement(copper, stressFree, at(15, 10), 80);
  });

  it.each([
    [0, 168.4],
    [45, (168.4 + 121.4) / 2 + 75.4],
  ])(
    "solves Stoneley's secular equation at %i°, even with a slower shear wave beside it",
    (direction, along) => {
      const x = 8930e-9 * exactModel(copper).velocities(stressFree, at(direction, 10))[0] ** 2;
      expect(
        (168.4 * 75.4 * x * x * (along - x)) / ((75.4 - x) * (168.4 * (along - x) - 121.4 ** 2) ** 2),
      ).toBeCloseTo(1, 4);
    },
  );
});

it('has depth kernels that add up to the response to a uniform stress', () => {
  const kernels = depthKernels(exactModel(alloy), stressFree, at(0, 10), linspace(0.0005, 1.9995, 2000));
  expect(sum(kernels.map(({ s22 }) => s22)) * 0.001).toBeCloseTo(-13.855e-6 * 2899.6, 4);
  expect(() => depthKernels(asymptoticModel(alloy), stressFree, at(0, 10), [0])).toThrow('no depth kernels');
});

it('has a series that converges to the exact solver, each order one power of ε faster', () => {
  const error = (order, point, reference) =>
    Math.abs(asymptoticModel(alloy, { order }).velocities(peened, point)[0] - reference);
  const [exact] = exactModel(alloy).velocities(peened, at(75, 20));
  expect(error(6, at(75, 20), exact)).toBeLessThan(0.001);
  // Rates are taken from the Riccati solver, which is close enough to show errors far below 0.001 m/s.
  const [coarse, fine] = [at(75, 80), at(75, 160)].map((point) => {
    const reference = riccatiVelocity(alloy, peened, point[0], exact);
    return (order) => error(order, point, reference);
  });
  for (const order of [0, 1, 2])
    expect(Math.abs(Math.log2(coarse(order) / fine(order)) - (order + 1))).toBeLessThan(0.35);
});
