import { assessRetention, compareProfiles } from '@raystress/assessment';
import { surveyGrid, tabulatedProfile } from '@raystress/core';
import { coldWorkEffect, directionEffect, roughnessEffect, textureEffect } from '@raystress/effects';
import { linspace, mean } from '@raystress/numerics';
import { checkMarkProfile, relaxProfile, simulateDispersion } from '@raystress/simulator';
import { describe, expect, it } from 'vitest';
import { baseline as paperBaseline, paperSurvey } from '../support/fixtures.js';
import {
  cleanSurvey,
  estimateOf,
  gridOf,
  kept,
  logSpaced,
  made,
  madeTimes,
  model,
  noise,
  noiseFree,
  plus,
  readingsOf,
  shape,
  warns,
} from '../support/small-survey.js';

const judged = (estimate, criteria = { threshold: 0.7 }, baseline = made) =>
  assessRetention(estimate, baseline, { draws: 400, accept: noiseFree, ...criteria });

describe('with a baseline and data that say nothing', () => {
  it.each([1, 0.3])('is inconclusive on a part that retains %d, and does not lean to a pass', (share) => {
    const result = judged(
      estimateOf(made, { baseline: made, readings: [] }, cleanSurvey(kept(share), { sd: 300 })),
    );
    expect(result.verdict).toBe('inconclusive');
    expect(result.probability).toBeLessThan(0.5);
  });

  it('does not pass a part that has lost its peak, on a reading of its surface alone', () => {
    const truth = madeTimes((depth) => 0.45 + 0.55 * Math.exp(-((depth / 0.06) ** 2)));
    const options = { baseline: made, readings: readingsOf(truth, { sd: 5 }) };
    const estimate = estimateOf(truth, options, cleanSurvey(truth, { sd: 300 }));
    expect(judged(estimate, { threshold: 0.65, confidence: 0.9 }).verdict).toBe('inconclusive');
  });
});

describe('criteria', () => {
  const estimate = estimateOf(made);
  const alone = (criteria) =>
    assessRetention(estimate, undefined, { accept: noiseFree, draws: 400, ...criteria });
  const at = (depth, compression) => ({ minCompression: [{ depth, compression }] });

  // The mean stress is −240 MPa at the surface, where s11 is −202, s22 −278 and σ1 −190.
  it.each([
    ['pass', { minSurfaceCompression: 215 }],
    ['fail', { minSurfaceCompression: 270 }],
    ['fail', { minSurfaceCompression: 235, stress: 's11' }],
    ['pass', { minSurfaceCompression: 245, stress: 's22' }],
    ['fail', { minSurfaceCompression: 220, stress: 'sigma1' }],
    ['pass', at(0.2, 300)],
    ['fail', at(0.5, 330)],
    ['pass', { minLayerDepth: 0.55 }],
  ])('give a %s for %j without a baseline', (verdict, criteria) => {
    expect(alone(criteria)).toMatchObject({ verdict, retained: null, budget: null });
  });

  it('are judged on the draws that the estimate gives anyone', () => {
    const criteria = { minSurfaceCompression: 190, minLayerDepth: 0.8, stress: 'sigma1', draws: 400 };
    const uncertain = estimateOf(made, { responseSd: 0.05 });
    const [own, copied] = [uncertain, { ...uncertain }].map((one) =>
      assessRetention(one, undefined, criteria),
    );
    expect([copied.criteria, copied.features]).toEqual([own.criteria, own.features]);
  });

  it('fail a layer that is too thin', () => {
    const thin = estimateOf(checkMarkProfile({ ...shape, peakDepth: 0.08, zeroDepth: 0.3, tail: 120 }));
    expect(assessRetention(thin, undefined, { minLayerDepth: 0.55, draws: 400 }).verdict).toBe('fail');
  });

  it('have the joint probability that a count of draws gives', () => {
    const least = { surface: 238, deep: 215 };
    const met = [...estimate.draw([0, 0.5], 4000, 9)].map(([top, deep]) => [
      -(top.s11 + top.s22) / 2 > least.surface,
      -(deep.s11 + deep.s22) / 2 > least.deep,
    ]);
    const criteria = { minSurfaceCompression: least.surface, ...at(0.5, least.deep), draws: 2000 };
    const result = alone(criteria);
    const shares = [0, 1].map((c) => mean(met.map((row) => Number(row[c]))));
    expect(Math.max(...shares.map((share) => Math.abs(share - 0.5)))).toBeLessThan(0.35);
    expect(result.criteria.map(({ probability }) => probability)).toEqual(
      shares.map((share) => expect.closeTo(share, 1.2)),
    );
    expect(result.probability).toBeCloseTo(mean(met.map(([a, b]) => Number(a && b))), 1.2);
    expect(judged(estimate, { ...criteria, threshold: 0.5 }).probability).toBeCloseTo(
      result.probability,
      1.2,
    );
  });

  it('fail a part that meets the threshold and misses another', () => {
    const result = judged(estimate, { threshold: 0.7, minSurfaceCompression: 300 });
    expect(result).toMatchObject({ verdict: 'fail', criteria: [{ probability: 1 }, { probability: 0 }] });
  });

  it('are refused where there is none, or a threshold has no baseline', () => {
    expect(() => alone({})).toThrow('give a criterion');
    expect(() => alone({ threshold: 0.7 })).toThrow('connect one');
  });

  describe.each([
    ['without', undefined],
    ['with', made],
  ])('at a depth that the waves do not reach, %s a baseline', (_, baseline) => {
    const truth = madeTimes((depth) => Math.exp(-((Math.max(0, depth - 0.25) / 0.12) ** 2)));
    const shallow = estimateOf(
      truth,
      { baseline, layerDepth: [0.05, 3] },
      cleanSurvey(truth, { at: gridOf(20, 70) }),
    );

    it.each([at(0.5, 100), { minLayerDepth: 0.6 }])('give no pass for %j', (criteria) => {
      const result = judged(shallow, { ...criteria, confidence: 0.6 });
      expect(result.warnings).toEqual(warns('do not resolve the stress at'));
      expect(result.verdict).not.toBe('pass');
    });
  });
});

