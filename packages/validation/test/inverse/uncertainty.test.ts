// Where the uncertainty comes from, against the scatter that each source really causes.
import { assessRetention, compareProfiles } from '@raystress/assessment';
import { coldWorkEffect, directionEffect } from '@raystress/effects';
import { exactModel } from '@raystress/impedance-engine';
import { murnaghan } from '@raystress/material-model';
import { linspace, mean, rootMeanSquare, seededRandom, standardDeviation, sum } from '@raystress/numerics';
import { simulateDispersion } from '@raystress/simulator';
import { designSurvey, invertReadings } from '@raystress/stress-inverse';
import { describe, expect, it } from 'vitest';
import { alloy, alloyConstants } from '../support/fixtures.js';
import {
  cleanSurvey,
  estimateOf,
  expectNear,
  kept,
  layerDepth,
  made,
  model,
  noise,
  plus,
  points,
  readingsOf,
  seeds,
  widthOf,
} from '../support/small-survey.js';
import { workspace } from '../support/workspace.js';

const truth = kept(0.8);
const judged = (estimate, baseline = made) =>
  assessRetention(estimate, baseline, { threshold: 0.8, draws: 600 });
const sdFrom = ({ budget }, name) => budget.sd * Math.sqrt(budget.shares[name]);
const peakOf = (profile) =>
  Math.min(...linspace(0, 0.6, 61).map((depth) => (profile.at(depth).s11 + profile.at(depth).s22) / 2));
const retainedBy = (estimate, baseline = made) => peakOf(estimate) / peakOf(baseline);

describe('the error budget', () => {
  const options = { layerDepth, baseline: made, effects: [directionEffect(0.5)], responseSd: 0.04 };
  const data = cleanSurvey(truth);
  const estimate = estimateOf(truth, options);
  const result = judged(estimate);
  const movedBy = (change) =>
    retainedBy(estimateOf(truth, options, plus(data, change))) - retainedBy(estimate);

  it('sums to the variance of the retained share', () => {
    expect(sum(Object.values(result.budget.shares))).toBeCloseTo(1, 9);
    expectNear(result.budget.sd, widthOf(result) / 3.92, 0.1);
  });

  it('gives the noise the scatter that Monte Carlo finds', () => {
    const random = seededRandom(1);
    expectNear(
      sdFrom(result, 'noise'),
      rootMeanSquare(seeds(20).map(() => movedBy(() => noise * random.normal()))),
      0.3,
    );
  });

  it('gives the offset, an effect, the readings and the constants what one sd of each does', () => {
    expectNear(sdFrom(result, 'offset'), Math.abs(movedBy(() => 1)), 0.3);
    const mountings = [0, 60, 120].map((own) => movedBy(({ direction }) => (direction === own ? 0.5 : 0)));
    expectNear(sdFrom(result, 'direction'), Math.hypot(...mountings), 0.3);
    const readings = readingsOf(truth);
    const misread = readings.map(
      (reading, r) =>
        retainedBy(
          estimateOf(truth, {
            ...options,
            readings: readings.with(r, { ...reading, value: reading.value + reading.sd }),
          }),
        ) - retainedBy(estimate),
    );
    expectNear(sdFrom(result, 'readings'), Math.hypot(...misread), 0.3);
    const stronger = cleanSurvey(kept(0.8 * 1.04)).points;
    expectNear(
      sdFrom(result, 'constants'),
      movedBy(({ velocity }, i) => stronger[i].velocity - velocity),
      0.2,
    );
  });

  it('blames cold work where that is what widens the interval', () => {
    const [plain, worked] = [[], [coldWorkEffect({ sd: 0.003 })]].map((effects) =>
      judged(estimateOf(truth, { effects, baseline: made })),
    );
    expect(worked.budget.sd).toBeGreaterThan(1.5 * plain.budget.sd);
    expect(worked.budget.shares.coldWork).toBeGreaterThan(worked.budget.shares.noise);
  });

  it('shares the noise equally with a reference survey that is like the survey', () => {
    const { shares } = judged(
      estimateOf(truth, { reference: { data: cleanSurvey(made), profile: made } }),
    ).budget;
    expect(shares.reference / shares.noise).toBeCloseTo(1, 6);
  });
});

