import { linspace } from '@raystress/numerics';
import { expect, it } from 'vitest';
import { checkMarkProfile, randomProfile, relaxProfile } from '../src/index.js';

const mean = (stress) => (stress.s11 + stress.s22) / 2;

it("meets a check mark's landmarks, and relaxes its mean and deviatoric parts apart", () => {
  const profile = checkMarkProfile({
    surface: -200,
    peak: -450,
    peakDepth: 0.2,
    zeroDepth: 0.8,
    tail: 60,
    tailDepth: 1.1,
    deviatoric: -50,
  });
  expect([0, 0.2, 0.8, 1.1, 9].map((z) => mean(profile.at(z)))).toEqual(
    [-200, -450, 0, 60, 0].map((value) => expect.closeTo(value, 9)),
  );
  const later = relaxProfile(profile, { mean: 0.5, deviatoric: 0.8, surfaceLoss: 0.5 });
  expect(later.at(0)).toMatchObject({ s11: expect.closeTo(-30), s22: expect.closeTo(-70) });
  expect(later.taylor(9).reduce((total, { s11 }, m) => total + s11 * 0.02 ** m, 0)).toBeCloseTo(
    later.at(0.02).s11,
    8,
  );
  expect(() => checkMarkProfile({ surface: -200, peak: 450, peakDepth: 0.2, zeroDepth: 0.8 })).toThrow(
    'must be compressive',
  );
});

it('hides a loss under an intact surface', () => {
  const made = checkMarkProfile({
    surface: -200,
    peak: -450,
    peakDepth: 0.2,
    zeroDepth: 0.8,
    deviatoric: -50,
  });
  const worn = relaxProfile(made, { mean: 0.4, surfaceKept: 0.9, surfaceDepth: 0.07 });
  for (const z of [0, 0.05, 0.2, 0.6])
    for (const name of ['s11', 's22'])
      expect(worn.at(z)[name]).toBeCloseTo(made.at(z)[name] * (0.4 + 0.5 * Math.exp(-z / 0.07)), 9);
  expect(worn.taylor(9).reduce((total, { s11 }, m) => total + s11 * 0.02 ** m, 0)).toBeCloseTo(
    worn.at(0.02).s11,
    7,
  );
  expect(() => relaxProfile(made, { mean: 0.4, surfaceKept: 0.9, surfaceLoss: 0.1 })).toThrow('give one');
});

it.each(['smooth', 'knotted', 'kinked'])(
  'draws %s profiles within their stated ranges, by the seed',
  (family) => {
    const draw = (seed) =>
      linspace(0, 0.5, 101).map((z) => mean(randomProfile(seed, family, [0.5, 0.5]).at(z)));
    const [first, second] = [draw(1), draw(2)];
    for (const stresses of [first, second]) {
      expect(Math.abs(stresses[0] + 200)).toBeLessThanOrEqual(100);
      expect(Math.min(...stresses)).toBeLessThan(stresses[0] - 25);
      expect(Math.min(...stresses)).toBeGreaterThan(-551);
      expect(stresses.at(-1)).toBeCloseTo(0, 6);
    }
    expect(draw(1)).toEqual(first);
    expect(second).not.toEqual(first);
  },
);
