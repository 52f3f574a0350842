import { assessRetention, assessTrend } from '@raystress/assessment';
import { InputError } from '@raystress/core';
import { describe, expect, it } from 'vitest';
import {
  cleanSurvey,
  estimateOf,
  kept,
  layerDepth,
  made,
  noiseFree,
  plus,
  warns,
} from '../support/small-survey.js';

const surveyed = (share, options = {}) =>
  estimateOf(
    kept(share),
    { baseline: made, layerDepth, offsetSd: 0.2, ...options },
    cleanSurvey(kept(share), { sd: 0.05 }),
  );
const trendOf = (estimates, exposures, options = {}) =>
  assessTrend(estimates, made, { exposures, unit: 'hours', threshold: 0.6, accept: noiseFree, ...options });
const expectToHold = ({ crossingInterval: [low, high] }, truth) => {
  expect(low).toBeLessThan(truth);
  expect(high).toBeGreaterThan(truth);
};

const hours = [20, 80, 400];
const retainedAfter = (time) => Math.exp(-Math.sqrt(time / 3000));
const timeTo = (share) => 3000 * Math.log(share) ** 2;
const aged = hours.map((time) => surveyed(retainedAfter(time)));
// No two surveys are alike to the last digit, and two that are count as one.
const unchanged = hours.map((_, i) => surveyed(1 + 1e-9 * i));

it('finds the constants and the crossing of Zener–Wert–Avrami, in any order of surveys', () => {
  const trend = trendOf(aged, hours);
  expect(trend).toMatchObject({
    fits: true,
    withheld: null,
    parameters: { exponent: expect.closeTo(0.5, 1) },
  });
  expect(trend.parameters.timeConstant / 3000).toBeCloseTo(1, 0.7);
  expect(trend.crossing / timeTo(0.6)).toBeCloseTo(1, 1);
  expectToHold(trend, timeTo(0.6));
  for (const { exposure, low, high } of trend.forecast)
    expectToHold({ crossingInterval: [low, high] }, retainedAfter(exposure));
  expect(trendOf(aged.toReversed(), hours.toReversed()).crossingInterval).toEqual(trend.crossingInterval);
});

it('finds them for a line in log cycles, after a loss in the first cycle', () => {
  const cycles = [10, 1e3, 1e5];
  const estimates = cycles.map((count) => surveyed(0.9 - 0.05 * Math.log10(count)));
  const trend = trendOf(estimates, cycles, { law: 'log-cycles', unit: 'cycles' });
  expect(trend.parameters).toEqual({
    firstCycle: expect.closeTo(0.9, 1.7),
    onset: 1,
    lossPerDecade: expect.closeTo(0.05, 2),
  });
  expect(Math.log10(trend.crossing)).toBeCloseTo(6, 0.7);
  expectToHold(trend, 1e6);
});

it('finds a line in log cycles that starts only after many cycles', () => {
  const cycles = [5e4, 2e5, 8e5];
  const estimates = cycles.map((count) => surveyed(1 - 0.15 * Math.log10(count / 2e4)));
  const trend = trendOf(estimates, cycles, { law: 'log-cycles', unit: 'cycles' });
  expect(trend).toMatchObject({ fits: true, parameters: { lossPerDecade: expect.closeTo(0.15, 1.5) } });
  expectToHold(trend, 2e4 * 10 ** (0.4 / 0.15));
});

describe('an error that the surveys share', () => {
  const times = [300, 370, 430, 500];
  const widthAt = ({ forecast }) => {
    const { low, high } = forecast.find(({ exposure }) => exposure > 390);
    return high - low;
  };

  it.each([
    ['baseline', {}, 0.06],
    ['constants', { responseSd: 0.06, readings: [] }, 0],
  ])('does not average away: the %s', (_, options, baselineSd) => {
    const trend = trendOf(
      times.map((time) => surveyed(retainedAfter(time), options)),
      times,
      { baselineSd },
    );
    // Four independent errors would leave half of one.
    expect(widthAt(trend) / (3.92 * 0.06 * retainedAfter(400))).toBeGreaterThan(0.85);
  });

  it('does not average away: the noise of one reference survey', () => {
    const reference = (time) => ({
      data: plus(cleanSurvey(made, { sd: 0.6 }), () => 1e-9 * time),
      profile: made,
    });
    const shared = reference(0);
    const [one, many] = [() => shared, reference].map((next) =>
      widthAt(
        trendOf(
          times.map((time) => surveyed(retainedAfter(time), { reference: next(time), readings: [] })),
          times,
          { baselineSd: 0 },
        ),
      ),
    );
    const { budget } = assessRetention(
      surveyed(retainedAfter(400), { reference: shared, readings: [] }),
      made,
      { threshold: 0.7 },
    );
    expect(one).toBeGreaterThan(3.92 * budget.sd * Math.sqrt(budget.shares.reference));
    expect(many).toBeLessThan(0.9 * one);
  });
});

it('gives no forecast for a law that does not fit, or a survey that is in doubt', () => {
  expect(trendOf(aged, hours.toReversed())).toMatchObject({
    fits: false,
    crossing: null,
    crossingInterval: [null, null],
    withheld: expect.stringContaining('does not fit'),
  });
  const shifted = estimateOf(
    kept(0.7),
    { baseline: made },
    plus(cleanSurvey(kept(0.7)), () => 6),
  );
  expect(trendOf(aged.with(2, shifted), hours)).toMatchObject({
    crossing: null,
    withheld: expect.stringContaining('at 400 hours'),
  });
});

it('says when it extrapolates far', () => {
  const trend = trendOf(aged, hours, { threshold: 0.3 });
  expect(trend.warnings).toEqual(warns('beyond the last survey'));
  expectToHold(trend, timeTo(0.3));
});

it('bounds no crossing for a part that does not relax', () => {
  const trend = trendOf(unchanged, hours);
  expect(trend.crossingInterval[1]).toBeNull();
  expect(trend.crossingInterval[0] ?? Infinity).toBeGreaterThan(400);
  expect(trend.warnings).toEqual(warns('no crossing can be bounded'));
});

it('takes a survey at an exposure of zero', () => {
  const trend = trendOf([unchanged[0], ...aged], [0, ...hours]);
  expect(trend.fits).toBe(true);
  expectToHold(trend, timeTo(0.6));
  expect(trend.forecast.flatMap(Object.values).every(Number.isFinite)).toBe(true);
});

it('says that two surveys cannot test the law', () => {
  expect(trendOf(aged.slice(1), hours.slice(1)).warnings).toEqual(warns('two surveys cannot test'));
});

it.each([
  ['one for each', aged, [20, 80], {}],
  ['listed twice', aged.with(0, aged[1]), hours, {}],
  ['two different exposures', aged, [0, 80, 80], {}],
  ['give cycles', aged, [0.1, 2, 5], { law: 'log-cycles' }],
  ['exposure', aged, [-5, 80, 400], {}],
  ['threshold', aged, hours, { threshold: 60 }],
])('refuses bad input: %s', (message, estimates, exposures, options) => {
  expect(() => trendOf(estimates, exposures, options)).toThrow(InputError);
  expect(() => trendOf(estimates, exposures, options)).toThrow(message);
});
