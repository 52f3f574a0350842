// The Green's function and the skimming wave, against closed forms for a half-space and a cylinder.
import { stressFree, tabulatedProfile } from '@raystress/core';
import { cubicBSplines, linspace } from '@raystress/numerics';
import { describe, expect, it } from 'vitest';
import { exactModel } from '../src/exact/model.js';
import { HalfSpace } from '../src/green/half-space.js';
import { skimmingModel } from '../src/green/skimming.js';
import { add, exp, less, over, sqrt, times } from './support/complex.js';
import { layered } from './support/fixtures.js';

const alloy = { lambda: 54.9, mu: 26.5, density: 2800, l: -252, m: -325, n: -351 };
const material = layered(alloy);
const [vL, vS] = [alloy.lambda + 2 * alloy.mu, alloy.mu].map((modulus) =>
  Math.sqrt((1e3 * modulus) / alloy.density),
);
const depths = linspace(0, 2, 41);
const layerOf = (shape) => tabulatedProfile(depths, depths.map(shape));
const peened = layerOf((z) => {
  const size = -400 * Math.exp(-(((z - 0.15) / 0.35) ** 2));
  return { s11: 0.8 * size, s22: size, s12: 0.1 * size };
});
const pathAt = (frequency, direction = 0) => ({
  direction,
  frequency,
  from: (8 * vL) / frequency,
  to: (24 * vL) / frequency,
});

/** Lamb's G33 and k·G32 in mm²/N, each but for its sign. */
function lamb(k, omega, source) {
  const [k2, s2] = [times(k, k), times(omega, omega, vS ** -2)];
  const [p, s] = [vL, vS].map((speed) => sqrt(less(k2, times(omega, omega, speed ** -2))));
  const shear = less(times(2, k2), s2);
  const rayleigh = less(times(shear, shear), times(4, k2, p, s));
  return over(
    source === 'normal' ? times(-1, s2, p) : times(k2, less(times(2, p, s), shear)),
    times(1e3 * alloy.mu, rayleigh),
  );
}

/** The radial displacement of a solid cylinder under a radial load of order ν = kR, by Bessel's continued fraction. */
function cylinder(k, omega, radius) {
  const order = times(k, radius);
  const [a, b] = [vL, vS].map((speed) => {
    const square = ((omega * radius) / speed) ** 2;
    let ratio = [1e9, 0];
    for (let j = 100 + Math.ceil(Math.sqrt(square)); j >= 0; j--)
      ratio = less(times(2, add(order, j)), over(square, ratio));
    return less(ratio, order);
  });
  const [n2, half] = [times(order, order), ((omega * radius) / vS) ** 2 / 2];
  const [first, second] = [a, b].map((x) => less(less(n2, half), x));
  return over(
    less(times(a, second), times(n2, less(a, 1))),
    less(times(first, second), times(n2, less(a, 1), less(b, 1))),
  );
}

/** By brute force, on another contour and under another window than the product's: (1 + tanh)/2 at either end. */
function apparentVelocity(green, { frequency, from, to }) {
  const omega = 2 * Math.PI * frequency;
  const centre = omega / vL;
  const values = linspace(-0.9, 0.9, 1201).map((t) => {
    const offset = [t, -2 / to / centre];
    const square = times(offset, offset, 0.56 ** -2);
    return {
      offset,
      value: times(exp(times(-1, square, square, square)), green(times(centre, add(1, offset)), omega)),
    };
  });
  const fields = linspace(from, to, 33).map((x) =>
    add(...values.map(({ offset, value }) => times(value, exp(times([0, centre * x], offset))))),
  );
  const turns = fields.slice(1).map((field, i) => over(field, fields[i]));
  return (
    (1000 * omega * (to - from)) /
    turns.reduce((phase, [re, im]) => phase + Math.atan2(im, re), centre * (to - from))
  );
}

