import {
  inPlaneComponents,
  polynomialProfile,
  radians,
  stressFree,
  toPrincipal,
  toWaveFrame,
  voigtComponents,
} from '@raystress/core';
import { angularHarmonics, asymptoticModel, exactModel } from '@raystress/impedance-engine';
import { manParoni, murnaghan, murnaghanPresets, stiffnessMaterial } from '@raystress/material-model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { alloy, cubic, cubicTerms, plate, plateConstants } from '../support/fixtures.js';
import { largestGap } from '../../../impedance-engine/test/support/fixtures.js';
import { riccatiVelocity } from '../../../impedance-engine/test/support/riccati.js';

const { series } = asymptoticModel(plate);
const v0 = (material, stress, direction, options) =>
  asymptoticModel(material, options).series.coefficients(polynomialProfile([stress]), direction, 0)[0];
const none = stressFree.at(0);

it.each([
  [alloy, -13.855, 7.86],
  [murnaghan(murnaghanPresets['rail-steel']), -0.544, 0.398],
])('responds to stress along and across the wave as computed elsewhere', (material, along, across) => {
  const response = (name) =>
    (1e6 * (v0(material, { ...none, [name]: 1 }, 0) - v0(material, { ...none, [name]: -1 }, 0))) /
    (2 * v0(material, none, 0));
  expect([response('s22'), response('s11')]).toEqual([expect.closeTo(along, 2), expect.closeTo(across, 2)]);
});

it.each([1, 2, 3])('obeys Theorem 3.1 at order %i: blind to higher derivatives, affine in its own', (m) => {
  const changed = (amount) =>
    series.coefficients(polynomialProfile(cubicTerms.with(m, { ...cubicTerms[m], s22: amount })), 40, 3);
  const [a, b, c] = [0, 5000, 10_000].map(changed);
  expect(b.slice(0, m)).toEqual(a.slice(0, m));
  expect(Math.abs(b[m] - a[m])).toBeGreaterThan(10);
  expect((c[m] - b[m]) / (b[m] - a[m])).toBeCloseTo(1, 9);
});

it('takes all six components, and a graded texture', () => {
  const material = manParoni(plateConstants, {
    depths: [0, 1],
    columns: { W400: [0.01, 0], mu: [26, 26.9], density: [2780, 2810] },
  });
  const profile = polynomialProfile(
    cubicTerms.map((term, m) => ({ ...term, s33: 90 * m, s13: 200 - 300 * m, s23: -150 + 400 * m })),
    1,
  );
  const point = { direction: 33, frequency: 40 };
  const [velocity] = asymptoticModel(material, { order: 6 }).velocities(profile, [point]);
  expect(velocity).toBeCloseTo(riccatiVelocity(material, profile, point, velocity), 3);
});

it.each(['exact', 'first-order'])(
  'has analytic slopes that match finite differences, with the %s v0',
  (leadingTerm) => {
    const model = asymptoticModel(plate, { leadingTerm }).series;
    const slopes = model.slopes(cubic, 25, 3, voigtComponents);
    cubicTerms.forEach((term, j) =>
      voigtComponents.forEach((name, c) => {
        const [up, down] = [1, -1].map((step) =>
          model.coefficients(
            polynomialProfile(cubicTerms.with(j, { ...term, [name]: (term[name] ?? 0) + step })),
            25,
            3,
          ),
        );
        expect(
          largestGap(
            slopes[j][c],
            up.map((value, m) => (value - down[m]) / 2),
          ),
        ).toBeLessThan(1e-5);
      }),
    );
  },
);

it('warns where its last term is not small, and only there', () => {
  const warningsAt = (frequency) => {
    const warnings = [];
    asymptoticModel(plate).velocities(cubic, [{ direction: 90, frequency }], (message) =>
      warnings.push(message),
    );
    return warnings;
  };
  expect(warningsAt(4)).toEqual([expect.stringContaining('at 90° and 4 MHz')]);
  expect(warningsAt(40)).toEqual([]);
  expect(() => asymptoticModel(plate).velocities(cubic, [{ direction: 0, frequency: 0.05 }])).toThrow(
    'at 0° and 0.05 MHz, the series diverges',
  );
});

