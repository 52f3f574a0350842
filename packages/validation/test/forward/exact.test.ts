import {
  inPlaneComponents,
  polynomialProfile,
  stressFree,
  surveyGrid,
  tabulatedProfile,
} from '@raystress/core';
import { asymptoticModel, exactModel } from '@raystress/impedance-engine';
import { manParoni, murnaghan } from '@raystress/material-model';
import { cubicBSplines, linspace, seededRandom } from '@raystress/numerics';
import { checkMarkProfile } from '@raystress/simulator';
import { describe, expect, it } from 'vitest';
import {
  alloy,
  alloyConstants,
  cubic,
  cubicCrystal,
  cubicTerms,
  paperSurvey,
  plate,
  plateConstants,
  relaxed,
} from '../support/fixtures.js';
import { at, largestGap } from '../../../impedance-engine/test/support/fixtures.js';
import { expectAgreement } from '../../../impedance-engine/test/support/agreement.js';

const tolerance = 0.002;
const coated = (depths, mu) => murnaghan(alloyConstants, { depths, columns: { mu } });

describe('against Riccati integration', () => {
  it.each(linspace(1, 30, 30))('random material and profile %i', (seed) => {
    const { uniform } = seededRandom(seed);
    const thickness = seed % 3 === 0 ? uniform(0.005, 0.05) : uniform(0.1, 2);
    const depths = [0, uniform(0.1, 0.3), uniform(0.4, 0.8), 1].map((share) => share * thickness);
    const profile = tabulatedProfile(
      depths,
      depths.map((_, i) => ({
        s11: uniform(-200, 50) * (3 - i),
        s22: uniform(-200, 50) * (3 - i),
        s12: uniform(-100, 100),
      })),
    );
    const table =
      seed % 2
        ? undefined
        : {
            depths: [0, 0.7 * thickness],
            columns: { mu: [uniform(24, 28), 27], density: [uniform(2750, 2850), 2810] },
          };
    const texture = Object.fromEntries(
      Object.keys(plateConstants.texture).map((name) => [name, uniform(-0.005, 0.005)]),
    );
    const material =
      seed % 4 < 2
        ? manParoni({ ...plateConstants, lambda: uniform(40, 80), texture }, table)
        : murnaghan(alloyConstants, table);
    expectAgreement(material, profile, [
      ...at(uniform(0, 180), 1),
      ...at(uniform(0, 180), Math.exp(uniform(0, 5))),
    ]);
  });

  it.each([
    ['a soft film of 0.2 µm', [0, 0.0002, 0.00021], [10, 10, 27]],
    ['a buried layer of 3 µm', [0, 0.3, 0.3001, 0.303, 0.3031], [27, 27, 15, 15, 27]],
    ['a soft coating of 0.1 mm', [0, 0.1, 0.1001], [18, 18, 27]],
  ])('%s', (_, depths, mu) => expectAgreement(coated(depths, mu), stressFree, surveyGrid([0], [1, 12])));

  it('a normal stress s33', () =>
    expectAgreement(
      plate,
      polynomialProfile([cubicTerms[0], { ...cubicTerms[1], s33: 500 }], 0.4),
      at(20, 5),
    ));
});

it('gives the same velocities alone, in a survey, and in any order', () => {
  const thin = checkMarkProfile({
    surface: -300,
    peak: -900,
    peakDepth: 0.02,
    zeroDepth: 0.08,
    deviatoric: 90,
  });
  for (const [material, profile] of [
    [plate, relaxed],
    [alloy, thin],
    [coated([0, 0.1, 0.11], [20, 20, 27]), relaxed],
  ]) {
    const model = exactModel(material);
    const survey = [...paperSurvey, ...surveyGrid([7], linspace(-3, 6, 300).map(Math.exp))];
    const together = model.velocities(profile, survey);
    expect(largestGap(together, model.velocities(profile, survey.toReversed()).reverse())).toBeLessThan(
      tolerance / 2,
    );
    for (let i = 0; i < survey.length; i += 37)
      expect(Math.abs(model.velocities(profile, [survey[i]])[0] - together[i])).toBeLessThan(tolerance / 2);
  }
});

describe('derivatives', () => {
  const basis = cubicBSplines([0, 0.05, 0.15, 0.4, 1]);
  const graded = manParoni(plateConstants, {
    depths: [0, 0.3],
    columns: { mu: [24, 26.9], W440: [0.003, -0.002] },
  });
  const points = [...surveyGrid([20], linspace(4, 40, 30)), ...at(110, 9), ...at(200, 4)];

  it.each([
    ['exact', exactModel(plate)],
    ['exact and graded', exactModel(graded)],
    ['asymptotic', asymptoticModel(graded, { order: 1 })],
  ])('%s: sensitivities and group velocity match finite differences', (_, model) => {
    const { jacobian, velocities } = model.sensitivity(cubic, points, basis);
    expect(largestGap(velocities, model.velocities(cubic, points))).toBeLessThan(tolerance);
    inPlaneComponents.forEach((name, c) =>
      basis.forEach((spline, j) => {
        const plus = (stress, amount) => ({ ...stress, [name]: stress[name] + amount });
        const [up, down] = [20, -20].map((step) =>
          model.velocities(
            {
              ...cubic,
              knots: [0.05, 0.15, 0.4, 1],
              at: (z) => plus(cubic.at(z), step * spline.at(z)),
              taylor: (n) => cubic.taylor(n).map((term, m) => plus(term, step * spline.taylor(n)[m])),
            },
            points,
          ),
        );
        const analytic = points.map((_, i) => jacobian[(3 * i + c) * basis.length + j]);
        const size = Math.max(...analytic.map(Math.abs));
        expect(
          largestGap(
            analytic,
            up.map((value, i) => (value - down[i]) / 40),
          ),
        ).toBeLessThan(0.003 * size + 2e-5);
      }),
    );
    const [below, above] = model.velocities(cubic, surveyGrid([20], [5.9, 6.1]));
    expect(
      Math.abs(model.groupVelocities(cubic, at(20, 6))[0] - 0.2 / (6.1 / above - 5.9 / below)),
    ).toBeLessThan(0.05);
  });
});

it.each([
  ['an unbounded polynomial', alloy, polynomialProfile(cubicTerms), 'grows without bound'],
  [
    'a stress that destroys the stiffness',
    alloy,
    polynomialProfile([{ s11: 9000, s22: 9000, s12: 0 }]),
    'not positive definite',
  ],
  ['a stiff layer on a soft base', coated([0, 0.5, 0.6], [40, 40, 20]), stressFree, 'no Rayleigh wave'],
  [
    'a slow buried channel',
    coated([0, 0.2, 0.25, 0.8, 0.85], [27, 27, 14, 14, 27]),
    stressFree,
    'slow layer',
  ],
  [
    'a surface that is no mirror plane',
    alloy,
    polynomialProfile([{ ...cubicTerms[0], s13: 50 }]),
    'use forward/asymptotic',
  ],
  [
    'a stress in a bare stiffness',
    cubicCrystal(165.7, 63.9, 79.56, 2329),
    relaxed,
    'no acoustoelastic constants',
  ],
])('refuses %s, naming the direction, frequency and cause', (_, material, profile, cause) => {
  expect(() => exactModel(material).velocities(profile, at(30, 10))).toThrow(
    new RegExp(`^at 30° and 10 MHz, .*${cause}`),
  );
});