describe.each(['normal', 'thermoelastic'])('under a %s source', (source) => {
  const model = exactModel(material, 3, {}, source);

  it("has Lamb's Green's function", () => {
    const wavenumbers = Float64Array.of(0.5, 8, 10.1, 15, 20.4, 21.9, 40);
    const found = model.surfaceResponse(stressFree, 20)(10, 0.5, wavenumbers);
    wavenumbers.forEach((k, j) => {
      const [re, im] = over([found[2 * j], found[2 * j + 1]], lamb(k, [20 * Math.PI, 0.5], source));
      expect(Math.hypot(Math.abs(re) - 1, im), `k = ${k}`).toBeLessThan(2e-5);
    });
  });

  it("has the apparent velocity of Lamb's solution", () => {
    const expected = apparentVelocity((k, omega) => lamb(k, omega, source), pathAt(12));
    expect(Math.abs(model.skimming.arrivals(stressFree, [pathAt(12)]).velocities[0] - expected)).toBeLessThan(
      0.3,
    );
  });

  it.each([
    ['flat', {}],
    ['curved', { radius1: -90, radius2: 40 }],
  ])('has the sensitivities that differences give, where it is %s', (_, shape) => {
    const { skimming } = exactModel(material, 3, shape, source);
    const paths = [pathAt(10, 30), pathAt(35, 100)];
    const basis = cubicBSplines([0, 0.1, 0.3, 0.7, 1.2, 2]).slice(0, 5);
    const { jacobian } = skimming.sensitivity(peened, paths, basis);
    const greatest = Math.max(...jacobian.map(Math.abs));
    for (const [c, name, j] of [
      [0, 's11', 0],
      [1, 's22', 2],
      [2, 's12', 3],
      [1, 's22', 4],
    ]) {
      const [more, fewer] = [1, -1].map(
        (amount) =>
          skimming.arrivals(
            {
              ...peened,
              at: (z) => ({ ...peened.at(z), [name]: peened.at(z)[name] + amount * basis[j].at(z) }),
            },
            paths,
          ).velocities,
      );
      paths.forEach((_path, i) =>
        expect(Math.abs(jacobian[(3 * i + c) * basis.length + j] - (more[i] - fewer[i]) / 2)).toBeLessThan(
          0.003 * greatest,
        ),
      );
    }
  });
});

it.each([
  [60, 8],
  [25, 20],
])("follows a cylinder's exact solution at a radius of %d mm and %d MHz", (radius, frequency) => {
  const expected = apparentVelocity((k, omega) => cylinder(k, omega, radius), pathAt(frequency));
  const [found] = exactModel(material, 3, { radius2: radius }).skimming.arrivals(stressFree, [
    pathAt(frequency),
  ]).velocities;
  expect(expected - 1000 * vL).toBeGreaterThan(20);
  expect(Math.abs(found - expected)).toBeLessThan(0.5);
});

const cubic = layered({ ...alloy, cubic: 25 });
const coated = layered({ lambda: 150, mu: 80, density: 8900, thickness: 0.02 }, alloy);
describe.each([
  ['a peened alloy', material, {}],
  ['an anisotropic one', cubic, {}],
  ['a coated one', coated, {}],
  ['a curved one', material, { radius1: 70, radius2: 30 }],
])('in %s', (_, of, shape) => {
  it("the Green's function has its pole at the mode solver's Rayleigh wave", () => {
    const model = exactModel(of, 3, shape);
    const [velocity] = model.velocities(peened, [{ direction: 25, frequency: 12 }]);
    const k = (24_000 * Math.PI) / velocity;
    // Across a pole, 1/G is linear in k.
    const found = model.surfaceResponse(peened, 25)(12, 1e-5, Float64Array.of(0.99995 * k, 1.00005 * k));
    const [below, above] = [0, 2].map((at) => over(1, [found[at], found[at + 1]])[0]);
    expect(Math.abs(velocity * (0.0001 * (below / (below - above)) - 0.00005))).toBeLessThan(0.06);
  });

  it('steps a third as long give the same velocity', () => {
    const paths = [pathAt(9, 25), pathAt(30, 70)].map((path) => ({ ...path, from: 1.2 * path.from }));
    const [coarse, fine] = [1, 3].map(
      (fineness) =>
        skimmingModel(new HalfSpace(of, shape), 'normal', fineness).arrivals(peened, paths).velocities,
    );
    coarse.forEach((velocity, i) => expect(Math.abs(velocity - fine[i])).toBeLessThan(0.3));
  });
});

