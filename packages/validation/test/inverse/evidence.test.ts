// What a pass must survive: inputs that disagree, doubts upstream, effects beyond their guesses and noise that is not white.
import { assessRetention, compareProfiles } from '@raystress/assessment';
import { surveyGrid } from '@raystress/core';
import { coldWorkEffect, directionEffect, pathEffect } from '@raystress/effects';
import { linspace, mean, seededRandom } from '@raystress/numerics';
import { checkMarkProfile, simulateDispersion } from '@raystress/simulator';
import { invertBayes, invertReadings } from '@raystress/stress-inverse';
import { describe, expect, it } from 'vitest';
import {
  coldWorkChange,
  kept,
  logSpaced,
  made,
  madeTimes,
  model,
  noisySurvey,
  plus,
  readingsOf,
  seeds,
  shape,
  warns,
  widthOf,
} from '../support/small-survey.js';

const at = surveyGrid(linspace(0, 150, 6), logSpaced(4, 70, 24));
const surveyOf = (profile, seed = 1, sd = 0.4) => noisySurvey(profile, { at, sd, seed });
const reference = { data: surveyOf(made, 99), profile: made };
const inverted = (data, read, options = {}) =>
  invertBayes(model, data, {
    readings: readingsOf(read),
    baseline: made,
    reference,
    depths: [0],
    ...options,
  });
const judged = (estimate, options = {}, baseline = made) =>
  assessRetention(estimate, baseline, { threshold: 0.7, draws: 600, ...options });
const doubts = ({ findings }) => findings.flatMap(({ doubt }) => doubt ?? []);

describe('the table of evidence', () => {
  it('has every input left out in turn, and a sound part passes on it', () => {
    const verdict = judged(inverted(surveyOf(kept(0.9)), kept(0.9)));
    expect(verdict).toMatchObject({ verdict: 'pass', notChecked: [] });
    expect(verdict.evidence.map(({ without }) => without)).toEqual([null, 'survey', 'readings', 'baseline']);
    for (const { low, high } of verdict.evidence) expect([low < 0.9, high > 0.9]).toEqual([true, true]);
    expect(verdict.notMeasured).not.toContain('mean.peak');
  });

  it('agrees with an inversion that was never given the readings', () => {
    const data = surveyOf(kept(0.8));
    const row = judged(inverted(data, kept(0.8))).evidence.find(({ without }) => without === 'readings');
    const anew = judged(inverted(data, made, { readings: [] }));
    expect(Math.abs(row.retained - anew.retained)).toBeLessThan(0.01);
    expect(Math.abs((row.high - row.low) / widthOf(anew) - 1)).toBeLessThan(0.3);
  });

  it('says when the survey adds nothing', () => {
    const adds = (sd) =>
      judged(inverted(surveyOf(kept(0.9), 1, sd), kept(0.9))).findings.map(({ message }) => message);
    expect(adds(200)).toEqual(warns('the survey adds nothing'));
    expect(adds(0.4)).not.toEqual(warns('the survey adds nothing'));
  });

  it('shows a reading that the survey contradicts', () => {
    const verdict = judged(inverted(surveyOf(kept(0.8)), kept(1.3)));
    expect(verdict.verdict).toBe('inconclusive');
    expect(doubts(verdict)).toContain('contradiction');
  });
});

describe('a slip', () => {
  const worn = kept(0.55);
  const scaled = (factor) =>
    readingsOf(worn).map((reading) => ({
      ...reading,
      value: factor * reading.value,
      sd: Math.abs(factor) * reading.sd,
    }));
  it.each([
    ['swapped', () => inverted(reference.data, worn, { reference: { data: surveyOf(worn), profile: made } })],
    ['stale-survey', () => inverted(surveyOf(made), worn)],
    ['stale-reading', () => inverted(surveyOf(worn), made)],
    ['reading-sign', () => inverted(surveyOf(worn), worn, { readings: scaled(-1) })],
    ['reading-ksi', () => inverted(surveyOf(worn), worn, { readings: scaled(1 / 6.895) })],
  ])('"%s" is the likeliest where it happened, and undoing it gives the true share', (name, invert) => {
    const estimate = invert();
    const [first] = estimate.slips().toSorted((a, b) => b.logOdds - a.logOdds);
    expect(first.name).toBe(name);
    const { low, high } = judged(first.corrected()).retainedInterval;
    expect([low < 0.55, high > 0.55]).toEqual([true, true]);
    expect(judged(estimate).verdict).not.toBe('pass');
  });

  it('is unlikely where none happened', () => {
    for (const { name, logOdds } of inverted(surveyOf(worn), worn).slips())
      expect(logOdds, name).toBeLessThan(-3);
  });
});

