import { calibrate, simulateLoadTest } from '@raystress/calibration';
import { constantSds, surveyGrid, uniaxialStress } from '@raystress/core';
import { exactModel } from '@raystress/impedance-engine';
import {
  manParoni,
  manParoniPresets,
  murnaghan,
  murnaghanPresets,
  randomAlloy,
} from '@raystress/material-model';
import { rootMeanSquare } from '@raystress/numerics';
import { describe, expect, it } from 'vitest';
import { workspace } from '../support/workspace.js';

const guess = murnaghan(murnaghanPresets['aa7075-t651']);
const truth = { lambda: 55.5, mu: 26.9, l: -310, m: -390, n: -300, density: 2810 };
const { lambda, mu, l, m } = truth;
const young = (1000 * mu * (3 * lambda + 2 * mu)) / (lambda + mu);
const poisson = lambda / (2 * (lambda + mu));
const rising = [0, 50, 100, 150, 200, 250, 300];

function loadTest({
  material = murnaghan(truth),
  loads = rising,
  directions = [0, 45, 90],
  seed = 1,
  change = () => 0,
} = {}) {
  const stresses = loads.map((load) => uniaxialStress(load, 90));
  const test = simulateLoadTest(exactModel(material), stresses, surveyGrid(directions, [5]), {
    noise: 0.1,
    seed,
  });
  return {
    ...test,
    points: test.points.map((point, i) => ({ ...point, velocity: point.velocity + change(point, i) })),
  };
}
const fit = (test, options, from = guess) =>
  calibrate(from, exactModel(from), test, { loadSd: 0, ...options });
const score = (material, name, right = truth) =>
  (material.constants[name] - right[name]) / constantSds(material)[name];
const plain = fit(loadTest());

it('finds m and n, and says that l stays unknown', () => {
  for (const name of ['m', 'n', 'mu']) expect(Math.abs(score(plain, name))).toBeLessThan(3);
  expect(constantSds(plain).n).toBeLessThan(3);
  expect(plain.calibration.unknown).toEqual([{ l: expect.closeTo(63, 0), m: expect.closeTo(-2, 0) }]);
  expect(plain.calibration.warnings).toEqual([]);
});

it('states errors that hold over random alloys, with the noise found from the scatter', () => {
  const scores = Array.from({ length: 16 }, (_, seed) => {
    const material = randomAlloy(guess, seed, 0.25, 0.05);
    const test = loadTest({ material, seed });
    const fitted = fit({ ...test, points: test.points.map((point) => ({ ...point, sd: undefined })) });
    return ['l', 'm', 'n'].map((name) => score(fitted, name, material.constants));
  });
  expect(rootMeanSquare(scores.flat())).toBeGreaterThan(0.7);
  expect(rootMeanSquare(scores.flat())).toBeLessThan(1.3);
});

it("fits the paper's law", () => {
  const plate = manParoni(manParoniPresets['aa7075-t651']);
  const material = randomAlloy(plate, 3, 0.25, 0.02);
  const fitted = fit(loadTest({ material }), {}, plate);
  for (const name of fitted.covariance.names)
    expect(Math.abs(score(fitted, name, material.constants))).toBeLessThan(3);
  expect(fitted.calibration.reducedChiSquare).toBeLessThan(1.5);
  expect(fitted.calibration.unknown.length).toBeGreaterThanOrEqual(5);
});

it("does not take a textured coupon's levels for slopes", () => {
  const textured = fit(loadTest({ change: ({ direction }) => 3 * Math.cos((direction * Math.PI) / 90) }));
  expect(textured.constants.n).toBeCloseTo(plain.constants.n, 1);
  expect(textured.calibration.warnings.join()).toContain('stress-free velocity departs');
});

it('takes off the strain of a path that stretches', () => {
  const strain = ({ direction, stress }) =>
    (stress.s11 / young) * ((1 + poisson) * Math.sin((direction * Math.PI) / 180) ** 2 - poisson);
  const apparent = loadTest({ change: (point) => point.velocity * (1 / (1 + strain(point)) - 1) });
  const fitted = fit({ ...apparent, path: 'stretches' });
  for (const name of ['m', 'n']) expect(Math.abs(score(fitted, name))).toBeLessThan(3);
  expect(Math.abs(score(fit(apparent), 'n'))).toBeGreaterThan(20);
});

// Hughes and Kelly's longitudinal wave across the load.
const across =
  (1000 * (2 * l - ((2 * lambda) / mu) * (m + lambda + 2 * mu))) /
  (3 * lambda + 2 * mu) /
  (2 * (lambda + 2 * mu));