describe('a part as made that is known from X-ray readings at eight depths', () => {
  const read = (random) =>
    invertReadings(readingsOf(made, { depths: [0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1.1], sd: 30, random }), {
      depths: [0],
    });
  // The second is another measurement, which came out all but the same.
  const [known, same] = [read(), read({ normal: () => 1e-6 })];
  const quiet = (profile) => cleanSurvey(profile, { sd: 0.02 });
  const against = (profile, now = truth, more = {}) =>
    estimateOf(
      now,
      { readings: [], offsetSd: 0, reference: { data: quiet(made), profile }, ...more },
      quiet(now),
    );

  it('has bands that hold', () => {
    const coverages = seeds(20).map(
      (seed) => compareProfiles(read(seededRandom(seed)), made, [0, 0.7]).coverage,
    );
    expect(mean(coverages)).toBeGreaterThan(0.9);
    expect(known.sdAt(0.2).s11).toBeLessThan(30);
  });

  it('adds its own variance to the bands as a reference profile', () => {
    const [exact, uncertain] = [made, known].map((profile) => against(profile).sdAt(0.2).s11);
    expectNear(Math.sqrt(uncertain ** 2 - exact ** 2), known.sdAt(0.2).s11, 0.2);
  });

  it('widens the retained share as a baseline by the scatter of its peak', () => {
    const result = judged(estimateOf(truth), known);
    const scatter = standardDeviation(seeds(40).map((seed) => retainedBy(truth, read(seededRandom(seed)))));
    expectNear(sdFrom(result, 'baseline'), scatter, 0.3);
    expectNear(result.budget.sd, Math.hypot(judged(estimateOf(truth)).budget.sd, scatter), 0.15);
  });

  it('cancels in the retained share of an unchanged part where it is both, and less so in a worn one', () => {
    const unchanged = against(known, made);
    expect(widthOf(judged(unchanged, known))).toBeLessThan(0.5 * widthOf(judged(unchanged, same)));
    // (0.6·p + e)/(p + e) moves by 0.4·e/p, while e is small beside 0.6·p.
    const [worn, apart] = [judged(against(known, kept(0.6)), known), judged(estimateOf(made), known)];
    expectNear(sdFrom(worn, 'baseline'), 0.4 * sdFrom(apart, 'baseline'), 0.25);
  });

  it('gives intervals that hold where it is reference profile, prior and baseline at once', () => {
    const misses = seeds(10).map((seed) => {
      const profile = read(seededRandom(seed));
      const survey = (of, offset) =>
        simulateDispersion(model, of, points, { noise: 0.1, seed: seed + offset });
      const options = {
        layerDepth,
        readings: [],
        offsetSd: 0,
        baseline: profile,
        reference: { data: survey(made, 100), profile },
      };
      const { retained, budget } = assessRetention(estimateOf(made, options, survey(kept(0.6), 0)), profile, {
        threshold: 0.6,
        draws: 200,
      });
      expect(budget.sd).toBeLessThan(0.06);
      return (retained - 0.6) / budget.sd;
    });

    expect(rootMeanSquare(misses)).toBeLessThan(1.3);
  });
});