describe('a fit at the edge of its prior', () => {
  const thin = checkMarkProfile({ ...shape, peakDepth: 0.04, zeroDepth: 0.15 });
  // No stress gives a fourth harmonic.
  const harmonic = ({ direction }) => 4 * Math.cos((direction * Math.PI) / 45);
  const at = surveyGrid([0, 45, 90, 135], logSpaced(4, 70, 10));

  it.each([
    ['layerDepth', 'thin end', thin, { layerDepth: [0.4, 3] }, () => 0],
    ['layerDepth', 'thick end', made, { layerDepth: [0.03, 0.3] }, () => 0],
    ['layerDepth', 'layerDepth', made, { layerDepth: [0.01, 0.1], baseline: made }, () => 0],
    ['offsetSd', 'far outside offsetSd', made, { baseline: made }, () => 6],
    ['offsetSd', 'far outside offsetSd', made, {}, () => -20],
    ['"texture"', 'sd of "texture"', made, { effects: [textureEffect(0.1)] }, harmonic],
    ['"direction"', 'times its declared size', made, { effects: [directionEffect(0.25)] }, harmonic],
  ])('is withheld for %s (%s, case %#)', (parameter, warning, truth, options, change) => {
    const estimate = estimateOf(truth, options, plus(cleanSurvey(truth, { at }), change));
    expect(judged(estimate, { minSurfaceCompression: 100 }, made)).toMatchObject({
      verdict: 'inconclusive',
      withheld: expect.stringContaining(parameter),
      warnings: warns(warning),
    });
  });
});

it.each([0.3, 0.5])(
  'does not pass a worn part for an offset that a deep stress could mimic (%d retained)',
  (share) => {
    const truth = relaxProfile(paperBaseline, { mean: share });
    const data = plus(cleanSurvey(truth, { at: paperSurvey, sd: 1.34 }), () => 8);
    expect(judged(estimateOf(truth, {}, data), undefined, paperBaseline).verdict).not.toBe('pass');
  },
);

it.each([
  [true, 'nothing', {}],
  [true, 'texture only', { effects: [textureEffect(1)] }],
  [false, 'roughness', { effects: [roughnessEffect({ sd: 1, frequency: 20 })] }],
  [false, 'cold work', { effects: [coldWorkEffect({ sd: 0.001 })] }],
  [false, 'a reference', { reference: { data: cleanSurvey(made), profile: made } }],
])('assumes a smooth surface (%s) when given %s', (isAssumed, _, options) => {
  const { warnings } = judged(estimateOf(kept(0.7), options));
  expect(warnings.some((warning) => warning.includes('smooth, unworked surface'))).toBe(isAssumed);
});

