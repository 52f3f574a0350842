import { assessRetention, compareProfiles } from '@raystress/assessment';
import { polynomialProfile, stressFree, surveyGrid, tabulatedProfile } from '@raystress/core';
import { asymptoticModel, exactModel } from '@raystress/impedance-engine';
import { manParoni, murnaghan, murnaghanPresets } from '@raystress/material-model';
import { linspace, mean, median, seededRandom, standardDeviation } from '@raystress/numerics';
import { checkMarkProfile, randomProfile, relaxProfile, simulateDispersion } from '@raystress/simulator';
import { designSurvey, invertBayes } from '@raystress/stress-inverse';
import { describe, expect, it } from 'vitest';
import {
  alloy,
  alloyConstants,
  baseline,
  paperSurvey,
  plate,
  plateConstants,
  relaxed,
} from '../support/fixtures.js';
import { model, readingsOf, warns, widthOf } from '../support/small-survey.js';

const paperNoise = { noise: 3, repeats: 5 };
const survey = (profile, options = {}, points = paperSurvey, from = model) =>
  simulateDispersion(from, profile, points, { ...paperNoise, ...options });
const errorOf = (estimate, truth = relaxed, bottom = 0.7) => compareProfiles(estimate, truth, [0, bottom]);
const readings = readingsOf(relaxed);

function trial(truth, seed, forward = model) {
  const random = seededRandom(seed, 'trial');
  return invertBayes(forward, survey(truth, { seed, offset: random.normal() }, paperSurvey, forward), {
    readings: readingsOf(truth, { random }),
    depths: [0],
  });
}

it.each([
  ['shot peening', { surface: -250, peak: -400, peakDepth: 0.06, zeroDepth: 0.2 }],
  ['burnishing', { surface: -250, peak: -450, peakDepth: 0.5, zeroDepth: 1.5 }],
])('holds the truth in its bands for %s, with its defaults', (_, shape) => {
  const truth = checkMarkProfile({ ...shape, deviatoric: -60, zeta: 25 });
  const errors = linspace(1, 20, 20).map((seed) => errorOf(trial(truth, seed), truth));
  expect(median(errors.map(({ rms }) => rms))).toBeLessThan(30);
  expect(mean(errors.map(({ coverage }) => coverage))).toBeGreaterThan(0.9);
});

it.each([
  ['no stress', stressFree],
  ['a uniform load', polynomialProfile([{ s11: 150, s22: -50, s12: 0 }])],
  [
    'tension over compression, as grinding leaves',
    tabulatedProfile(
      [0, 0.08, 0.3, 0.8],
      [300, 0, -150, 0].map((s) => ({ s11: s, s22: 0.6 * s, s12: 0 })),
    ),
  ],
])('does not force a peened shape on %s', (_, truth) => {
  const estimates = linspace(1, 20, 20).map((seed) => trial(truth, seed));
  expect(mean(estimates.map((estimate) => errorOf(estimate, truth).coverage))).toBeGreaterThan(0.85);
  // Bands that wide would hold anything.
  expect(median(estimates.map((estimate) => estimate.sdAt(0.3).s11))).toBeLessThan(60);
});

it('fits noise-free data closely, and predicts what the model gives for its answer', () => {
  const estimate = invertBayes(model, survey(relaxed, { noise: 0 }), { offsetSd: 0 });
  expect(errorOf(estimate).rms).toBeLessThan(4);
  const direct = model.velocities(estimate, paperSurvey);
  expect(
    Math.max(...estimate.fit.points.map(({ predicted }, i) => Math.abs(predicted - direct[i]))),
  ).toBeLessThan(0.005);
});

it('estimates the noise on a ragged grid, and lists outliers instead of following them', () => {
  const { uniform } = seededRandom(3);
  const ragged = paperSurvey
    .filter(() => uniform() < 0.6)
    .map(({ direction, frequency }) => ({ direction, frequency: frequency * uniform(0.97, 1.03) }));
  const clean = survey(relaxed, {}, ragged).points.map((point) => ({ ...point, sd: undefined }));
  const spoilt = clean.map((point, i) =>
    i % 50 === 0 ? { ...point, velocity: point.velocity + (i === 0 ? 9000 : 25) } : point,
  );
  const [before, after] = [clean, spoilt].map((points) => invertBayes(model, { points }, { readings }));
  expect(after.details.noise).toMatchObject({
    source: 'estimated',
    median: expect.closeTo(3 / Math.sqrt(5), 0.7),
  });
  expect(after.details.outliers.map(({ frequency }) => frequency)).toEqual(
    expect.arrayContaining(spoilt.filter((_, i) => i % 50 === 0).map(({ frequency }) => frequency)),
  );
  expect(after.warnings).toEqual(warns('outliers'));
  expect(errorOf(after, before).rms).toBeLessThan(10);
});

