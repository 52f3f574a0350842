import { calibrate, simulateLoadTest } from '@raystress/calibration';
import { materialType, surveyGrid, uniaxialStress } from '@raystress/core';
import { exactModel } from '@raystress/impedance-engine';
import {
  aggregateConstants,
  crystalPresets,
  manParoni,
  layeredMaterial,
  murnaghan,
  murnaghanPresets,
  storedMaterial,
} from '@raystress/material-model';
import { describe, expect, it } from 'vitest';

const aluminium = murnaghanPresets['aa7075-t651'];
const nickel = { lambda: 118, mu: 80, density: 8190, l: -530, m: -600, n: -480 };
const alloys = {
  'aluminium from its preset': { truth: { ...aluminium, m: 1.04 * aluminium.m }, guess: aluminium },
  'nickel from a rough guess': { truth: nickel, guess: { ...nickel, l: -500, m: -500, n: -500 } },
};

/** What the laboratory measured, on a path of the kind `path`, and how it was then `declared`. */
function fit({ truth, guess }, { path = 'fixed', declared = path, factor = 1, loadDirection = 90 } = {}) {
  const { lambda, mu } = truth;
  const [young, poisson] = [
    (1000 * mu * (3 * lambda + 2 * mu)) / (lambda + mu),
    lambda / (2 * (lambda + mu)),
  ];
  const stresses = [0, 100, 200, 300].map((load) => uniaxialStress(load, 90));
  const points = simulateLoadTest(exactModel(murnaghan(truth)), stresses, surveyGrid([0, 90], [5]), {
    noise: 0.03,
  }).points.map((point) => {
    const strain = (point.stress.s11 / young) * (point.direction === 90 ? 1 : -poisson);
    return {
      ...point,
      stress: uniaxialStress(factor * point.stress.s11, loadDirection),
      velocity: point.velocity / (path === 'stretches' ? 1 + strain : 1),
    };
  });
  const from = guess.at ? guess : murnaghan(guess);
  return calibrate(from, exactModel(from), { points, path: declared }, { constantsSd: 1 });
}
const likeliest = ({ doubts }) => doubts.join().split('; or if')[0];

describe.each(Object.entries(alloys))('%s', (_, alloy) => {
  it.each(['fixed', 'stretches'])(
    'carries no doubt from a sound test whose path is declared as %s',
    (path) => {
      expect(fit(alloy, { path }).doubts).toEqual([]);
    },
  );

  it.each([
    ['the wrong sign', { factor: -1 }],
    ['the wrong sign', { factor: -1, path: 'stretches' }],
    ['give path: stretches', { path: 'stretches', declared: 'fixed' }],
    ['in ksi', { factor: 1 / 6.894757 }],
    ['are swapped', { loadDirection: 0 }],
  ])('names "%s" for %j', (slip, options) => {
    const material = fit(alloy, options);
    // Several slips turn the sign of the response, and only a close guess tells them apart.
    expect(alloy.guess === aluminium ? likeliest(material) : material.doubts.join()).toContain(slip);
  });
});

it.each([
  ...Object.entries(murnaghanPresets).map(([name, preset]) => [name, murnaghan(preset)]),
  ...Object.entries(crystalPresets).map(([name, crystal]) => [
    name,
    manParoni({ ...aggregateConstants(crystal), density: 8000 }),
  ]),
])('rests on what holds for %s: a stretched path takes longer to cross', (_, material) => {
  const { lambda, mu } = material.constants;
  const strain = (0.1 * (lambda + mu)) / (mu * (3 * lambda + 2 * mu));
  const stresses = [0, 100].map((load) => uniaxialStress(load, 90));
  const [free, loaded] = simulateLoadTest(exactModel(material), stresses, surveyGrid([90], [5])).points;
  expect(loaded.velocity / free.velocity - 1).toBeLessThan(strain / 2);
});

const alloy = alloys['aluminium from its preset'];

it('names a fixed path that is declared to stretch', () => {
  expect(likeliest(fit(alloy, { declared: 'stretches' }))).toContain('give path: fixed');
});

it('names no slip where none explains the result', () => {
  expect(fit(alloy, { factor: -0.02 }).doubts).toEqual([expect.stringContaining('No one slip')]);
});

describe('a doubt', () => {
  const doubted = fit(alloy, { factor: -1 });
  const stored = (material) =>
    JSON.parse(JSON.stringify({ type: 'material', formatVersion: 1, ...materialType.toJson(material) }));

  it("stays through a file, a stack of layers and that stack's file", () => {
    const again = storedMaterial(stored(doubted)).material;
    expect(again.doubts).toEqual(doubted.doubts);
    const stack = storedMaterial(stored(layeredMaterial([murnaghan(aluminium), again], [0.1])));
    expect(stack.material.doubts).toEqual([`for layer 2, ${doubted.doubts[0]}`]);
    expect(stack.warnings).toEqual(stack.material.doubts);
  });

  it('stays through a second test, which agrees with the first because it repeats its slip', () => {
    expect(fit({ ...alloy, guess: doubted }, { factor: -1 }).doubts).toEqual([
      `in an earlier test, ${doubted.doubts[0]}`,
    ]);
  });

  it('is told from a remark in a file of 0.2.0', () => {
    const warnings = [
      'the load line is curved by 1 m/s',
      'the points scatter 2 times as much as their sd says',
    ];
    const old = { ...stored(doubted), doubts: undefined, calibration: { warnings } };
    expect(storedMaterial(old).material.doubts).toEqual([warnings[0]]);
  });
});
