// What extracted points share, and what a profile's table says of its own errors, through files and back.
import { stressFree } from '@raystress/core';
import { extractPhaseVelocity } from '@raystress/dispersion-fit';
import { linspace, mean, rootMeanSquare, sum } from '@raystress/numerics';
import { simulateWaveforms } from '@raystress/simulator';
import { expect, it } from 'vitest';
import { workspace } from '../support/workspace.js';

const plain = { velocities: (_, points) => Float64Array.from(points, () => 2900) };
const scan = {
  direction: 0,
  positions: linspace(2, 9, 8),
  sampleRate: 125,
  samples: 512,
  centreFrequency: 15,
};
const extraction = { velocityRange: [2850, 2950], gate: { width: 1, delay: 0.27, velocity: 2900 } };

it.each([
  ['noise, at a coarse step', 2, 0],
  ['noise, at a fine step', 0.2, 0],
  ['positions that are off', 0.5, 0.002],
])("states the error of a line's mean velocity for %s", (_, step, positionSd) => {
  const frequencies = linspace(10, 20, 10 / step + 1);
  const trials = linspace(1, 80, 80).map((seed) => {
    const line = simulateWaveforms(plain, stressFree, { ...scan, noise: 0.02, positionSd, seed });
    const { points } = extractPhaseVelocity([line], { ...extraction, frequencies });
    return {
      error: mean(points.map(({ velocity }) => velocity - 2900)),
      independent: Math.sqrt(sum(points.map(({ sd }) => sd * sd))) / points.length,
      noise: Math.sqrt(sum(points.map(({ sd, redundancy }) => sd * sd * redundancy))) / points.length,
      distance: mean(points.map(({ distanceError }) => distanceError)),
    };
  });
  const size = (of) => rootMeanSquare(trials.map(of));
  const actual = size(({ error }) => error);
  const stated = size(({ noise, distance }) => (positionSd > 0 ? Math.hypot(noise, distance) : noise));
  expect(actual / stated).toBeGreaterThan(0.65);
  expect(actual / stated).toBeLessThan(1.2);
  if (step < 1) expect(actual / size(({ independent }) => independent)).toBeGreaterThan(1.8);
});

it('reads back what its points share, and keeps the lines of two files apart', async () => {
  const rows = [10, 11].map((frequency) => `0,${frequency},2900,0.5,2.5,1,0.25\n`).join('');
  const table = `direction_deg,frequency_MHz,velocity_m_s,sd_m_s,redundancy,line,distance_error_m_s\n${rows}`;
  const space = workspace({ 'a.csv': table, 'b.csv': table });
  const { warnings } = await space.run({
    data: { use: 'read/dispersion', with: { files: [{ file: 'a.csv' }, { file: 'b.csv' }] } },
  });
  expect(warnings).toEqual([]);
  expect(space.json('out/data.json')).toMatchObject({
    sd_m_s: [0.5, 0.5, 0.5, 0.5],
    redundancy: [2.5, 2.5, 2.5, 2.5],
    line: [1, 1, 2, 2],
    distance_error_m_s: [0.25, 0.25, 0.25, 0.25],
  });
});

it('takes eight readings with their sds as a baseline, whichever stage reads them', async () => {
  const stresses = { 0: -240, 0.05: -300, 0.12: -360, 0.2: -380, 0.35: -320, 0.55: -170, 0.8: 0, 2.5: 0 };
  const table = (sd) =>
    `depth_mm,s11_MPa,s22_MPa,s12_MPa${sd ? ',sd_MPa' : ''}\n` +
    Object.entries(stresses)
      .map(([depth, s]) => `${depth},${s},${s},0${sd ? `,${sd}` : ''}\n`)
      .join('');
  const space = workspace({ 'exact.csv': table(), 'uncertain.csv': table(40) });
  const against = (baseline) => ({
    use: 'assess/retention',
    in: { estimate: 'estimate', baseline },
    with: { threshold: 0.7 },
  });
  const { results } = await space.run({
    material: { use: 'material/murnaghan', with: { preset: 'aa7075-t651' } },
    forward: { use: 'forward/exact', in: { material: 'material' } },
    exact: { use: 'read/profile', with: { file: 'exact.csv' } },
    rows: { use: 'read/profile', with: { file: 'uncertain.csv' } },
    readings: { use: 'read/readings', with: { file: 'uncertain.csv' } },
    data: {
      use: 'simulate/dispersion',
      in: { forward: 'forward', profile: 'exact' },
      with: { directions: [0, 60, 120], frequencies: { from: 4, to: 60, step: 2 }, noise: 0.05 },
    },
    estimate: {
      use: 'invert/bayes',
      in: { forward: 'forward', data: 'data', effects: [] },
      with: { offsetSd: 0 },
    },
    a: against('exact'),
    b: against('rows'),
    c: against('readings'),
  });
  expect(results.a.budget.shares.baseline).toBeUndefined();
  // One row's mean stress is known to 40/√2 MPa, which is 7.4 % of the peak; its neighbours narrow that.
  for (const { budget } of [results.b, results.c]) {
    expect(budget.sd).toBeGreaterThan(0.04);
    expect(budget.sd).toBeLessThan(0.09);
    expect(Object.keys(budget.shares)[0]).toBe('baseline');
  }
});

it('leaves out the points beyond a cut-off with a warning, or refuses them when asked to', async () => {
  const space = workspace({
    'film.csv': 'depth_mm,lambda_GPa,mu_GPa\n0,140,150\n0.05,140,150\n0.05,54.308,27.174\n',
  });
  const stages = (more) => ({
    material: { use: 'material/murnaghan', with: { preset: 'aa7075-t651', depthTable: 'film.csv' } },
    forward: { use: 'forward/exact', in: { material: 'material' } },
    data: {
      use: 'simulate/dispersion',
      in: { forward: 'forward' },
      with: { directions: [0], frequencies: [0.2, 0.5, 50], ...more },
    },
  });
  const { warnings } = await space.run(stages({ groupVelocity: true }));
  expect(warnings).toEqual([expect.stringMatching(/left out 1 of 3 points.*50 MHz/)]);
  expect(space.json('out/data.json')).toMatchObject({
    frequency_MHz: [0.2, 0.5],
    omitted: [{ frequency: 50 }],
  });
  await expect(space.run(stages({ beyondCutOff: 'refuse' }))).rejects.toThrow('50 MHz');
});

it('reads a profile whose sds have no unit, and says that it is taken as exact', async () => {
  const space = workspace({ 'p.csv': 'depth_mm,s11_MPa,s22_MPa,s12_MPa,sd\n0,-200,-210,5,12\n1,0,0,0,12\n' });
  const { warnings, results } = await space.run({ p: { use: 'read/profile', with: { file: 'p.csv' } } });
  expect(results.p.surface).toEqual({ s11: -200, s22: -210, s12: 5 });
  expect(warnings).toEqual([expect.stringContaining('taken as exact')]);
});
