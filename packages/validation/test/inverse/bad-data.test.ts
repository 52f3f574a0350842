// Data that break the inversion's assumptions must widen the bands or withhold the verdict.
import { assessRetention, compareProfiles } from '@raystress/assessment';
import { linspace, mean, seededRandom, standardDeviation } from '@raystress/numerics';
import { randomProfile, relaxProfile, simulateDispersion } from '@raystress/simulator';
import { invertBayes } from '@raystress/stress-inverse';
import { expect, it } from 'vitest';
import { baseline, paperSurvey } from '../support/fixtures.js';
import { model, readingsOf } from '../support/small-survey.js';

const worn = relaxProfile(baseline, { mean: 0.5 });
const clean = simulateDispersion(model, worn, paperSurvey).points;
const readings = readingsOf(worn);
const verdictOn = (estimate, before = baseline) => assessRetention(estimate, before, { threshold: 0.7 });

function invert(seed, spoil, options = { readings }) {
  const random = seededRandom(seed);
  return invertBayes(
    model,
    { points: clean.map((point) => ({ ...point, ...spoil(point, random) })) },
    { ...options, depths: [0] },
  );
}
const biased =
  (bias) =>
  ({ velocity, frequency }, random) => ({
    velocity: velocity + bias(frequency) + 1.34 * random.normal(),
    sd: 1.34,
  });

it.each([
  ['an error at the lowest frequency', biased((f) => (f === 4 ? 5 : 0)), { readings }],
  ['an error in a band', biased((f) => (f >= 10 && f <= 12 ? 8 : 0)), { readings }],
  ['a large offset, with no reading to show it', biased(() => 20), {}],
])('does not pass a worn part for %s', (_, spoil, options) => {
  for (const seed of [1, 2, 3])
    expect(verdictOn(invert(seed, spoil, options))).toMatchObject({
      verdict: 'inconclusive',
      withheld: expect.any(String),
    });
});

it('does not trust a baseline that its own data do not explain', () => {
  const [sound, doubtful] = [0, -10].map((offset) =>
    invert(
      1,
      biased(() => offset),
    ),
  );
  expect(verdictOn(sound, doubtful).findings).toContainEqual(
    expect.objectContaining({ withholds: expect.stringContaining('in the baseline') }),
  );
});

it.each([
  [
    'noise that falls with frequency, unstated',
    ({ velocity, frequency }, random) => ({ velocity: velocity + (21 / frequency) * random.normal() }),
  ],
  [
    'sds from two repeats',
    ({ velocity }, random) => {
      const repeats = [0, 1].map(() => velocity + 2 * random.normal());
      return { velocity: mean(repeats), sd: standardDeviation(repeats) / Math.SQRT2 };
    },
  ],
])('keeps honest bands with %s', (_, spoil) => {
  const coverages = linspace(1, 60, 60).map(
    (seed) => compareProfiles(invert(seed, spoil), worn, [0, 0.7]).coverage,
  );
  expect(mean(coverages)).toBeGreaterThan(0.9);
});

it('finds nothing to doubt in noise-free data', () => {
  for (const seed of [1, 2, 3, 4, 5, 6]) {
    const truth = randomProfile(seed, 'kinked');
    expect(
      verdictOn(invertBayes(model, simulateDispersion(model, truth, paperSurvey), { offsetSd: 0 }), truth),
    ).toMatchObject({ verdict: 'pass', withheld: null });
  }
});

it('widens the bands by the share of an uncertain response, and leaves the estimate alone', () => {
  const [plain, uncertain] = [0, 0.1].map((responseSd) =>
    invert(
      1,
      biased(() => 0),
      { readings, responseSd },
    ),
  );
  expect(uncertain.at(0.1)).toEqual(plain.at(0.1));
  const added = Math.sqrt(uncertain.sdAt(0.1).s12 ** 2 - plain.sdAt(0.1).s12 ** 2);
  expect(added / plain.at(0.1).s12).toBeCloseTo(0.1, 1.7);
});
