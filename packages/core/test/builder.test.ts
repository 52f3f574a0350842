import { cubicBSplines, mean, seededRandom, standardDeviation } from '@raystress/numerics';
import { describe, expect, it } from 'vitest';
import {
  buildEstimate,
  dataFit,
  hatFunctions,
  piecewiseLinearProfile,
  resolutionFrom,
  sensitivityOf,
  stressFree,
} from '../src/index.js';

const depths = [0, 0.2, 1];
const values = [-200, -400, 0, -100, -300, 20, 10, 30, 0];
const matrix = (entry) => values.map((_, i) => values.map((_, j) => entry(i, j)));
/** Each has an sd of 10 MPa, and any two a correlation of a half. */
const covariance = matrix((i, j) => (i === j ? 100 : 50));
const parts = { method: 'test', depths, mean: values, covariance };
const drawn = (estimate, depth, count = 4000, seed = 1) =>
  Array.from(estimate.draw([depth], count, seed), ([stress]) => stress.s11);

describe('an estimate from a mean and a covariance', () => {
  const estimate = buildEstimate(parts);

  it('is linear between its depths, and held below them', () => {
    expect(estimate.at(0.1)).toEqual({ s11: -300, s22: -200, s12: 20 });
    expect(estimate.at(5)).toEqual({ s11: 0, s22: 20, s12: 0 });
    expect(estimate.taylor(2).map(({ s11 }) => s11)).toEqual([-200, -1000, 0]);
    expect(estimate.reach).toBe(1);
    expect(buildEstimate({ ...parts, mean: depths.map(estimate.at) }).rows).toEqual(estimate.rows);
    expect(buildEstimate({ ...parts, covariance: covariance.flat() }).rows).toEqual(estimate.rows);
  });

  it('has the sds of the closed form in its bands, modes and draws', () => {
    const halfway = Math.sqrt((100 + 100 + 2 * 50) / 4);
    expect(estimate.sdAt(0.1).s22).toBeCloseTo(halfway, 9);
    expect(estimate.rows[0].mean.sd).toBeCloseTo(halfway, 9);
    expect(Math.hypot(...estimate.errorModes([0.1]).map(([{ s12 }]) => s12))).toBeCloseTo(halfway, 6);
    expect(standardDeviation(drawn(estimate, 0.1)) / halfway).toBeCloseTo(1, 1);
    expect(mean(drawn(estimate, 0.1))).toBeCloseTo(-300, 6);
    expect(drawn(estimate, 0, 4)).toEqual(drawn(estimate, 0, 4));
    expect(drawn(estimate, 0, 4)).not.toEqual(drawn(estimate, 0, 4, 2));
  });

  it('takes a singular covariance, and one of very unequal variances', () => {
    const [[top, deep]] = buildEstimate({ ...parts, covariance: matrix(() => 100) }).draw([0, 1], 1, 1);
    expect(top.s11 + 200).toBeCloseTo(deep.s11, 9);
    const unequal = buildEstimate({ ...parts, covariance: matrix((i, j) => (i !== j ? 0 : i ? 1e8 : 1e-6)) });
    expect(standardDeviation(drawn(unequal, 0)) / 1e-3).toBeCloseTo(1, 1);
    expect(buildEstimate({ ...parts, covariance: matrix(() => 0) }).hasErrors).toBe(false);
  });

  it('has no member that it was not given', () => {
    for (const name of ['resolution', 'resolvedDepth', 'assumptions', 'fit', 'without', 'errorSources'])
      expect(estimate[name]).toBeUndefined();
    expect(buildEstimate({ ...parts, resolvedDepth: { mean: 1, deviatoric: 1 } }).resolution).toBeUndefined();
  });

  it('is resolved where the sd has fallen to a third', () => {
    const prior = matrix((i, j) => (i % 3 === j % 3 && i === j ? 900 : 0));
    const posterior = matrix((i, j) => (i !== j ? 0 : i % 3 === 2 || i >= 6 ? 900 : 1));
    const { resolvedDepth, resolution } = buildEstimate({
      ...parts,
      resolution: resolutionFrom(depths, {
        prior,
        posterior,
        withoutEffects: covariance.flat().map(() => 0),
      }),
    });
    // At the share t of the last span, ((1 − t)² + 900 t²) / (900 (1 − t)² + 900 t²) is 1/9.
    const ratio = Math.sqrt(99 / 800);
    expect(resolvedDepth.mean).toBeCloseTo(0.2 + (0.8 * ratio) / (1 + ratio), 2);
    expect(resolvedDepth.deviatoric).toBe(0);
    expect([0.9, 1.1].map((depth) => resolution.reaches('mean', depth))).toEqual([true, false]);
  });

  it('is in doubt where it misfits its data', () => {
    const points = Array.from({ length: 50 }, (_, i) => ({
      direction: 0,
      frequency: i,
      velocity: 3000,
      sd: 2,
    }));
    const fitted = (miss) =>
      buildEstimate({ ...parts, fit: dataFit(points, Array(50).fill(3000 + miss), 10) });
    expect(fitted(2)).toMatchObject({ fit: { reducedChiSquare: 1.25 }, doubt: undefined, warnings: [] });
    expect(fitted(4).doubt).toBe('the model cannot explain the data');
    expect(fitted(4).warnings[0]).toContain('reduced χ² 5');
    expect(() => dataFit([{ velocity: 1 }], [1])).toThrow('every point has an sd');
  });
});

