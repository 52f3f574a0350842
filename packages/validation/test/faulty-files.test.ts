// Synthetic lines of traces, of a pulse at 2900 m/s, in the files of faults/files.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadPipeline, runPipeline } from '@raystress/runner';
import { expect, it } from 'vitest';
import { root } from './support/fixtures.js';
import { host, workspace } from './support/workspace.js';

const pathOf = (folder, file) => join(root, 'packages/validation/faults/files', folder, file);

async function run(folder) {
  const space = workspace();
  const pipeline = await loadPipeline(pathOf(folder, 'pipeline.yaml'), host);
  return { ...(await runPipeline(pipeline, space.path('out'))), space };
}

it.each([
  ['keysight-h5-start-ignored'],
  ['text-header-start-ignored'],
  ['tdms-piece-start-ignored'],
  ['tdms-channel-start-time-ignored'],
  ['mat-version-4-refused'],
  ['uff58-read-as-table'],
  ['false-not-read-warning'],
  ['tdms-last-segment-cut-refused', 'its last segment was not written to its end', 760],
])('%s gives 2900 m/s', async (folder, warning, samples = 800) => {
  const { warnings, space } = await run(folder);
  const velocities = space.csv('out/v.csv').map((row) => row.velocity_m_s);
  expect(velocities).toEqual(Array(3).fill(expect.closeTo(2900, 0)));
  expect(space.csv('out/line.csv')).toHaveLength(samples);
  expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

it('hdf5-12-bit gives the samples that the same file holds in 16 bits', async () => {
  const { space } = await run('hdf5-12-bit');
  const plain = workspace({ 'scan.h5': readFileSync(pathOf('hdf5-12-bit', 'scan.h5')) });
  const line = {
    file: 'scan.h5',
    sampleRate: 125,
    direction: 0,
    positions: { from: 4, to: 11.5, step: 0.5 },
  };
  await plain.run({ scan: { use: 'read/waveforms', with: { ...line, variable: 'plain' } } });
  expect(space.text('out/scan.csv')).toBe(plain.text('out/scan.csv'));
});
