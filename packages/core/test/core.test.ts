import { linspace } from '@raystress/numerics';
import { describe, expect, it } from 'vitest';
import {
  didYouMean,
  dispersionType,
  fromPrincipal,
  lineSourceField,
  tabulatedProfile,
  toPrincipal,
  toWaveFrame,
} from '../src/index.js';
import { rayleighSpeedSquared } from '../src/rayleigh-speed.js';
import { slippedVelocity } from '../src/ports/dispersion.js';
import { inFrequencyForm } from '../src/ports/series.js';

const near = (values, digits) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, digits)]));

describe("the paper's numbers", () => {
  it.each([
    [
      'Table 2',
      [-232.763, -41.6791, -78.8577],
      { sigma1: -143.6, sigma2: -322.0, zeta: 31.1 },
      { s11: -274.4, s22: -191.1, s12: -78.9 },
    ],
    [
      'section 6',
      [-231.1, -41.1, -73.9],
      { sigma1: -146.6, sigma2: -315.7, zeta: 30.5 },
      { s11: -272.2, s22: -190.1, s12: -73.9 },
    ],
  ])('%s gives its principal stresses, and its components at 90°', (_, [a, b, c], principal, at90) => {
    const stress = { s11: a - b, s22: a + b, s12: -c };
    // Section 6 prints A, B and C to one decimal only, and each result is rounded again.
    for (const [name, value] of Object.entries(principal))
      expect(Math.abs(toPrincipal(stress)[name] - value)).toBeLessThan(0.1);
    for (const [name, value] of Object.entries(at90))
      expect(Math.abs(toWaveFrame(stress, 90)[name] - value)).toBeLessThan(0.15);
    expect(fromPrincipal(toPrincipal(stress))).toEqual(near(stress, 9));
  });

  it('turns its relation in ε into the one in f', () => {
    const printed = [2877.1, 255.4, -3191, 21130];
    inFrequencyForm([2877.1, 177.6, -1542, 7099]).forEach((value, m) =>
      expect(value / printed[m]).toBeCloseTo(1, 3),
    );
  });
});

it('puts a wave at θ along (sin θ, cos θ), and σ2 along θ = −ζ', () => {
  const [x, y] = [Math.sin(Math.PI / 6), Math.cos(Math.PI / 6)];
  const uniaxial = { s11: -100 * x * x, s22: -100 * y * y, s12: -100 * x * y };
  expect(toWaveFrame(uniaxial, 30)).toEqual(near({ s11: 0, s22: -100, s12: 0 }, 10));
  expect(toPrincipal(uniaxial)).toEqual(near({ sigma1: 0, sigma2: -100, zeta: -30 }, 10));
});

it("takes a fine table's surface derivatives from the curve it samples", () => {
  const depths = linspace(0, 1, 101);
  const profile = tabulatedProfile(
    depths,
    depths.map((z) => ({ s11: -200 - 1400 * z + 2700 * z * z - 950 * z ** 3, s22: 0, s12: 0 })),
  );
  expect(profile.taylor(3).map(({ s11 }) => s11)).toEqual(
    [-200, -1400, 2700, -950].map((value) => expect.closeTo(value, 4)),
  );
  expect(profile.at(9).s11).toBe(150);
  expect(() => tabulatedProfile([0, 0], [profile.at(0), profile.at(0)])).toThrow('depths that increase');
});

it('gives a line source the limits of a point and of an endless line', () => {
  expect(lineSourceField(10, 100, 0.01)).toMatchObject(near({ amplitude: 0.1, phase: 0 }, 5));
  // Stationary phase: √(2π/k)·exp(−iπ/4), over the length.
  const long = lineSourceField(200, 5, 100);
  expect(long.phase).toBeCloseTo(-Math.PI / 4, 1);
  expect((100 * long.amplitude) / Math.sqrt((2 * Math.PI) / 200)).toBeCloseTo(1, 1);
  const slope = (lineSourceField(20.001, 8, 6).phase - lineSourceField(19.999, 8, 6).phase) / 0.002;
  expect(lineSourceField(20, 8, 6).phaseSlope).toBeCloseTo(slope, 6);
});

it('suggests the nearest name, and only a near one', () => {
  expect(didYouMean('nosie', ['noise', 'seed'])).toBe('Did you mean "noise"? Expected one of: noise, seed.');
  expect(didYouMean('banana', ['noise', 'seed'])).toBe('Expected one of: noise, seed.');
});

it("solves Rayleigh's equation where it has a closed form", () => {
  expect(rayleighSpeedSquared(1 / 3)).toBeCloseTo(2 - 2 / Math.sqrt(3), 12);
  expect(rayleighSpeedSquared(1 / 2)).toBeCloseTo(3 - Math.sqrt(5), 12);
});

it("gives a survey's table the second wave's columns only where it has such points", () => {
  const points = [{ direction: 0, frequency: 10, velocity: 2900 }];
  const skimming = [{ direction: 0, frequency: 10, from: 5, to: 15, velocity: 6250 }];
  expect(Object.keys(dispersionType.toTable({ points, skimming: [] }))).toEqual([
    'direction_deg',
    'frequency_MHz',
    'velocity_m_s',
  ]);
  expect(dispersionType.toJson({ points, skimming })).toMatchObject({
    count: 2,
    wave: ['rayleigh', 'skimming'],
    from_mm: [null, 5],
    to_mm: [null, 15],
    velocity_m_s: [2900, 6250],
  });
  // 10 mm take 1.6 µs, and one more period makes that 1.7.
  expect(slippedVelocity(skimming[0], 6250, 1)).toBeCloseTo(1e4 / 1.7, 9);
});
