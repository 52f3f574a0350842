// design/survey, against the errors that surveys made to its plan really have.
import { compareProfiles } from '@raystress/assessment';
import { coldWorkEffect, directionEffect, roughnessEffect } from '@raystress/effects';
import { exactModel } from '@raystress/impedance-engine';
import { murnaghan, murnaghanPresets } from '@raystress/material-model';
import { rootMeanSquare, seededRandom } from '@raystress/numerics';
import { simulateDispersion } from '@raystress/simulator';
import { designSurvey } from '@raystress/stress-inverse';
import { expect, it } from 'vitest';
import { alloy } from '../support/fixtures.js';
import {
  estimateOf,
  expectNear,
  gridOf,
  kept,
  layerDepth,
  made,
  model,
  noise,
  readingsOf,
  seeds,
  warns,
} from '../support/small-survey.js';

const truth = kept(0.8);
const plan = { layerDepth, points: gridOf(4, 70), noise, surfaceSd: 15, targetError: 0.01, depths: [0] };
const effects = [
  directionEffect(0.5),
  coldWorkEffect({ sd: 0.001 }),
  roughnessEffect({ sd: 1, frequency: 20 }),
];

it.each([
  ['effects', { effects }],
  ['effects, a baseline and a reference', { effects, baseline: made, reference: true }],
])('predicts the error that Monte Carlo finds with %s', (_, more) => {
  const errors = seeds(14).map((seed) => {
    const random = seededRandom(seed, 'trial');
    const data = simulateDispersion(model, truth, plan.points, {
      noise,
      seed,
      offset: random.normal(),
      [more.reference ? 'changes' : 'effects']: effects,
    });
    const reference = more.reference && {
      data: simulateDispersion(model, made, plan.points, { noise, seed: -seed }),
      profile: made,
    };
    const estimate = estimateOf(
      truth,
      { ...more, layerDepth, reference, readings: readingsOf(truth, { random }) },
      data,
    );
    return compareProfiles(estimate, truth, [0, 0.7]).rms;
  });
  expectNear(designSurvey(model, truth, { ...plan, ...more }).expectedError, rootMeanSquare(errors), 0.3);
});

it('says that steel responds too little, with a baseline too', () => {
  const warnings = [];
  const steel = exactModel(murnaghan(murnaghanPresets['rail-steel']));
  const design = designSurvey(steel, truth, { ...plan, effects, baseline: made }, (warning) =>
    warnings.push(warning),
  );
  expect(design).toMatchObject({ respondsTooLittle: true, noiseNeeded: null });
  expect(design.resolvedDepth.mean).toBeLessThan(0.2);
  expect(warnings).toEqual(warns('rests on any readings, and on the prior'));
});

it('plans a survey of a shaft, which has no series', () => {
  const bare = { points: gridOf(4, 70), noise, depths: [0], targetError: 0.01 };
  const [flat, shaft] = [model, exactModel(alloy, 3, { radius2: 60 })].map((forward) =>
    designSurvey(forward, made, bare),
  );
  expect(shaft.seriesValidity).toEqual([]);
  expect(shaft.expectedError / flat.expectedError).toBeCloseTo(1, 0.7);
});
