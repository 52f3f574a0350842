// forward/exact: warm on one thread, and as a pipeline meets it. Every survey has a profile of its own, so no result
// can be reused.
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exactModel } from 'raystress/impedance-engine';
import { manParoni, manParoniPresets } from 'raystress/material-model';
import { cubicBSplines, linspace, median } from 'raystress/numerics';
import { checkMarkProfile, randomProfile } from 'raystress/simulator';
import { inScratchFolder, runCommand } from './command.mjs';
import { scaled } from './scale.mjs';
import { directions, largeSurvey, survey, timedInTurn } from './warm.mjs';

const preset = 'aa7075-t651';
const constants = manParoniPresets[preset];
const shapes = {
  'a radius': { radius2: 25 },
  'a bore': { radius2: -25 },
  'an oblique saddle': { radius1: 40, radius2: -60, radiusAngle: 30 },
};
/** Moduli that soften by 4 % towards the surface, in 41 rows. */
const depths = linspace(0, 1, 41);
const softened = (modulus) => depths.map((depth) => modulus * (1 - 0.04 * Math.exp(-depth / 0.25)));
const columns = { lambda: softened(constants.lambda), mu: softened(constants.mu) };

const perVelocity = (ms, { length }) => `${ms.toFixed(2)} ms, ${((1000 * ms) / length).toFixed(2)} µs each`;

/** The times are those of the plain part, of one with a depthTable and of each of `shapes`. */
function reportParts(report, label, [plain, ...others], points) {
  report(label, perVelocity(plain, points));
  others.forEach((ms, i) =>
    report(
      `  with ${['a depthTable', ...Object.keys(shapes)][i]}`,
      `${ms.toFixed(2)} ms, ${(ms / plain).toFixed(2)} times that`,
    ),
  );
}

function benchWarm(report) {
  const plain = exactModel(manParoni(constants));
  const models = [
    plain,
    exactModel(manParoni(constants, { depths, columns })),
    ...Object.values(shapes).map((shape) => exactModel(manParoni(constants), 3, shape)),
  ];
  const basis = cubicBSplines(linspace(0, 4.6, 65).map((u) => 0.05 * Math.expm1(u)));
  const checkMark = (seed) =>
    checkMarkProfile({
      surface: -200 - seed / 10,
      peak: -420,
      peakDepth: 0.2 + seed / 4000,
      zeroDepth: 0.9,
      deviatoric: -80,
      zeta: seed,
    });
  const table = (seed) => randomProfile(seed);
  for (const points of [survey, largeSurvey]) {
    const label = `${points.length} velocities`;
    const velocities = models.map((model) => (profile) => model.velocities(profile, points));
    const jacobians = models.map((model) => (profile) => model.sensitivity(profile, points, basis));
    report(
      `${label}, check mark`,
      perVelocity(timedInTurn(200, checkMark, velocities.slice(0, 1))[0], points),
    );
    reportParts(report, `${label}, random table`, timedInTurn(100, table, velocities), points);
    reportParts(
      report,
      `${label}, Jacobian for ${3 * basis.length} unknowns`,
      timedInTurn(20, table, jacobians),
      points,
    );
  }
}

const csv = (header, rows) => [header, ...rows].join('\n') + '\n';

/** The median `ms` of a run's simulate/dispersion stages. */
function pipelineMedian(folder, count, material, shape) {
  const stages = {
    material: { use: 'material/man-paroni', with: { preset, ...material } },
    forward: { use: 'forward/exact', in: { material: 'material' }, with: shape },
  };
  const ids = Array.from({ length: count }, (_, seed) => {
    stages[`profile${seed}`] = { use: 'read/profile', with: { file: `profile${seed}.csv` } };
    stages[`survey${seed}`] = {
      use: 'simulate/dispersion',
      in: { forward: 'forward', profile: `profile${seed}` },
      with: { directions, frequencies: { from: 4, to: 70, step: 0.5 } },
    };
    return `survey${seed}`;
  });
  const [pipeline, out] = [join(folder, 'pipeline.yaml'), mkdtempSync(join(folder, 'out-'))];
  writeFileSync(pipeline, JSON.stringify({ stages }));
  runCommand(['run', pipeline, '--out', out]);
  const run = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8'));
  return median(ids.map((id) => run.stages[id].ms));
}

function benchPipeline(report, folder) {
  const count = scaled(40);
  for (let seed = 0; seed < count; seed++) {
    const profile = randomProfile(seed);
    const rows = linspace(0, 2.5, 501).map((depth) => {
      const { s11, s22, s12 } = profile.at(depth);
      return [depth, s11, s22, s12];
    });
    writeFileSync(join(folder, `profile${seed}.csv`), csv('depth_mm,s11_MPa,s22_MPa,s12_MPa', rows));
  }
  const moduli = depths.map((depth, i) => [depth, columns.lambda[i], columns.mu[i]]);
  writeFileSync(join(folder, 'moduli.csv'), csv('depth_mm,lambda_GPa,mu_GPa', moduli));
  const parts = [
    [{}, {}],
    [{ depthTable: 'moduli.csv' }, {}],
    ...Object.values(shapes).map((shape) => [{}, shape]),
  ];
  const runs = Array.from({ length: scaled(9) }, () =>
    parts.map((part) => pipelineMedian(folder, count, ...part)),
  );
  const times = parts.map((_, j) => median(runs.map((run) => run[j])));
  reportParts(report, `a pipeline of ${count} surveys, on tables of 501 rows`, times, survey);
}

export function benchForward(report) {
  benchWarm(report);
  inScratchFolder((folder) => benchPipeline(report, folder));
}
