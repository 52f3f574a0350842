import { expect, it } from 'vitest';
import { workspace } from './support/workspace.js';

async function read(use, files, params) {
  const space = workspace(files);
  const outcome = await space.run({ it: { use, with: params } });
  return { space, outcome, json: space.json('out/it.json') };
}

it('names a column of a depth table that is no constant', async () => {
  const { outcome, json } = await read(
    'material/murnaghan',
    { a: 'depth_mm,mu_MPa,lamda_GPa\n0,26000,50\n1,27000,54\n' },
    { preset: 'aa7075-t651', depthTable: 'a' },
  );
  expect(json).toMatchObject({ graded: true, constants: { mu: 26, lambda: 54.308 } });
  expect(outcome.warnings).toEqual([expect.stringContaining('ignored "lamda_GPa"')]);
});

it('reads back every table that it writes', async () => {
  const space = workspace();
  const survey = { directions: [0, 60, 120], frequencies: { from: 5, to: 60, step: 5 } };
  const part = { forward: 'forward', profile: 'profile' };
  await space.run({
    material: { use: 'material/murnaghan', with: { preset: 'aa7075-t651' } },
    forward: { use: 'forward/exact', in: { material: 'material' } },
    profile: { use: 'profile/random' },
    data: { use: 'simulate/dispersion', in: part, with: { ...survey, noise: 1 } },
    series: { use: 'fit/series', in: { data: 'data' } },
    estimate: { use: 'invert/bayes', in: { forward: 'forward', data: 'data' } },
    kernels: { use: 'forward/kernels', in: part, with: survey },
    traces: { use: 'simulate/waveforms', in: part, with: { direction: 0, positions: [1, 2], samples: 512 } },
  });
  const readers = {
    profile: 'profile',
    data: 'dispersion',
    series: 'series',
    estimate: 'profile',
    kernels: 'table',
    traces: 'waveforms',
  };
  const again = workspace();
  const extra = { traces: { direction: 0, positions: [1, 2] } };
  const outcome = await again.run(
    Object.fromEntries(
      Object.entries(readers).map(([id, kind]) => [
        id,
        { use: `read/${kind}`, with: { file: space.path(`out/${id}.csv`), ...extra[id] } },
      ]),
    ),
  );
  expect(outcome.warnings).toEqual([]);
  for (const id of Object.keys(readers)) {
    const close = again
      .csv(`out/${id}.csv`)
      .map((row) =>
        Object.fromEntries(Object.entries(row).map(([name, value]) => [name, expect.closeTo(value, 8)])),
      );
    expect(space.csv(`out/${id}.csv`), id).toMatchObject(close);
  }
});
