// Each margin, against inverting data from which that much of the effect has really been taken out.
import { assessRetention } from '@raystress/assessment';
import { exactModel } from '@raystress/impedance-engine';
import { describe, expect, it } from 'vitest';
import { alloy } from '../support/fixtures.js';
import {
  changeTo,
  cleanSurvey,
  coldWorkChange,
  estimateOf,
  kept,
  made,
  noiseFree,
  plus,
  points,
} from '../support/small-survey.js';

const scaled = (pattern) => (size) => pattern.map((value) => size * value);
const eitherSign = (members) => members.flatMap((member) => [member, (size) => member(-size)]);
const roughness = [0.005, 0.1].map((length) => {
  const loss = (frequency) => Math.tanh((2 * Math.PI * frequency * length) / 2.9);
  return scaled(points.map(({ frequency }) => -loss(frequency) / loss(20)));
});
const others = {
  offset: eitherSign([scaled(points.map(() => 1))]),
  curvature: eitherSign([(size) => changeTo(exactModel(alloy, 3, { radius1: 1 / size, radius2: 1 / size }))]),
  coldWork: eitherSign([coldWorkChange('step', 0.07), coldWorkChange('exponential', 0.8)].map(scaled)),
};
const reference = { data: cleanSurvey(made), profile: made };
const threshold = { threshold: 0.7 };

describe.each([
  ['a pass', 'pass', 0.95, {}, threshold],
  ['a fail', 'fail', 0.45, {}, threshold],
  ['a pass with a baseline', 'pass', 0.95, { baseline: made }, threshold],
  ['a fail with a baseline and a reference', 'fail', 0.45, { baseline: made, reference }, threshold],
  ['a pass on the depth of the layer', 'pass', 1, {}, { minLayerDepth: 0.3 }],
])('the margin of %s', (_, verdict, share, options, criteria) => {
  const truth = kept(share);
  const data = cleanSurvey(truth);
  const judged = (estimate) =>
    assessRetention(estimate, made, {
      ...criteria,
      draws: 300,
      accept: [...noiseFree, 'likely-slip', 'contradiction'],
    });
  const result = judged(estimateOf(truth, options, data));
  /** At face value. A copy of an estimate has no margin worked out. */
  const stands = (change) => {
    const { probability } = judged({
      ...estimateOf(
        truth,
        options,
        plus(data, (_, i) => -change[i]),
      ),
    });
    return (verdict === 'pass' ? probability : 1 - probability) >= 0.95;
  };

  it.each(Object.entries({ ...others, roughness: options.reference ? eitherSign(roughness) : roughness }))(
    'is not overstated for %s',
    (name, members) => {
      expect(result.verdict).toBe(verdict);
      // No margin says that no size overturns the verdict, so these large ones must not.
      const size = result.margin[name] ?? { offset: 15, curvature: 0.02, coldWork: 0.01, roughness: 8 }[name];
      expect(members.map((member) => stands(member(0.65 * size)))).not.toContain(false);
      if (result.margin[name] !== null && members.length === 2)
        expect(
          members.some((member) => !stands(member(1.4 * size))),
          'it is understated',
        ).toBe(true);
    },
  );
});

it('is absent where there is no verdict', () => {
  expect(assessRetention(estimateOf(kept(0.7)), made, { ...threshold, draws: 200 })).toMatchObject({
    verdict: 'inconclusive',
    margin: null,
  });
});
