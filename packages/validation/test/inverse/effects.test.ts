import { assessRetention, compareProfiles } from '@raystress/assessment';
import { stressFree, surveyGrid } from '@raystress/core';
import { coldWorkShapes } from '@raystress/core/internal';
import { directionEffect, roughnessEffect, textureEffect } from '@raystress/effects';
import { exactModel } from '@raystress/impedance-engine';
import { murnaghan } from '@raystress/material-model';
import { loadPipeline, runPipeline } from '@raystress/runner';
import { describe, expect, it } from 'vitest';
import { alloyConstants } from '../support/fixtures.js';
import {
  cleanSurvey,
  coldWorkChange,
  estimateOf,
  fadings,
  kept,
  made,
  plus,
  shape,
} from '../support/small-survey.js';
import { host, workspace } from '../support/workspace.js';

it.each([
  ['aluminium', alloyConstants],
  ["a Poisson's ratio of 0.1", { ...alloyConstants, lambda: 7 }],
])('has the shapes of cold work that the exact solver finds for %s', (_, constants) => {
  const [material, at] = [murnaghan(constants), surveyGrid([0], [1, 4, 12, 70])];
  const [velocity] = exactModel(material).velocities(stressFree, at);
  const shapes = coldWorkShapes([0.3, 0.3], 2, material);
  Object.keys(fadings).forEach((fading, s) =>
    coldWorkChange(fading, 0.3, at, constants).forEach((change, i) => {
      const wavenumber = (2000 * Math.PI * at[i].frequency) / velocity;
      expect((velocity * shapes[s](wavenumber)) / change, `${fading} ${i}`).toBeCloseTo(1, 2);
    }),
  );
});

describe('a declared effect', () => {
  const worn = kept(0.5);

  it('is solved for with the stress', () => {
    const data = plus(cleanSurvey(worn), ({ direction }) => 2 * Math.cos((direction * Math.PI) / 90));
    const [ignored, declared] = [[], [textureEffect(2)]].map((effects) =>
      estimateOf(worn, { effects }, data),
    );
    expect(compareProfiles(ignored, worn, [0, 0.7]).rms).toBeGreaterThan(
      2 * compareProfiles(declared, worn, [0, 0.7]).rms,
    );
    const { byDirection } = declared.signals().find(({ name }) => name === 'texture');
    expect(byDirection).toHaveLength(3);
    for (const { at, value, sd } of byDirection) {
      expect(Math.abs(value - 2 * Math.cos((at * Math.PI) / 90))).toBeLessThan(2 * sd);
      expect(sd).toBeLessThan(1.2);
    }
  });

  it('may make the part faster only as a change of roughness', () => {
    const data = plus(cleanSurvey(worn), ({ frequency }) => (2 * Math.tanh(frequency / 20)) / Math.tanh(1));
    const effects = [roughnessEffect({ sd: 2, frequency: 20 })];
    const fitted = (reference) =>
      estimateOf(worn, { effects, reference, baseline: made }, data)
        .signals()[1]
        .byFrequency.find(({ at }) => at > 18).value;
    expect(fitted(undefined)).toBeLessThan(0);
    expect(fitted({ data: cleanSurvey(made), profile: made })).toBeGreaterThan(1);
  });

  it('keeps its own line in the budget when its name is taken', () => {
    const effects = [directionEffect(0.3), directionEffect(0.3), { ...textureEffect(1), name: 'noise' }];
    const { shares } = assessRetention(estimateOf(kept(0.7), { effects }), made, {
      threshold: 0.7,
      draws: 200,
    }).budget;
    expect(Object.keys(shares)).toEqual(
      expect.arrayContaining(['direction', 'direction2', 'noise', 'noise2']),
    );
  });
});

it("draws and solves for a plugin's effect", async () => {
  const survey = { directions: [0, 60, 120], frequencies: [4, 6, 9, 14, 20, 30, 45, 70], noise: 0.2 };
  const space = workspace({
    'ripple.mjs': `export const stages = [{
      name: 'effect/ripple', summary: 'A ripple.', inputs: {}, params: {}, output: { name: 'effect' },
      run: () => ({ name: 'ripple', patterns: ({ points }) => [points.map(({ frequency }) => 5 * Math.cos(frequency))] }),
    }];`,
    'pipeline.yaml': {
      plugins: ['./ripple.mjs'],
      stages: {
        material: { use: 'material/murnaghan', with: { preset: 'aa7075-t651' } },
        forward: { use: 'forward/exact', in: { material: 'material' } },
        truth: { use: 'profile/check-mark', with: shape },
        echo: { use: 'effect/ripple' },
        data: {
          use: 'simulate/dispersion',
          in: { forward: 'forward', profile: 'truth', effects: ['echo'] },
          with: survey,
        },
        estimate: { use: 'invert/bayes', in: { forward: 'forward', data: 'data', effects: ['echo'] } },
      },
    },
  });
  await runPipeline(await loadPipeline(space.path('pipeline.yaml'), host), space.path('out'));
  const { effects, reducedChiSquare } = space.json('out/estimate.json');
  expect(effects.echo.rms).toBeGreaterThan(0.5);
  expect(reducedChiSquare).toBeLessThan(2.5);
});