it.each([{ slope: across }, { timeSlope: -across - (1e6 * poisson) / young }])(
  'pins l and λ with bulk waves: %j',
  (measure) => {
    const through = { travel: 3, polarisation: 3 };
    const bulk = [
      { ...through, velocity: Math.sqrt((1e9 * (lambda + 2 * mu)) / 2810), sd: 2 },
      { ...through, ...measure, load: 1, sd: 0.05 },
    ];
    const { constants, calibration } = fit(loadTest(), { bulk });
    expect(Math.abs(constants.l - l)).toBeLessThan(4);
    expect(constants.lambda).toBeCloseTo(lambda, 1);
    expect(calibration.unknown).toEqual([]);
  },
);

it("adds a second test to the first, and the load cell's error to both", () => {
  const { sd, value } = plain.calibration.response.along;
  const second = fit(loadTest({ seed: 2 }), {}, plain);
  expect(second.calibration.response.along.sd / sd).toBeCloseTo(Math.SQRT1_2, 1);
  expect(second.calibration.unknown).toHaveLength(1);
  expect(fit(loadTest(), { loadSd: 0.02 }).calibration.response.along.sd).toBeCloseTo(
    Math.hypot(sd, 0.02 * value),
    1,
  );
});

describe('a faulty test', () => {
  const cycle = [...rising, ...rising.toReversed().slice(1)];
  it.each([
    ['is curved', { change: ({ stress }) => -0.02 * Math.max(0, stress.s11 - 200) }],
    ['shows hysteresis', { loads: cycle, change: (_, i) => (i >= 21 ? 0.5 : 0) }],
    [
      'of one load step err together',
      { change: ({ stress }) => ({ 50: 0.6, 100: -0.6, 200: 0.6, 250: -0.6 })[stress.s11] ?? 0 },
    ],
    [
      'slopes vary with direction',
      { change: ({ direction, stress }) => (direction === 45 ? 0.01 * stress.s11 : 0) },
    ],
    ['at 150 MPa, θ = 45° and 5 MHz', { loads: cycle, change: (_, i) => (i === 10 ? 3 : 0) }],
  ])('gets wider errors and the warning "%s"', (warning, options) => {
    const { calibration } = fit(loadTest(options));
    expect(calibration.warnings.join()).toContain(warning);
    expect(calibration.response.along.sd).toBeGreaterThan(2 * plain.calibration.response.along.sd);
  });

  it('is told from a sound cycle', () => {
    expect(fit(loadTest({ loads: cycle })).calibration.warnings).toEqual([]);
  });

  it('gets a warning for one direction, and for loads of the wrong sign', () => {
    expect(fit(loadTest({ directions: [0] })).calibration.warnings.join()).toContain('stays uncertain');
    const test = loadTest();
    const points = test.points.map((point) => ({ ...point, stress: uniaxialStress(-point.stress.s11, 90) }));
    expect(fit({ ...test, points }).calibration.warnings.join()).toContain('tension is positive');
  });

  it('is refused if it has one load, too few points for its noise, or another metal', () => {
    expect(() => fit(loadTest({ loads: [100] }))).toThrow('two different loads');
    const { points } = loadTest({ loads: [0, 100], directions: [0, 90] });
    expect(() =>
      fit({ path: 'fixed', points: points.map((point) => ({ ...point, sd: undefined })) }),
    ).toThrow('give their sd');
    expect(() => fit(loadTest({ change: () => -600 }))).toThrow("alloy's own moduli");
  });
});

it('is written and read back with its covariance, its warnings and its synthetic mark', async () => {
  const space = workspace();
  await space.run({
    guess: { use: 'material/murnaghan', with: { preset: 'aa7075-t651' } },
    forward: { use: 'forward/exact', in: { material: 'guess' } },
    data: {
      use: 'simulate/load-test',
      in: { forward: 'forward' },
      with: { loads: rising, directions: [0], frequencies: [5], noise: 0.1 },
    },
    material: { use: 'calibrate/load-test', in: { material: 'guess', forward: 'forward', data: 'data' } },
  });
  space.write('alloy.json', space.text('out/material.json'));
  await space.run({ again: { use: 'material/file', with: { file: 'alloy.json' } } });
  const { constants, covariance } = space.json('alloy.json');
  expect(space.json('out/again.json')).toMatchObject({ constants, covariance, synthetic: true });
  expect(space.text('out/run.json')).toContain('when it was calibrated, the response to');
});
