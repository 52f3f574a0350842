import { stressFree, surveyGrid } from '@raystress/core';
import { linspace, mean, standardDeviation } from '@raystress/numerics';
import { expect, it } from 'vitest';
import { simulateDispersion } from '../src/index.js';
import { dispersionStage } from '../src/stages/dispersion.js';

const points = surveyGrid([0], [5, 10]);
const model = { velocities: (_, at) => new Float64Array(at.length).fill(3000) };
const level = (name, rest = {}) => ({ name, patterns: () => [[2, 2]], ...rest });
const added = (options) => simulateDispersion(model, stressFree, points, options).points[0].velocity - 3000;
const overSeeds = (options) => linspace(1, 400, 400).map((seed) => added({ ...options, seed }));

it.each(['surface', 'part'])('keeps a %s effect from survey to survey of one part', (origin) => {
  const effects = [level('a', { origin })];
  const first = added({ effects, seed: 1, partSeed: 7 });
  expect(added({ effects, seed: 2, partSeed: 7 })).toBe(first);
  expect(added({ effects, seed: 7 })).toBe(first);
  expect(added({ effects, seed: 1, partSeed: 8 })).not.toBe(first);
});

it("draws the measurement's effects and all changes anew for each survey", () => {
  for (const options of [{ effects: [level('a')] }, { changes: [level('a', { origin: 'surface' })] }])
    expect(standardDeviation(overSeeds({ ...options, partSeed: 7 }))).toBeCloseTo(2, 0.4);
});

it('gives a one-sided effect either sign as a change only', () => {
  const list = [level('a', { origin: 'surface', oneSided: true })];
  expect(Math.min(...overSeeds({ effects: list }))).toBeGreaterThan(0);
  expect(mean(overSeeds({ changes: list }))).toBeCloseTo(0, 0.2);
});

it('draws two effects of one name, and a change of the same, independently', () => {
  const effect = level('a', { origin: 'part' });
  expect(standardDeviation(overSeeds({ effects: [effect, effect], changes: [effect] }))).toBeCloseTo(
    2 * Math.sqrt(3),
    0.2,
  );
});

it('leaves the noise and each effect as they were when another is added', () => {
  const [a, b] = [level('a', { origin: 'part' }), level('b')];
  expect(added({ effects: [b, a], changes: [a], noise: 1 })).toBeCloseTo(
    added({ effects: [a] }) + added({ effects: [b] }) + added({ noise: 1 }) + added({ changes: [a] }),
    9,
  );
});

it('gives each survey the points that it asks for, even after a model has changed those of the last', () => {
  const params = { directions: [0, 90], frequencies: [5, 10], offset: 0, offsetSd: 0 };
  const context = { markSynthetic() {}, inputs: {} };
  const surveyBy = (forward) =>
    dispersionStage.run({ forward, effects: [], changes: [] }, params, context).points;
  surveyBy({ velocities: (_, at) => ((at[3].direction += 30), model.velocities(_, at)) });
  expect(surveyBy(model).map(({ direction }) => direction)).toEqual([0, 0, 90, 90]);
});
