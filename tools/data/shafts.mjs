// Rough, cold-worked, textured shafts through their lives: one alone, and a fleet with its log.
import { surveyGrid } from 'raystress/core';
import { exactModel } from 'raystress/impedance-engine';
import { murnaghan, murnaghanPresets } from 'raystress/material-model';
import { seededRandom } from 'raystress/numerics';
import { checkMarkProfile, relaxProfile, simulateDispersion } from 'raystress/simulator';
import { peakOf } from '../../pipelines/plugins/landmarks.mjs';
import { stages } from '../../pipelines/plugins/synthetic-part.mjs';
import { range, stressColumns, surveyTable, table } from './table.mjs';

const run = (name, inputs, params) => stages.find((stage) => stage.name === name).run(inputs, params);
const xrayDepths = [0, 0.05, 0.12, 0.22, 0.35, 0.55, 0.8, 1.2];
const burnished = { surface: -265, peak: -400, peakDepth: 0.22, zeroDepth: 0.77, deviatoric: -54, zeta: 12 };

/** Its peak keeps exp(−(t/τ)^0.45), which is `kept` at `hours`. The surface loses more. */
export function shaft({ seed, radius, layer = burnished, kept, hours }) {
  const made = checkMarkProfile(layer);
  const retainedAt = (exposure) => kept ** ((exposure / hours) ** 0.45);
  function profileAt(exposure) {
    const shaped = relaxProfile(made, {
      mean: 1,
      surfaceLoss: 0.3 * (1 - retainedAt(exposure)),
      surfaceDepth: 0.08,
    });
    return relaxProfile(shaped, { mean: (retainedAt(exposure) * peakOf(made)) / peakOf(shaped) });
  }
  const state = (exposure) =>
    `a rough, cold-worked, textured 7075 shaft of radius ${radius} mm, ` +
    (exposure > 0 ? `which retains ${retainedAt(exposure).toFixed(2)} after ${exposure} hours.` : 'as made.');
  return {
    /** `visit` counts the surveys of the part. */
    survey(exposure, visit, grid) {
      const changed = exposure > 0 ? 0.15 : 0;
      const alloy = murnaghan(murnaghanPresets['aa7075-t651']);
      const material = run(
        'part/cold-worked',
        { material: alloy, profile: made },
        { sd: 0.003, changed, seed },
      );
      const sizes = { offset: 15, texture: 2, roughness: 2, mounting: 0.5 };
      const effects = [run('part/flaws', {}, { ...sizes, changed, survey: visit, seed })];
      const model = exactModel(material, 3, { radius2: radius });
      const noise = { noise: 0.4, seed: 10 * seed + visit, effects };
      return surveyTable(state(exposure), simulateDispersion(model, profileAt(exposure), grid, noise));
    },
    xray(exposure, visit) {
      const { normal } = seededRandom(10 * seed + visit, 'readings');
      const profile = profileAt(exposure);
      const rows = (exposure > 0 ? [0] : xrayDepths).map((depth) => {
        const { s11, s22, s12 } = profile.at(depth);
        return { depth, s11: s11 + 12 * normal(), s22: s22 + 12 * normal(), s12: s12 + 12 * normal() };
      });
      return table(`X-ray readings of ${state(exposure)}`, rows, [
        ['depth_mm', ({ depth }) => depth],
        ...stressColumns(0),
        ['sd_MPa', () => 12],
      ]);
    },
  };
}

export function shaftFiles() {
  const part = shaft({ seed: 1, radius: 60, kept: 0.82, hours: 800 });
  const grid = surveyGrid(range(0, 157.5, 22.5), range(3, 50, 0.5));
  const surveys = [0, 50, 200, 800].map((exposure, visit) => [
    `shaft/survey-${exposure > 0 ? `${exposure}h` : 'made'}.csv`,
    part.survey(exposure, visit, grid),
  ]);
  return { ...Object.fromEntries(surveys), 'shaft/xray-made.csv': part.xray(0, 0) };
}

/** Each is used for `use` hours a day, and retains `kept` at its last exposure. */
const fleet = [
  { name: 'SH-01', radius: 60, made: '2024-01-15', use: 6, exposures: [0, 200, 800, 2400], kept: 0.9 },
  { name: 'SH-02', radius: 60, made: '2024-01-22', use: 5, exposures: [0, 200, 800, 2400], kept: 0.5 },
  { name: 'SH-03', radius: 45, made: '2024-06-03', use: 4, exposures: [0, 100, 400, 1000], kept: 0.84 },
  { name: 'SH-04', radius: 45, made: '2025-01-13', use: 5, exposures: [0, 300], kept: 0.94 },
  { name: 'SH-05', radius: 60, made: '2025-04-07', use: 5, exposures: [0], kept: 1 },
];

export function fleetFiles() {
  const grid = surveyGrid([0, 45, 90, 135], range(3, 50, 1));
  const files = {};
  const rows = fleet.flatMap(({ name, radius, made, use, exposures, kept }, i) => {
    const seed = 101 + i;
    const { uniform } = seededRandom(seed, 'layer');
    const layer = { ...burnished, peak: uniform(-430, -370), zeroDepth: uniform(0.65, 0.8) };
    const part = shaft({ seed, radius, layer, kept, hours: exposures.at(-1) || 1 });
    return exposures.map((exposure, visit) => {
      const [survey, xray] = ['survey', 'xray'].map((kind) => `${name}/${kind}-${exposure}h.csv`);
      files[`fleet/${survey}`] = part.survey(exposure, visit, grid);
      files[`fleet/${xray}`] = part.xray(exposure, visit);
      const date = new Date(Date.parse(made) + 86_400_000 * Math.round(exposure / use));
      return {
        part: name,
        date: date.toISOString().slice(0, 10),
        'exposure (h)': exposure,
        survey,
        xray,
        spot: 'bearing seat',
        'radius (mm)': radius,
        operator: `OP-${1 + ((i + visit) % 3)}`,
        instrument: 'LU-1',
      };
    });
  });
  const log = table(
    'five burnished shafts.',
    rows.toSorted((a, b) => a.date.localeCompare(b.date)),
    Object.keys(rows[0]).map((header) => [header, (row) => row[header]]),
  );
  return { ...files, 'fleet/log.csv': log };
}