it.each([0.1, 1.1])(
  'withholds the verdict at %d where the effects hide the peak, until a reading shows it',
  (share) => {
    const options = {
      offsetSd: 15,
      effects: [coldWorkEffect({ sd: 0.003 }), roughnessEffect({ sd: 2, frequency: 20 })],
    };
    const truth = kept(share);
    expect(judged(estimateOf(truth, options)).withheld).toContain('cannot be told from the effects');
    const readings = readingsOf(truth, { depths: [0, shape.peakDepth] });
    expect(
      judged(estimateOf(truth, { ...options, readings }), { threshold: 0.7, accept: [...noiseFree, 'gain'] })
        .verdict,
    ).toBe(share > 1 ? 'pass' : 'fail');
  },
);

it('notes one outlier that chance could give, and warns of one that it could not', () => {
  const at = surveyGrid(linspace(0, 165, 12), linspace(4, 70, 133));
  const [clean, noisy] = [0, noise].map((sd) => simulateDispersion(model, made, at, { noise: sd }).points);
  const findingsWith = (sds) =>
    estimateOf(
      made,
      {},
      { points: noisy.with(700, { ...noisy[700], velocity: clean[700].velocity + sds * noise }) },
    ).findings.filter(({ kind }) => kind === 'outliers');
  expect(findingsWith(4.7)).toMatchObject([{ level: 'note', withholds: undefined }]);
  expect(findingsWith(12)).toMatchObject([{ level: 'warning' }]);
});

describe('at any scale', () => {
  const surveyed = (truth, frequencies, sd, options) =>
    estimateOf(
      truth,
      { depths: undefined, ...options },
      simulateDispersion(model, truth, surveyGrid([0, 45, 90, 135], frequencies), { noise: sd }),
    );
  const skin = checkMarkProfile({ surface: -250, peak: -400, peakDepth: 0.006, zeroDepth: 0.02 });
  const deep = checkMarkProfile({ surface: -250, peak: -350, peakDepth: 1, zeroDepth: 5 });
  const ofSkin = (options) => surveyed(skin, linspace(50, 300, 51), 1, options);
  const ofDeep = (options) => surveyed(deep, linspace(0.5, 5, 46), 0.1, options);

  it('does not fail an unchanged layer of 20 µm', () => {
    const estimate = ofSkin({});
    const { verdict, withheld, retainedInterval } = judged(estimate, undefined, skin);
    expect(verdict).not.toBe('fail');
    expect(withheld).toBeNull();
    expect(retainedInterval.low).toBeLessThan(1);
    expect(retainedInterval.high).toBeGreaterThan(1);
    expect(estimate.depths.at(-1)).toBeLessThan(0.3);
  });

  it('passes a layer of 5 mm, and resolves it', () => {
    const estimate = ofDeep({});
    expect(judged(estimate, undefined, deep).verdict).toBe('pass');
    expect(estimate.warnings).toEqual([]);
    expect(estimate.resolvedDepth.mean).toBeGreaterThan(5);
    expect(compareProfiles(estimate, deep, [0, 5]).coverage).toBeGreaterThan(0.85);
  });

  it.each([
    ['20 µm', ofSkin, skin],
    ['5 mm', ofDeep, deep],
  ])(
    'names a layerDepth that excludes a layer of %s, and does not blame the metal',
    (_, estimated, truth) => {
      const result = judged(estimated({ layerDepth: [0.1, 3] }), undefined, truth);
      expect(result).toMatchObject({
        verdict: 'inconclusive',
        withheld: expect.stringContaining('layerDepth'),
      });
      if (truth === deep) expect(result.warnings).not.toEqual(warns('responds to it too little'));
    },
  );
});

it('does not pass a worn part against a table that stops at its peak', () => {
  const depths = [0, 0.05, 0.12, 0.2];
  const short = tabulatedProfile(
    depths,
    depths.map((depth) => made.at(depth)),
  );
  const estimate = estimateOf(kept(0.6), {
    baseline: short,
    reference: { data: cleanSurvey(made), profile: short },
  });
  const { withheld, retained } = judged(estimate, undefined, short);
  expect(withheld).toBe('the reference profile stops inside its layer');
  expect(retained).toBeLessThan(0.8);
});