describe('a doubt', () => {
  it('stops the pass of a part that gained, until the user accepts it by name', () => {
    const estimate = inverted(surveyOf(kept(1.3)), kept(1.3));
    expect(judged(estimate).withheld).toContain('gained compression');
    const accepted = judged(estimate, { accept: ['gain'] });
    expect(accepted).toMatchObject({ verdict: 'pass', accepted: [{ doubt: 'gain' }] });
    expect(accepted.statement).toContain('Accepted by the user: gain');
    expect(judged(estimate, { accept: ['calibration'] }).verdict).toBe('inconclusive');
  });

  it.each([
    ['rounded', ({ velocity }) => Number(velocity.toFixed(1))],
    ['shifted', ({ velocity, direction }) => velocity + 0.3 + direction / 500],
  ])('arises from a copy of the reference that was %s and reordered', (_, velocityOf) => {
    const points = reference.data.points
      .map((point) => ({ ...point, velocity: velocityOf(point) }))
      .reverse();
    const verdict = judged(inverted({ points }, made));
    expect(verdict.verdict).toBe('inconclusive');
    expect(doubts(verdict)).toContain('copied-survey');
  });

  it('does not arise from a true repeat of an unchanged part', () => {
    expect(judged(inverted(surveyOf(made), made))).toMatchObject({ verdict: 'pass', warnings: [] });
  });

  it('arises from a χ² far below one, which lets a fail stand', () => {
    const overstated = (share) => ({
      points: surveyOf(kept(share)).points.map((point) => ({ ...point, sd: 1.5 })),
    });
    expect(judged(inverted(overstated(0.95), kept(0.95))).withheld).toContain('far less noise');
    expect(judged(inverted(overstated(0.4), kept(0.4))).verdict).toBe('fail');
  });

  it("arises from the baseline's readings typed again", () => {
    const asMade = readingsOf(made, { depths: [0, 0.1, 0.2, 0.4, 0.6, 0.9], random: seededRandom(1) });
    const estimate = inverted(surveyOf(made), made, { readings: asMade.slice(0, 3) });
    expect(doubts(judged(estimate, {}, invertReadings(asMade)))).toContain('copied-readings');
  });
});

describe('an effect that is larger than declared', () => {
  const worn = kept(0.55);
  it('is shown at its size, and the bands still hold: healed cold work', () => {
    const healed = coldWorkChange('bell', 0.6, at);
    const data = plus(surveyOf(worn), (_, i) => 0.004 * healed[i]);
    const estimate = inverted(data, worn, { effects: [coldWorkEffect({ sd: 0.00045 })] });
    expect(estimate.details.effects.coldWork.size).toBeGreaterThan(4);
    expect(compareProfiles(estimate, worn, [0, 0.7]).coverage).toBeGreaterThan(0.85);
    expect(judged(estimate).verdict).not.toBe('pass');
  });

  it('is shown at its size: mounting errors', () => {
    const data = plus(surveyOf(worn), ({ direction }) => 3 * Math.sin(direction));
    const { details, doubt, warnings } = inverted(data, worn, { effects: [directionEffect(0.4)] });
    expect(details.effects.direction.size / (3 / Math.SQRT2 / 0.4)).toBeCloseTo(1, 0.3);
    expect(warnings).toEqual(warns('times its declared size'));
    expect(doubt).toBeUndefined();
  });
});

it('estimates path noise that was not declared, widens the bands for it, and withholds nothing', () => {
  const truth = kept(0.4);
  const estimates = seeds(6).map((seed) =>
    inverted(simulateDispersion(model, truth, at, { noise: 0.4, seed, effects: [pathEffect(1)] }), truth),
  );
  expect(mean(estimates.map(({ details }) => details.effects.path.rms))).toBeCloseTo(0.85, 0.3);
  expect(
    mean(estimates.map((estimate) => compareProfiles(estimate, truth, [0, 0.7]).coverage)),
  ).toBeGreaterThan(0.88);
  for (const estimate of estimates) expect(judged(estimate).withheld).toBeNull();
  expect(inverted(surveyOf(truth), truth).details.effects).toEqual({});
});

it('takes a loss hidden under an intact surface for a relaxed baseline, and fails it', () => {
  const truth = madeTimes((depth) => 0.4 + 0.55 * Math.exp(-depth / 0.07));
  const estimate = inverted(surveyOf(truth), truth);
  expect(estimate.baselineFit.resembles).toBe(true);
  expect(judged(estimate).verdict).toBe('fail');
});

describe('a survey in one direction', () => {
  const peened = (share) =>
    checkMarkProfile({ ...shape, surface: share * shape.surface, peak: share * shape.peak, deviatoric: 0 });
  const alone = (truth, baseline, options) =>
    judged(
      invertBayes(model, noisySurvey(truth, { at: surveyGrid([30], logSpaced(4, 70, 60)) }), {
        readings: readingsOf(truth),
        baseline,
        ...options,
      }),
      {},
      baseline,
    );

  it.each([
    [0.9, 'pass'],
    [0.5, 'fail'],
  ])('is judged at %d only where the stress is declared equibiaxial', (share, verdict) => {
    expect(alone(peened(share), peened(1), {}).verdict).toBe('inconclusive');
    expect(alone(peened(share), peened(1), { equibiaxial: true }).verdict).toBe(verdict);
  });

  it('gets no pass where the readings belie that', () => {
    const verdict = alone(kept(0.95), made, { equibiaxial: true });
    expect(doubts(verdict)).toContain('not-equibiaxial');
    expect(verdict.verdict).toBe('inconclusive');
  });
});
