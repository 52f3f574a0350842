// Load tests whose skimming velocities come from the closed form for a longitudinal wave, and not from the model.
import { readFileSync } from 'node:fs';
import { calibrate, simulateLoadTest } from '@raystress/calibration';
import { constantSds, loadTestType, surveyGrid, uniaxialStress } from '@raystress/core';
import { exactModel } from '@raystress/impedance-engine';
import { murnaghan, murnaghanPresets } from '@raystress/material-model';
import { linspace, rootMeanSquare, seededRandom } from '@raystress/numerics';
import { describe, expect, it } from 'vitest';
import { workspace } from '../support/workspace.js';

// An apparent velocity tends to the bulk wave's as the inverse square of the distance in wavelengths, here 20 to 60.
const probe = { frequency: 10, from: 12, to: 36 };
const stresses = [0, 60, 120, 180, 240, 120, 0].map((load) => uniaxialStress(load, 90));
const young = ({ lambda, mu }) => (1000 * mu * (3 * lambda + 2 * mu)) / (lambda + mu);

/** Hughes and Kelly, Phys. Rev. 92 (1953): ρ₀v² of a longitudinal wave along a uniaxial stress, and across it, per GPa. */
function stiffening({ lambda, mu, l, m }) {
  const bulk = 3 * lambda + 2 * mu;
  return {
    along: (2 * l + lambda + ((lambda + mu) / mu) * (4 * m + 4 * lambda + 10 * mu)) / bulk,
    across: (2 * l - ((2 * lambda) / mu) * (m + lambda + 2 * mu)) / bulk,
  };
}

function loadTest(truth, { seed = 1, noise = 0.5, factor = () => 1 } = {}) {
  const random = seededRandom(seed, 'closed form');
  const { along, across } = stiffening(truth);
  const skimming = stresses.flatMap((stress) =>
    [0, 90].map((direction) => {
      const modulus = truth.lambda + 2 * truth.mu + ((direction === 90 ? along : across) * stress.s11) / 1000;
      const velocity = Math.sqrt((1e9 * modulus) / truth.density) * factor(stress, direction);
      return { ...probe, direction, stress, velocity: velocity + noise * random.normal(), sd: noise };
    }),
  );
  const model = exactModel(murnaghan(truth));
  return { ...simulateLoadTest(model, stresses, surveyGrid([0, 90], [5]), { noise: 0.05, seed }), skimming };
}

const metalOf = (preset) => {
  const constants = murnaghanPresets[preset];
  const { lambda, mu, l, m, n } = constants;
  const truth = { ...constants, lambda: 1.02 * lambda, mu: 0.99 * mu, l: 1.25 * l, m: 1.1 * m, n: 0.85 * n };
  const guess = murnaghan(constants);
  return {
    truth,
    fit: (test, options) => calibrate(guess, exactModel(guess), test, { loadSd: 0, ...options }),
    score: (material, name) => (material.constants[name] - truth[name]) / constantSds(material)[name],
  };
};

describe.each(['aa7075-t651', 'rail-steel'])('on %s', (preset) => {
  const { truth, fit, score } = metalOf(preset);

  it('fixes l, m and n, where the Rayleigh wave alone leaves one unknown', () => {
    const test = loadTest(truth, { noise: 0.1 });
    const [both, one] = [fit(test), fit({ ...test, skimming: undefined })];
    expect(one.calibration.unknown).toHaveLength(1);
    expect(both.calibration.unknown).toEqual([]);
    expect(both.doubts).toEqual([]);
    for (const name of ['l', 'm', 'n', 'lambda', 'mu']) {
      expect(Math.abs(score(both, name)), name).toBeLessThan(3);
      expect(constantSds(both)[name], name).toBeLessThan(0.06 * Math.abs(truth[name]));
    }
  });

  it("has the closed form's slopes, without noise", () => {
    const model = exactModel(murnaghan(truth));
    const paths = [0, 90].map((direction) => ({ ...probe, direction }));
    const loads = [-150, 0, 150].map((load) => uniaxialStress(load, 90));
    const found = simulateLoadTest(model, loads, [], { skimming: { paths } }).skimming.map(
      ({ velocity }) => velocity,
    );
    const { along, across } = stiffening(truth);
    const modulus = truth.lambda + 2 * truth.mu;
    [across, along].forEach((slope, d) => {
      const [low, high] = [-0.15, 0.15].map((load) => Math.sqrt(1 + (slope * load) / modulus));
      // In m/s, as closely as the model follows Lamb's solution.
      expect(Math.abs(found[4 + d] - found[d] - (high - low) * found[2 + d])).toBeLessThan(0.3);
    });
  });
});

const { truth, fit, score } = metalOf('aa7075-t651');