describe('an estimate from draws', () => {
  const random = seededRandom(1);
  // One in ten has lost its compression, which no Gaussian could say.
  const draws = Array.from({ length: 200 }, (_, k) => values.map((x) => (k < 20 ? 0 : x) + random.normal()));
  const estimate = buildEstimate({ method: 'test', depths, draws });

  it('has their mean and sd', () => {
    const peaks = draws.map((draw) => draw[1]);
    expect(estimate.at(0.2).s11).toBeCloseTo(mean(peaks), 9);
    expect(estimate.sdAt(0.2).s11).toBeCloseTo(standardDeviation(peaks), 9);
  });

  it('gives them back whole, shuffled and equally often', () => {
    expect(drawn(estimate, 0.2, 1000).filter((peak) => peak > -50)).toHaveLength(100);
    expect(drawn(estimate, 0.2, 20).filter((peak) => peak > -50).length).toBeLessThan(10);
    expect(drawn(estimate, 0, 9)).toEqual(drawn(estimate, 0, 9));
    expect(buildEstimate({ method: 'test', depths, draws: draws.map(() => values) }).hasErrors).toBe(false);
  });
});

it.each([
  [{ method: undefined }, 'method must name the inversion'],
  [{ depths: [0, -0.2, -1] }, 'positive downwards'],
  [{ depths: [0, 1, 0.2] }, '0.2 follows 1'],
  [{ depths: [0.1, 0.2, 1] }, 'start at the surface'],
  [{ mean: values.slice(1) }, 'or 9 numbers (s11 at every depth, then s22, then s12), and it has 8'],
  [{ mean: values.with(4, NaN) }, 'in mean, s22 at 0.2 mm must be a finite number, not NaN'],
  [{ mean: depths.map(() => ({ s11: 0, s22: 0 })) }, 's12 at 0 mm must be a finite number, not undefined'],
  [{ covariance: undefined }, 'either mean and covariance, or draws'],
  [{ draws: [] }, 'either mean and covariance, or draws'],
  [{ covariance: values }, 'must have 9 rows of 9 numbers'],
  [{ covariance: matrix((i, j) => (i === j ? -1 : 0)) }, 's11 at 0 mm a negative variance'],
  [{ covariance: matrix((i, j) => (i >= j ? 1 : 0)) }, 'not symmetric'],
  [{ covariance: matrix((i, j) => (i === j ? 1 : -0.5)) }, 'not positive semi-definite'],
  [{ covariance: matrix((i, j) => (i === j ? 0 : 1)) }, 'not positive semi-definite'],
  [{ mean: undefined, covariance: undefined, draws: [values] }, 'at least 100 whole profiles'],
  [{ asumptions: {} }, 'Did you mean "assumptions"?'],
  [{ assumptions: { inputs: ['data'], smoothSurface: true } }, 'with inputs among survey'],
  [{ findings: ['bad'] }, 'findings must be a list of { kind, level, message }'],
  [{ fit: { points: [], reducedChiSquare: NaN } }, 'fit must be'],
])('refuses %j', (change, message) => {
  expect(() => buildEstimate({ ...parts, ...change })).toThrow(message);
});

it('has hat functions that sum to the profile', () => {
  const [hats, profile] = [hatFunctions(depths), piecewiseLinearProfile(depths, values)];
  const total = (valueOf) => hats.reduce((sum, hat, j) => sum + values[j] * valueOf(hat), 0);
  for (const depth of [0, 0.05, 0.2, 0.7, 3])
    expect(total((hat) => hat.at(depth))).toBe(profile.at(depth).s11);
  expect(total((hat) => hat.taylor(1)[1])).toBeCloseTo(-1000, 9);
});

it('takes differences of a model without sensitivities, below the end of the profile too', () => {
  const model = {
    velocities: ({ at, constantBelow }) => Float64Array.of(2 * at(Math.min(1, constantBelow)).s22),
  };
  const { jacobian } = sensitivityOf(model, stressFree, [{}], cubicBSplines([0, 1]));
  expect([...jacobian]).toEqual([0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0]);
});
