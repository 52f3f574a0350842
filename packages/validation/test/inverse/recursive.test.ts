import { compareProfiles } from '@raystress/assessment';
import {
  inPlaneComponents,
  polynomialProfile,
  surveyGrid,
  toWaveFrame,
  voigtComponents,
} from '@raystress/core';
import { fitSeries } from '@raystress/dispersion-fit';
import { asymptoticModel, exactModel } from '@raystress/impedance-engine';
import { linspace, mean, standardDeviation } from '@raystress/numerics';
import { simulateDispersion } from '@raystress/simulator';
import { invertRecursive } from '@raystress/stress-inverse';
import { describe, expect, it } from 'vitest';
import { alloy, baseline, cubic, cubicTerms, paperSurvey, plate, relaxed } from '../support/fixtures.js';

const model = asymptoticModel(plate);
const groups = [
  [0, 45, 90],
  [60, 120, 180],
  [30, 105, 150],
];
const seriesOf = (directions, profileAt = () => cubic) => ({
  order: 3,
  directions: directions.map((direction) => ({
    direction,
    coefficients: model.series.coefficients(profileAt(direction), direction, 3),
  })),
});

describe('fit/series', () => {
  it('recovers a series of order 6 from its own curve', () => {
    const sixth = asymptoticModel(plate, { order: 6 });
    const { directions } = fitSeries(
      simulateDispersion(sixth, cubic, surveyGrid([90], linspace(4, 70, 133))),
      6,
    );
    sixth.series
      .coefficients(cubic, 90, 6)
      .forEach((value, m) => expect(directions[0].coefficients[m] / value).toBeCloseTo(1, 5));
  });

  it("gives the standard errors that the paper's noise implies, whether it is stated or not", () => {
    const data = simulateDispersion(model, cubic, paperSurvey, { noise: 3, repeats: 5 });
    const sds = (points) =>
      fitSeries({ points }, 3)
        .directions[6].covariance.map((row, m) => Math.sqrt(row[m]))
        .slice(1);
    [44, 1061, 6747].forEach((sd, m) => {
      expect(Math.abs(sds(data.points)[m] / sd - 1)).toBeLessThan(0.03);
      expect(
        Math.abs(sds(data.points.map((point) => ({ ...point, sd: undefined })))[m] / sd - 1),
      ).toBeLessThan(0.07);
    });
  });

  it('says when the window is too narrow, or the series too short', () => {
    const data = simulateDispersion(exactModel(plate), relaxed, paperSurvey);
    expect(() => fitSeries(data, 3, [4, 5])).toThrow(
      'direction 0° has 3 frequencies in the window, and order 3 needs 4',
    );
    const warnings = [];
    fitSeries(data, 2, undefined, (message) => warnings.push(message));
    expect(warnings).toEqual([expect.stringContaining('residuals trend')]);
  });
});

it("averages the groups of the paper's Table 3 as it does, in its variable and frame", async () => {
  const table = {
    s11: [
      [993.2275194, 995.8481153, 993.9524939, 994.3427095],
      [2050.029714, 2052.999597, 2046.795586, 2049.941632],
      [569.9045777, 565.0730529, 541.7913915, 558.9230074],
    ],
    s22: [
      [1414.984597, 1418.226166, 1416.637377, 1416.616047],
      [2696.94662, 2701.35238, 2701.49117, 2699.93006],
      [956.4504997, 949.6635036, 960.182737, 955.4322468],
    ],
    s12: [
      [-221.3326631, -220.3477994, -220.3303837, -220.6702821],
      [-213.6493828, -212.7819162, -213.1984256, -213.2099082],
      [-66.4566032, -73.4684457, -76.2330586, -72.0527025],
    ],
  };
  const profileOf = (g) =>
    polynomialProfile([
      cubicTerms[0],
      ...[0, 1, 2].map((m) =>
        toWaveFrame(
          Object.fromEntries(inPlaneComponents.map((name) => [name, -((-1) ** m) * table[name][m][g]])),
          -90,
        ),
      ),
    ]);
  const series = seriesOf(groups.flat(), (direction) =>
    profileOf(groups.findIndex((group) => group.includes(direction))),
  );
  const { details } = await invertRecursive(model, series, { groups, variable: 'x3', frame: 90 });
  for (const name of inPlaneComponents)
    [...details.groups, details.coefficients].forEach((result, column) =>
      expect(result[name].slice(1)).toEqual(table[name].map((row) => expect.closeTo(row[column], 2))),
    );
});

it.each([
  ['all directions', undefined],
  [
    'groups',
    [
      [0, 45, 90],
      [0, 90, 135],
    ],
  ],
])('propagates errors as Monte Carlo finds them, from %s and a baseline', async (_, someGroups) => {
  const forward = asymptoticModel(alloy, { order: 2 });
  const points = surveyGrid([0, 45, 90, 135], linspace(7, 70, 40));
  const fitted = (profile, seed) =>
    fitSeries(simulateDispersion(forward, profile, points, { noise: 0.2, seed }), 2);
  const estimates = [];
  for (let seed = 1; seed <= 150; seed++)
    estimates.push(
      await invertRecursive(forward, fitted(cubic, seed), {
        groups: someGroups,
        depths: [0],
        baseline: { series: fitted(baseline, -seed), profile: baseline },
      }),
    );
  for (const depth of [0, 0.15, 0.5])
    for (const name of inPlaneComponents) {
      const ratio =
        standardDeviation(estimates.map((estimate) => estimate.at(depth)[name])) /
        mean(estimates.map((estimate) => estimate.sdAt(depth)[name]));
      // The sd of 150 draws is itself uncertain by 6 %.
      expect(Math.abs(ratio - 1), `${name} at ${depth} mm`).toBeLessThan(0.2);
    }
});

it('cancels a common bias against a baseline', async () => {
  const fitted = (profile) => fitSeries(simulateDispersion(model, profile, paperSurvey, { offset: 2 }), 3);
  const estimate = await invertRecursive(model, fitted(cubic), {
    baseline: { series: fitted(baseline), profile: baseline },
  });
  expect(compareProfiles(estimate, cubic, [0, 0.1]).max).toBeLessThan(1);
});

it("says that the errors exceed the stress at the paper's noise", async () => {
  const estimate = await invertRecursive(
    model,
    fitSeries(simulateDispersion(exactModel(plate), relaxed, paperSurvey, { noise: 3, repeats: 5 }), 3),
    { groups },
  );
  expect(estimate.warnings).toEqual([expect.stringContaining('standard errors exceed the stress')]);
});

it('names the directions and components that cannot be separated', async () => {
  await expect(invertRecursive(model, seriesOf([0, 90, 180]))).rejects.toThrow(
    'directions 0°, 90° and 180° give rank 2 for 3 components in v0: s12 has no',
  );
  await expect(
    invertRecursive(model, seriesOf([0, 45, 90, 180]), { groups: [[0, 90, 180]] }),
  ).rejects.toThrow(/0°, 90° and 180° give rank 2 .* s12/);
  await expect(invertRecursive(model, seriesOf([0, 45, 90]), { groups: [[0, 45, 60]] })).rejects.toThrow(
    'no direction 60°',
  );
  await expect(
    invertRecursive(model, seriesOf([0, 30, 60, 90, 120, 150]), { components: voigtComponents }),
  ).rejects.toThrow('rank 4 for 6 components in v0: s23 and s13 have no first-order effect');
});