describe("the paper's first-order v0", () => {
  it('differs from the exact v0 at second order', () => {
    const difference = (size) => {
      const texture = Object.fromEntries(
        Object.entries(plateConstants.texture).map(([name, value]) => [name, size * value]),
      );
      const material = manParoni({ ...plateConstants, texture });
      const stress = Object.fromEntries(inPlaneComponents.map((name) => [name, size * cubicTerms[0][name]]));
      return v0(material, stress, 35, { leadingTerm: 'first-order' }) - v0(material, stress, 35);
    };
    expect(difference(0.2) / difference(0.1)).toBeCloseTo(4, 1);
  });

  it.each([10, 65, 140])('is the sum of its angular harmonics at %i°', (direction) => {
    const h = angularHarmonics(plate);
    const { sigma1, sigma2, zeta } = toPrincipal(cubicTerms[0]);
    const wave = (letter, orders, shape) =>
      orders.reduce((total, n) => total + h[letter + n] * shape(n * radians(direction)), 0);
    const [tm, td, phi] = [(sigma1 + sigma2) / 2, (sigma2 - sigma1) / 2, radians(direction + zeta)];
    const density = 2810 * (1 - (2 * tm) / (1000 * (3 * 60.79 + 2 * 26.9)));
    const isotropic = h.isotropicVelocity * Math.sqrt(2810 / density);
    const bracket =
      wave('A', [0, 2, 4], Math.cos) +
      wave('B', [0, 2, 4], Math.cos) * tm +
      wave('C', [0, 2, 4, 6], Math.cos) * td * Math.cos(2 * phi) +
      wave('D', [2, 4, 6], Math.sin) * td * Math.sin(2 * phi);
    expect(isotropic - (1e6 * bracket) / (2 * density * isotropic)).toBeCloseTo(
      v0(plate, cubicTerms[0], direction, { leadingTerm: 'first-order' }),
      7,
    );
  });
});

describe('symmetry', () => {
  const angle = fc.double({ min: -180, max: 180, noNaN: true });
  const component = fc.integer({ min: -400, max: 400 });
  const terms = fc.array(fc.record({ s11: component, s22: component, s12: component }), {
    minLength: 3,
    maxLength: 3,
  });
  const holds = (property) => fc.assert(property, { seed: 7, numRuns: 25 });
  const bothModels = (material, stresses, direction) => [
    ...asymptoticModel(material).series.coefficients(polynomialProfile(stresses), direction, 3),
    ...exactModel(material).velocities(polynomialProfile(stresses, 0.8), [{ direction, frequency: 6 }]),
  ];

  it('gives a wave and its reverse the same velocity', () => {
    holds(
      fc.property(
        terms,
        angle,
        (stresses, theta) =>
          largestGap(bothModels(plate, stresses, theta), bothModels(plate, stresses, theta + 180)) < 1e-5,
      ),
    );
  });

  it('is unchanged when stress and wave turn together in an isotropic solid', () => {
    holds(
      fc.property(terms, angle, angle, (stresses, theta, turn) => {
        const turned = stresses.map((stress) => toWaveFrame(stress, turn));
        return largestGap(bothModels(alloy, stresses, theta), bothModels(alloy, turned, theta - turn)) < 1e-3;
      }),
    );
  });

  it('is unchanged when texture, stress and wave turn together by 90°', () => {
    const { W420, W620, W660 } = plateConstants.texture;
    const turnedPlate = manParoni({
      ...plateConstants,
      texture: { ...plateConstants.texture, W420: -W420, W620: -W620, W660: -W660 },
    });
    holds(
      fc.property(terms, angle, (stresses, theta) => {
        const turned = stresses.map((stress) => toWaveFrame(stress, 90));
        return (
          largestGap(bothModels(plate, stresses, theta), bothModels(turnedPlate, turned, theta - 90)) < 1e-5
        );
      }),
    );
  });

  it('is unchanged when a crystal and the wave turn together', () => {
    const { stiffness } = plate.at(0);
    const unit = (c) => Object.fromEntries(voigtComponents.map((name, i) => [name, Number(i === c)]));
    holds(
      fc.property(angle, angle, (theta, turn) => {
        // Bond's matrix: column c is where unit stress c goes.
        const bond = voigtComponents.map((name) =>
          voigtComponents.map((_, c) => toWaveFrame(unit(c), turn)[name] ?? 0),
        );
        const voigt = bond.map((a) =>
          bond.map((b) =>
            stiffness.reduce((total, value, at) => total + a[Math.floor(at / 6)] * value * b[at % 6], 0),
          ),
        );
        return (
          largestGap(
            bothModels(plate, [none], theta),
            bothModels(stiffnessMaterial(voigt, 2810), [none], theta - turn),
          ) < 1e-5
        );
      }),
    );
  });
});
