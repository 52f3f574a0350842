import { checkEffect, checkEstimate, checkForwardModel } from '@raystress/conformance';
import * as effects from '@raystress/effects';
import { fitSeries } from '@raystress/dispersion-fit';
import { asymptoticModel, exactModel } from '@raystress/impedance-engine';
import { invertBayes, invertReadings, invertRecursive } from '@raystress/stress-inverse';
import { describe, expect, it } from 'vitest';
import { alloy, plate } from './support/fixtures.js';
import { gridOf, kept, made, model, noisySurvey, readingsOf } from './support/small-survey.js';

const withStatus = ({ checks }, wanted) => checks.filter(({ status }) => status === wanted);
const failures = (result) => withStatus(result, 'failed').map(({ name }) => name);
const times = (factor) => (values) => values.map((value) => factor * value);

describe('a forward model', () => {
  it.each([
    ['forward/exact', model],
    ['forward/exact of a textured plate', exactModel(plate)],
    ['forward/exact of a shaft', exactModel(alloy, undefined, { radius2: 80 })],
    ['forward/asymptotic', asymptoticModel(alloy, 3)],
  ])('conforms as %s', (_, subject) => {
    const result = checkForwardModel(subject);
    expect(withStatus(result, 'failed')).toEqual([]);
    expect(withStatus(result, 'passed').length).toBeGreaterThan(4);
  });

  const withPoints = (change) => ({
    velocities: (profile, points) =>
      model.velocities(
        profile,
        points.map((point) => ({ ...point, ...change(point) })),
      ),
  });
  const withStress = (change) => ({
    velocities: (profile, points) =>
      model.velocities({ ...profile, at: (depth) => change(profile.at(depth)) }, points),
  });

  it.each([
    ['shapes', 'gives a plain list', { velocities: (...asked) => [...model.velocities(...asked)] }],
    ['units', 'answers in km/s', { velocities: (...asked) => times(1e-3)(model.velocities(...asked)) }],
    [
      'reversal',
      'takes degrees for radians',
      withPoints(({ direction }) => ({ direction: 57.3 * direction })),
    ],
    ['frame', 'turns the other way', withPoints(({ direction }) => ({ direction: -direction }))],
    ['depth', 'takes MHz for kHz', withPoints(({ frequency }) => ({ frequency: frequency / 100 }))],
    [
      'reference',
      'takes compression as positive',
      withStress(({ s11, s22, s12 }) => ({ s11: -s11, s22: -s22, s12: -s12 })),
    ],
    [
      'sensitivity',
      'has slopes 5 % too large',
      {
        velocities: (...asked) => model.velocities(...asked),
        sensitivity(...asked) {
          const { velocities, jacobian } = model.sensitivity(...asked);
          return { velocities, jacobian: times(1.05)(jacobian) };
        },
      },
    ],
  ])('fails "%s" if it %s', (check, _, subject) => {
    expect(failures(checkForwardModel(subject, { reference: model }))).toContain(check);
  });
});

describe('an effect', () => {
  it.each([
    effects.textureEffect(2),
    effects.directionEffect(0.5),
    effects.coldWorkEffect({ sd: 0.003, anisotropy: 0.3 }),
    effects.roughnessEffect({ sd: 2, frequency: 20 }),
    effects.frequencyEffect(0.3),
    effects.pathEffect(1),
  ])('conforms as $name', (effect) => {
    expect(withStatus(checkEffect(effect, { forward: model }), 'failed')).toEqual([]);
  });

  const film = { name: 'film', patterns: ({ points }) => [points.map(({ frequency }) => frequency / 10)] };
  let calls = 0;

  it.each([
    ['shapes', { patterns: () => [[1, 2]] }],
    ['units', { patterns: ({ points }) => [points.map(() => 2900)] }],
    ['seeding', { draw: (survey) => times(Math.sin(++calls))(film.patterns(survey)[0]) }],
    ['draws', { draw: (survey, random) => times(2 * random.normal())(film.patterns(survey)[0]) }],
  ])('fails "%s" where it should', (check, change) => {
    expect(failures(checkEffect({ ...film, ...change }))).toContain(check);
  });
});

describe('an estimate', () => {
  const now = kept(0.8);
  const effect = effects.coldWorkEffect({ sd: 0.001 });
  const bayes = invertBayes(model, noisySurvey(now), {
    readings: readingsOf(now),
    baseline: made,
    effects: [effect],
  });

  it('conforms from invert/bayes, with no check skipped', () => {
    expect(checkEstimate(bayes).checks.filter(({ status }) => status !== 'passed')).toEqual([]);
  });

  it('conforms from invert/readings and invert/recursive', async () => {
    const series = fitSeries(noisySurvey(now, { at: gridOf(20, 70, 30), sd: 0.01 }), 2);
    for (const estimate of [
      invertReadings(readingsOf(made, { depths: [0, 0.1, 0.2, 0.4, 0.8] })),
      await invertRecursive(asymptoticModel(alloy, 2), series),
    ])
      expect(withStatus(checkEstimate(estimate), 'failed')).toEqual([]);
  });

  it.each([
    ['shapes', { sdAt: undefined }],
    ['rows', { sdAt: (depth) => ({ ...bayes.sdAt(depth), s11: 1 }) }],
    ['seeding', { draw: (depths, count) => bayes.draw(depths, count, 1) }],
    ['draws', { draw: (...asked) => bayes.without('survey').draw(...asked) }],
    ['without', { without: () => bayes }],
  ])('fails "%s" where it should', (check, change) => {
    expect(failures(checkEstimate({ ...bayes, ...change }))).toContain(check);
  });
});