it('finds the offset, and narrows its band at a buried reading of one component', () => {
  const data = survey(relaxed, { offset: -1.5 });
  const plain = invertBayes(model, data, { readings });
  expect(Math.abs(plain.details.offset.value + 1.5)).toBeLessThan(3 * plain.details.offset.sd);
  expect(plain.details.offset.sd).toBeLessThan(0.4);
  const pinned = invertBayes(model, data, {
    readings: [...readings, { depth: 0.7, component: 's22', value: relaxed.at(0.7).s22, sd: 5 }],
  });
  expect(pinned.sdAt(0.7).s22).toBeCloseTo(5, 0);
  expect(plain.sdAt(0.7).s22).toBeGreaterThan(20);
});

describe('with a texture gradient that it is not told about', () => {
  const actual = exactModel(
    manParoni(plateConstants, { depths: [0, 0.4], columns: { W400: [0.008, 0.00393], W440: [0, -0.00233] } }),
  );
  const assumed = exactModel(plate);
  const quiet = { noise: 0.6 };
  const data = survey(relaxed, quiet, paperSurvey, actual);

  it('says that the model cannot explain the data', () => {
    const estimate = invertBayes(assumed, data, { readings });
    expect(estimate.warnings).toEqual(warns('cannot explain the data'));
    expect(errorOf(estimate).rms).toBeGreaterThan(50);
    expect(assessRetention(estimate, baseline, { threshold: 0.7 })).toMatchObject({
      verdict: 'inconclusive',
      withheld: 'the model cannot explain the data',
    });
  });

  it.each([
    ['the same grid', paperSurvey],
    ['another grid', surveyGrid(linspace(0, 165, 12), linspace(3.9, 71, 150))],
  ])('recovers the profile against a reference survey on %s', (_, points) => {
    const reference = { data: survey(baseline, { ...quiet, seed: 2 }, points, actual), profile: baseline };
    const estimate = invertBayes(assumed, data, { readings, reference });
    expect(errorOf(estimate).rms).toBeLessThan(25);
    expect(errorOf(estimate).coverage).toBeGreaterThan(0.85);
    expect(estimate.warnings).not.toEqual(warns('cannot explain'));
  });
});

it('widens its bands for an understated noise, and for uncertain constants', () => {
  const understated = invertBayes(
    model,
    { points: survey(relaxed).points.map((point) => ({ ...point, sd: point.sd / 2 })) },
    { readings },
  );
  expect(understated.fit.reducedChiSquare).toBeCloseTo(4, 0);
  expect(understated.warnings).toEqual(warns('cannot explain the data within sd_m_s'));
  expect(
    understated.sdAt(0.3).s12 / invertBayes(model, survey(relaxed), { readings }).sdAt(0.3).s12,
  ).toBeCloseTo(1, 1);

  const stronger = exactModel(
    murnaghan({
      ...alloyConstants,
      l: 1.15 * alloyConstants.l,
      m: 1.15 * alloyConstants.m,
      n: 1.15 * alloyConstants.n,
    }),
  );
  const coverage = (constantsSd) =>
    errorOf(
      invertBayes(model, survey(relaxed, { noise: 0.6 }, paperSurvey, stronger), { readings, constantsSd }),
    ).coverage;
  expect(coverage(0)).toBeLessThan(0.6);
  expect(coverage(0.2)).toBeGreaterThan(0.9);
});

it('says what cannot be known', () => {
  const from = (directions, lowest = 4) =>
    invertBayes(model, survey(relaxed, {}, surveyGrid(directions, linspace(lowest, 70, 133))), { readings });
  expect(from([0])).toMatchObject({
    resolvedDepth: { mean: 0, deviatoric: 0 },
    warnings: warns('cannot be told apart'),
  });
  expect(from([0, 90, 180])).toMatchObject({
    resolvedDepth: { deviatoric: 0 },
    warnings: warns('one of the two deviatoric parts'),
  });
  expect(from([0, 60, 120], 16).resolvedDepth.mean).toBeLessThan(0.6 * from([0, 60, 120]).resolvedDepth.mean);

  const steel = trial(relaxed, 1, exactModel(murnaghan(murnaghanPresets['rail-steel'])));
  expect(steel.warnings).toEqual(warns('mean stress cannot be known'));
  expect(assessRetention(steel, baseline, { threshold: 0.7 })).toMatchObject({
    verdict: 'inconclusive',
    warnings: warns('rests on assumptions'),
  });
  const wrongMetal = exactModel(murnaghan({ ...alloyConstants, mu: 35 }));
  expect(() => invertBayes(wrongMetal, survey(relaxed))).toThrow('which no stress can explain');
});

it('works on any forward model', () => {
  const data = survey(relaxed, {}, surveyGrid([0, 60, 120], linspace(4, 70, 30)));
  const bare = invertBayes({ velocities: model.velocities }, data, { readings });
  expect(errorOf(bare, invertBayes(model, data, { readings })).max).toBeLessThan(3);
  expect(invertBayes(asymptoticModel(alloy, { order: 2 }), data).warnings).toEqual(
    warns('use forward/exact'),
  );
});

