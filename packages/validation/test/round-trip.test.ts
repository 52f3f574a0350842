import { expect, it } from 'vitest';
import { workspace } from './support/workspace.js';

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
