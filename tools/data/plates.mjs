// The paper's plate in its two states, surveys of it, and a coupon under load.
import { simulateLoadTest } from 'raystress/calibration';
import { fromPrincipal, surveyGrid, tabulatedProfile, uniaxialStress } from 'raystress/core';
import { exactModel } from 'raystress/impedance-engine';
import { manParoni, manParoniPresets, murnaghan, murnaghanPresets } from 'raystress/material-model';
import { pchip, seededRandom } from 'raystress/numerics';
import { relaxProfile, simulateDispersion } from 'raystress/simulator';
import { range, stressColumns, surveyColumns, surveyTable, table } from './table.mjs';

const depths = range(0, 5, 0.01);
const alloy = murnaghanPresets['aa7075-t651'];

/** A layer some 1 mm deep, through the paper's principal stresses at the surface. */
function baselineAt(depth) {
  const x = depth / 0.6;
  const mean = -(308 + 520 * x) * Math.exp(-(x ** 2)) + 35 * x ** 2 * Math.exp(-((x / 2) ** 2));
  const deviatoric = 104.5 * Math.exp(-((depth / 0.375) ** 2));
  return fromPrincipal({ sigma1: mean + deviatoric, sigma2: mean - deviatoric, zeta: 10 });
}

/** The paper's cubics, in the material frame and in depth, each with the values of its tail. */
const recovered = {
  s11: { cubic: [-191.1, -1416.616, 2699.93, -955.432], tail: [-45, 35, 50, 20, 0] },
  s22: { cubic: [-274.4, -994.3427, 2049.9416, -558.923], tail: [-25, 40, 50, 20, 0] },
  s12: { cubic: [78.9, -220.6703, 213.2099, -72.0527], tail: [0, 0, 0, 0, 0] },
};
const [cubicDepths, tailDepths] = [range(0, 0.7, 0.05), [0.85, 1.05, 1.25, 2, 3]];
const curves = Object.entries(recovered).map(([name, { cubic, tail }]) => [
  name,
  pchip(
    [...cubicDepths, ...tailDepths],
    [...cubicDepths.map((depth) => cubic.reduceRight((total, term) => total * depth + term)), ...tail],
  ),
]);
const relaxedAt = (depth) => Object.fromEntries(curves.map(([name, curve]) => [name, curve.at(depth)]));

const profileTable = (comment, at) =>
  table(
    comment,
    depths.map((depth) => ({ depth, ...at(depth) })),
    [['depth_mm', ({ depth }) => depth, 2], ...stressColumns(4)],
  );

function spotFiles(model, baseline) {
  const spots = Object.entries({ A1: 0.95, A2: 0.92, A3: 0.9, B1: 0.9, B2: 0.7, B3: 0.45 });
  const grid = surveyGrid([0, 60, 120], range(4, 70, 2));
  const surveys = spots.map(([name, mean], i) => [
    `spots/${name}.csv`,
    surveyTable(
      `baseline.csv relaxed to ${mean} in 7075-T651, with noise and an offset of 0.2 m/s.`,
      simulateDispersion(model, relaxProfile(baseline, { mean }), grid, {
        noise: 0.2,
        seed: i + 1,
        offset: 0.2 * seededRandom(i + 1, 'offset').normal(),
      }),
    ),
  ]);
  const list = table(
    'six spots of one plate.',
    spots.map(([name], i) => ({ name, i })),
    [
      ['name', ({ name }) => name],
      ['file', ({ name }) => `${name}.csv`],
      ['x (mm)', ({ i }) => 40 * (i % 3)],
      ['y (mm)', ({ i }) => 30 * Math.floor(i / 3)],
      ['exposure (h)', () => 1200],
    ],
  );
  return { ...Object.fromEntries(surveys), 'spots/surveys.csv': list };
}

function loadTestTable() {
  const { points } = simulateLoadTest(
    exactModel(murnaghan({ ...alloy, lambda: 55.5, mu: 26.9, l: -310, m: -390, n: -300 })),
    range(0, 300, 50).map((load) => uniaxialStress(load, 90)),
    surveyGrid([0, 45, 90], [5, 10, 20]),
    { noise: 0.1 },
  );
  return table(
    'an alloy with lambda 55.5, mu 26.9, l -310, m -390 and n -300 GPa under tension, with noise of 0.1 m/s.',
    points,
    [['s11_MPa', ({ stress }) => stress.s11, 0], ...surveyColumns(points, 3)],
  );
}

export function plateFiles() {
  const [baseline, relaxed] = [baselineAt, relaxedAt].map((at) => tabulatedProfile(depths, depths.map(at)));
  const model = exactModel(murnaghan(alloy));
  const grid = surveyGrid(range(0, 180, 15), range(4, 70, 0.5));
  return {
    'baseline.csv': profileTable(
      "an invented profile through the paper's surface stress for state 0.",
      baselineAt,
    ),
    'relaxed.csv': profileTable(
      'the cubic that the paper recovers for state 1, down to 0.7 mm, with an invented tail.',
      relaxedAt,
    ),
    'survey.csv': surveyTable(
      'relaxed.csv in measured 7075-T651, with noise of 3 m/s averaged five times and an offset of +0.8 m/s.',
      simulateDispersion(model, relaxed, grid, { noise: 3, repeats: 5, offset: 0.8 }),
      3,
    ),
    'textured-plate.csv': surveyTable(
      "exact velocities of relaxed.csv in the paper's textured plate, without noise.",
      simulateDispersion(exactModel(manParoni(manParoniPresets['aa7075-t651'])), relaxed, grid),
      5,
    ),
    'load-test.csv': loadTestTable(),
    ...spotFiles(model, baseline),
  };
}