describe('the verdict', () => {
  const verdictOn = (relaxation, options = {}) =>
    assessRetention(trial(relaxProfile(baseline, relaxation), 4), baseline, { threshold: 0.7, ...options });

  it('follows the mean stress, whatever the deviatoric part does', () => {
    expect(verdictOn({ mean: 0.95, deviatoric: 0 }).verdict).toBe('pass');
    expect(verdictOn({ mean: 0.45, deviatoric: 1.5 }).verdict).toBe('fail');
    expect(verdictOn({ mean: 0 })).toMatchObject({ verdict: 'fail', retained: expect.closeTo(0, 0.8) });
    expect(verdictOn({ mean: 0.7 }).verdict).toBe('inconclusive');
    expect(verdictOn({ mean: 0.7 }, { confidence: 0.501 }).verdict).not.toBe('inconclusive');
  });

  it("has intervals that hold the truth's landmarks, and draws that match the bands", () => {
    const truth = checkMarkProfile({
      surface: -200,
      peak: -400,
      peakDepth: 0.2,
      zeroDepth: 0.7,
      deviatoric: -60,
    });
    const estimate = invertBayes(model, survey(truth), { readings: readingsOf(truth) });
    const { features, baselineFeatures } = assessRetention(estimate, truth, { threshold: 0.7 });
    expect(baselineFeatures.mean).toEqual({
      surface: -200,
      peak: expect.closeTo(-400),
      peakDepth: 0.2,
      layerDepth: expect.closeTo(0.7),
    });
    expect(baselineFeatures.sigma2.surface).toBe(-260);
    for (const [name, value] of Object.entries(baselineFeatures.mean)) {
      expect(features.mean[name].low, name).toBeLessThan(value);
      expect(features.mean[name].high ?? Infinity, name).toBeGreaterThan(value);
    }
    const draws = [...estimate.draw([0.4], 4000, 1)].map(([{ s11 }]) => s11);
    expect(standardDeviation(draws) / estimate.sdAt(0.4).s11).toBeCloseTo(1, 1);
  });

  it("counts an estimated baseline's uncertainty, and refuses one without compression", () => {
    const [now, then] = [trial(relaxed, 1), trial(baseline, 2)];
    expect(widthOf(assessRetention(now, then, { threshold: 0.7 }))).toBeGreaterThan(
      1.15 * widthOf(assessRetention(now, baseline, { threshold: 0.7 })),
    );
    expect(() => assessRetention(now, stressFree, { threshold: 0.7 })).toThrow('no compressive mean stress');
  });
});

describe('design/survey', () => {
  const points = surveyGrid([0, 45, 90, 135], linspace(4, 70, 67));
  const truth = randomProfile(11, 'knotted');

  it('predicts the error that Monte Carlo finds, at the planned noise and at the one it says is needed', () => {
    const design = designSurvey(model, truth, {
      points,
      noise: 3,
      repeats: 5,
      surfaceSd: 15,
      targetError: 22,
      depths: [0.1, 0.6],
    });
    const estimates = (noise) =>
      linspace(1, 120, 120).map((seed) => {
        const random = seededRandom(seed, 'trial');
        return invertBayes(model, survey(truth, { noise, seed, offset: random.normal() }, points), {
          readings: readingsOf(truth, { random }),
          depths: [0],
        });
      });
    const rms = (all, window) =>
      Math.sqrt(mean(all.map((estimate) => compareProfiles(estimate, truth, window).rms ** 2)));
    const planned = estimates(3);
    expect(Math.abs(rms(planned, [0, 0.7]) / design.expectedError - 1)).toBeLessThan(0.15);
    for (const { depth, error } of design.rows)
      expect(Math.abs(rms(planned, [depth, depth]) / error - 1)).toBeLessThan(0.2);
    expect(design.resolvedDepth.mean).toBeCloseTo(planned[0].resolvedDepth.mean, 1);
    expect(Math.abs(rms(estimates(design.noiseNeeded), [0, 0.7]) / 22 - 1)).toBeLessThan(0.15);
  });

  it('finds where each order of the series holds', () => {
    const { seriesValidity, noiseNeeded } = designSurvey(model, relaxed, {
      points,
      noise: 3,
      targetError: 0.01,
    });
    expect(noiseNeeded).toBeNull();
    const { lowestFrequency } = seriesValidity[2];
    const misses = (frequency) => {
      const some = surveyGrid([0, 45, 90, 135], [frequency]);
      return asymptoticModel(alloy, { order: 2 })
        .velocities(relaxed, some)
        .some((value, i) => Math.abs(value - model.velocities(relaxed, some)[i]) > 0.1);
    };
    expect([misses(lowestFrequency - 1), misses(lowestFrequency)]).toEqual([true, false]);
  });
});