it('takes eight readings with their sds as a baseline, whichever stage reads them', async () => {
  const stresses = { 0: -240, 0.05: -300, 0.12: -360, 0.2: -380, 0.35: -320, 0.55: -170, 0.8: 0, 2.5: 0 };
  const table = (sd) =>
    `depth_mm,s11_MPa,s22_MPa,s12_MPa${sd ? ',sd_MPa' : ''}\n` +
    Object.entries(stresses)
      .map(([depth, s]) => `${depth},${s},${s},0${sd ? `,${sd}` : ''}\n`)
      .join('');
  const space = workspace({ 'exact.csv': table(), 'uncertain.csv': table(40) });
  const against = (baseline) => ({
    use: 'assess/retention',
    in: { estimate: 'estimate', baseline },
    with: { threshold: 0.7 },
  });
  const { results } = await space.run({
    material: { use: 'material/murnaghan', with: { preset: 'aa7075-t651' } },
    forward: { use: 'forward/exact', in: { material: 'material' } },
    exact: { use: 'read/profile', with: { file: 'exact.csv' } },
    rows: { use: 'read/profile', with: { file: 'uncertain.csv' } },
    readings: { use: 'read/readings', with: { file: 'uncertain.csv' } },
    data: {
      use: 'simulate/dispersion',
      in: { forward: 'forward', profile: 'exact' },
      with: { directions: [0, 60, 120], frequencies: { from: 4, to: 60, step: 2 }, noise: 0.05 },
    },
    estimate: {
      use: 'invert/bayes',
      in: { forward: 'forward', data: 'data', effects: [] },
      with: { offsetSd: 0 },
    },
    a: against('exact'),
    b: against('rows'),
    c: against('readings'),
  });
  expect(results.a.budget.shares.baseline).toBeUndefined();
  // One row's mean stress is known to 40/√2 MPa, which is 7.4 % of the peak; its neighbours narrow that.
  for (const { budget } of [results.b, results.c]) {
    expect(budget.sd).toBeGreaterThan(0.04);
    expect(budget.sd).toBeLessThan(0.09);
    expect(Object.keys(budget.shares)[0]).toBe('baseline');
  }
});

describe("a material's covariance", () => {
  const uncertainIn = (shifts) =>
    exactModel({
      ...alloy,
      covariance: {
        names: Object.keys(shifts),
        matrix: Object.values(shifts).map((a) => Object.values(shifts).map((b) => a * b)),
      },
    });
  const shiftedBy = (shifts) =>
    exactModel(
      murnaghan({
        ...alloyConstants,
        ...Object.fromEntries(
          Object.entries(shifts).map(([name, shift]) => [name, alloyConstants[name] + shift]),
        ),
      }),
    );
  const options = { layerDepth, readings: [], offsetSd: 0.2, baseline: made };
  const plain = estimateOf(truth, options);

  it('in the shear modulus is fitted, as an offset of its size would be', () => {
    const shifts = { mu: 0.02 };
    const [offset] = shiftedBy(shifts)
      .velocities(truth, points)
      .map((velocity, i) => velocity - model.velocities(truth, points)[i]);
    const uncertain = estimateOf(truth, options, cleanSurvey(truth), uncertainIn(shifts));
    const alike = estimateOf(truth, { ...options, offsetSd: Math.hypot(options.offsetSd, offset) });
    expect(uncertain.sdAt(0.2).s11).toBeGreaterThan(1.2 * plain.sdAt(0.2).s11);
    expectNear(uncertain.sdAt(0.2).s11, alike.sdAt(0.2).s11, 0.03);
    expect(judged(uncertain).budget.shares.moduli).toBeGreaterThan(0.05);
  });

  it('in m and n together reaches the bands, the verdict and the plan', () => {
    const shifts = { m: -10, n: 15 };
    const actual = estimateOf(truth, options, cleanSurvey(truth, { from: shiftedBy(shifts) }));
    const uncertain = estimateOf(truth, options, cleanSurvey(truth), uncertainIn(shifts));
    const added = (after, before) => Math.sqrt(Math.max(0, after ** 2 - before ** 2));
    const moved = Math.abs(actual.at(0.2).s11 - plain.at(0.2).s11);
    expect(moved).toBeGreaterThan(10);
    expectNear(added(uncertain.sdAt(0.2).s11, plain.sdAt(0.2).s11), moved, 0.4);
    expectNear(
      added(judged(uncertain).budget.sd, judged(plain).budget.sd),
      Math.abs(retainedBy(actual) - retainedBy(plain)),
      0.4,
    );
    const [before, after] = [model, uncertainIn(shifts)].map(
      (forward) =>
        designSurvey(forward, truth, {
          points,
          noise,
          layerDepth,
          offsetSd: 0.2,
          baseline: made,
          targetError: 0.01,
          depths: [0.2],
        }).rows[0].error,
    );
    expect(after).toBeGreaterThan(1.1 * before);
  });
});