it("states errors that hold, with each wave's noise and offset its own", () => {
  const bare = (points) => points.map((point) => ({ ...point, sd: undefined }));
  const scores = linspace(1, 8, 8).flatMap((seed) => {
    const offset = 1 + 0.005 * seededRandom(seed, 'distance').normal();
    const { points, skimming, path } = loadTest(truth, { seed, noise: 2, factor: () => offset });
    const fitted = fit({ points: bare(points), skimming: bare(skimming), path });
    expect(fitted.doubts).toEqual([]);
    expect(fitted.calibration.skimmingWave.scatter).toBeGreaterThan(10 * fitted.calibration.scatter);
    return ['l', 'm', 'n'].map((name) => score(fitted, name));
  });
  expect(rootMeanSquare(scores)).toSatisfy((size) => size > 0.6 && size < 1.4);
});

it('takes the skimming wave alone, which leaves n unknown', () => {
  const fitted = fit({ ...loadTest(truth, { noise: 0.05 }), points: [] });
  const { unknown, skimmingWave, warnings } = fitted.calibration;
  expect(unknown.map((shifts) => Object.keys(shifts)[0])).toEqual(['n']);
  const along = (500 * stiffening(truth).along) / (truth.lambda + 2 * truth.mu);
  expect(skimmingWave.response.along.value / along).toBeCloseTo(1, 2);
  expect(warnings).toEqual([]);
});

it('doubts a test in which only one path stretches', () => {
  const poisson = truth.lambda / (2 * (truth.lambda + truth.mu));
  const factor = ({ s11 }, direction) => 1 / (1 + ((direction === 90 ? 1 : -poisson) * s11) / young(truth));
  const { doubts, calibration } = fit(loadTest(truth, { factor }));
  expect(doubts).toContainEqual(expect.stringContaining("no one set of constants gives both waves' slopes"));
  expect(calibration.widening).toBeGreaterThan(3);
});

it('names reversed loads, and the wave whose line is off', () => {
  const test = loadTest(truth);
  const reversed = test.skimming.map((point) => ({
    ...point,
    stress: uniaxialStress(-point.stress.s11, 90),
  }));
  expect(fit({ ...test, points: [], skimming: reversed }, { constantsSd: 1 }).doubts[0]).toContain(
    'the wrong sign',
  );
  const slipped = test.skimming.map((point, i) => ({
    ...point,
    velocity: point.velocity + (i > 9 ? 12 : 0),
  }));
  expect(fit({ ...test, skimming: slipped }).doubts).toContainEqual(
    expect.stringMatching(/^for the skimming wave, /),
  );
});

it('never hands skimming points to what knows only the Rayleigh wave', () => {
  const test = loadTest(truth);
  expect(loadTestType.withhold(test, [])).toEqual({
    what: 'the 14 skimming points',
    rest: { points: test.points, path: 'fixed' },
  });
  expect(loadTestType.withhold(test, ['skimming'])).toBeUndefined();
  expect(() => fit({ points: test.skimming, path: 'fixed' })).toThrow('must say so in "wave"');
  const guess = murnaghan(truth);
  const older = (material) => ({ ...exactModel(material), skimming: undefined, withMaterial: older });
  expect(() => calibrate(guess, older(guess), test)).toThrow('knows only the Rayleigh wave');
});

it('goes from a simulated table to a report of both waves', () => {
  const space = workspace();
  const stages = {
    steel: { use: 'material/murnaghan', with: { preset: 'rail-steel' } },
    coupon: { use: 'forward/exact', in: { material: 'steel' } },
  };
  const skimming = { frequencies: [5], from: 12, to: 36, noise: 0.1 };
  const simulated = {
    loads: [0, 100, 200, 300],
    directions: [0, 90],
    frequencies: [5],
    noise: 0.05,
    skimming,
  };
  space.write(
    'make.yaml',
    JSON.stringify({
      stages: { ...stages, loads: { use: 'simulate/load-test', in: { forward: 'coupon' }, with: simulated } },
    }),
  );
  space.write(
    'fit.yaml',
    JSON.stringify({
      stages: {
        ...stages,
        loads: { use: 'read/load-test', with: { file: 'made/loads.csv' } },
        material: { use: 'calibrate/load-test', in: { material: 'steel', forward: 'coupon', data: 'loads' } },
        report: { use: 'report/html', in: { sections: ['material'] } },
      },
    }),
  );
  for (const [file, out] of [
    ['make.yaml', 'made'],
    ['fit.yaml', 'out'],
  ]) {
    const { status, stderr } = space.command('run', file, '--out', out);
    expect(status, stderr).toBe(0);
  }
  const { calibration, fit: table } = space.json('out/material.json');
  expect([calibration.count, calibration.unknown, table.wave.at(-1)]).toEqual([16, [], 'skimming']);
  expect(readFileSync(space.path('out/report.html'), 'utf8')).toMatch(
    /Rayleigh wave: velocity against[^]*Skimming wave: velocity against[^]*8 skimming points/,
  );
});