it('answers a uniform change of stiffness as a bulk wave does, and loses amplitude under a fast layer', () => {
  const { skimming } = exactModel(material);
  const stiffness = material.at(0).stiffness.map((modulus) => 0.002 * modulus);
  const [[change]] = skimming.stiffnessSensitivity([pathAt(15)], [{ stiffness, share: () => 1 }]);
  expect(change / (1000 * vL)).toBeCloseTo(0.001, 4.7);
  expect(skimming.arrivals(peened, [pathAt(12)]).amplitudes[0]).toBeLessThan(0.5);
});

it.each([
  [{}, { from: 2 }, 'has not yet parted from the other waves'],
  [{ thickness: 4 }, {}, 'the echo of the back wall'],
  [{ radius2: 12 }, {}, 'too long for a radius of 12 mm'],
  [{}, { to: 1 }, 'a second distance beyond the first'],
])('refuses a part %j with a path %j', (shape, change, message) => {
  expect(() =>
    exactModel(material, 3, shape).skimming.arrivals(stressFree, [{ ...pathAt(10), ...change }]),
  ).toThrow(message);
});

it('adds the radial stress that holds a hoop stress in equilibrium: d(r·σr)/dr = σθ', () => {
  const radius = 25;
  // The integral of the hoop stress is −300·z·(1 − z/2)², so it ends at 2 mm.
  const hoop = (z) => ({ s11: 0, s22: -300 * (1 - z / 2) * (1 - 1.5 * z), s12: 0 });
  const layer = layerOf(hoop);
  const withRadial = (s33) => ({ ...layer, at: (z) => ({ ...layer.at(z), s33: s33(Math.min(z, 2)) }) });
  const stated = withRadial((z) => (300 * z * (1 - z / 2) ** 2) / (radius - z));
  const none = withRadial(() => 1e-9);
  const model = exactModel(material, 3, { radius2: radius });
  const [added, expected, without] = [layer, stated, none].map(
    (profile) => model.velocities(profile, [{ direction: 0, frequency: 4 }])[0],
  );
  expect(Math.abs(expected - without)).toBeGreaterThan(0.1);
  expect(added).toBeCloseTo(expected, 2.5);
});

it.each([
  ['a peened part', peened, {}],
  [
    'a burnished one',
    layerOf((z) => ({ s11: -150 * Math.exp(-z * z), s22: -550 * Math.exp(-z * z), s12: 60 * Math.exp(-z) })),
    {},
  ],
  ['a shaft', peened, { radius2: 70 }],
])('a survey in many directions gives what its paths give alone, on %s', (_, profile, shape) => {
  const { skimming } = exactModel(material, 3, shape);
  const paths = [10, 24].flatMap((frequency) =>
    linspace(0, 157.5, 8).map((direction) => pathAt(frequency, direction)),
  );
  const basis = cubicBSplines([0, 0.2, 0.6, 2]).slice(0, 5);
  const { velocities, jacobian } = skimming.sensitivity(profile, paths, basis);
  paths.forEach((path, i) => {
    const alone = skimming.sensitivity(profile, [path], basis);
    const gaps = alone.jacobian.map((slope, j) => Math.abs(slope - jacobian[15 * i + j]));
    expect(Math.abs(velocities[i] - alone.velocities[0])).toBeLessThan(0.4);
    expect(Math.max(...gaps)).toBeLessThan(0.03 * Math.max(...alone.jacobian.map(Math.abs)));
  });
});
