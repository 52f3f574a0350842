import { renameSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { runPipeline, runStudy, verifyFolder } from '../src/index.js';
import { sha256 } from '../src/values.js';
import { host } from './support/host.js';
import { echo, project } from './support/project.js';
import { fleetFiles } from './support/small-fleet.js';

vi.mock('../src/study/pool.js', () => import('./support/pool.js'));

const files = {
  'p.yaml': {
    include: 'lab/more.yaml',
    vars: { text: '' },
    stages: { it: echo({ file: 'a.csv', text: '${vars.text}' }) },
  },
  'lab/more.yaml': { stages: { other: echo() } },
  'a.csv': 'a',
};
const recompute = (pipeline, out, shard) =>
  (pipeline.study ? runStudy : runPipeline)(pipeline, out, { shard, renderPage: async ({ name }) => name });

async function finished(given = files, options = { set: ['text="007"'] }) {
  const space = project(given);
  await space.run('p.yaml', 'out', options);
  const differences = async (flags, folder = 'out') =>
    (await verifyFolder(space.path(folder), host, flags)).differences.map(({ kind, file, problem }) =>
      `${kind} ${file} ${problem}`.replaceAll(`${space.folder}/`, ''),
    );
  return { space, differences };
}

it('finds a run as it was recorded, with its time, and computes it again', async () => {
  const before = Date.now();
  const { space } = await finished();
  const { time, ...rest } = await verifyFolder(space.path('out'), host, { recompute });
  expect(rest).toMatchObject({
    checked: { results: 2, inputs: 1, recomputed: true },
    differences: [],
    notes: [],
  });
  expect(Date.parse(time)).toBeGreaterThanOrEqual(before);
  expect(Date.parse(time)).toBeLessThanOrEqual(Date.now());
});

it.each([
  ['out/it.json', 'result it.json'],
  ['a.csv', 'input a.csv'],
  ['lab/more.yaml', 'pipeline lab/more.yaml'],
])('names %s when it is edited or lost', async (file, named) => {
  const { space, differences } = await finished();
  space.write(file, `${space.text(file)} `);
  expect(await differences()).toEqual([`${named} has changed`]);
  space.remove(file);
  expect(await differences()).toEqual([`${named} is missing, or cannot be read`]);
});

it('catches a result that was edited together with its hash, by computing it again', async () => {
  const { space, differences } = await finished();
  const [was, forged] = [space.text('out/it.json'), '{}'];
  space.write('out/it.json', forged);
  space.write('out/run.json', space.text('out/run.json').replace(sha256(was), sha256(forged)));
  expect(await differences()).toEqual([]);
  expect(await differences({ recompute })).toEqual([
    'result it.json comes out differently when the pipeline is run again',
  ]);
});

it('never verifies without the pipeline, and is told where it went', async () => {
  const { space, differences } = await finished();
  renameSync(space.path('p.yaml'), space.path('q.yaml'));
  expect(await differences({ recompute })).toEqual([
    expect.stringContaining('pipeline p.yaml was not found'),
  ]);
  expect(await differences({ pipeline: space.path('q.yaml') })).toEqual([]);
  space.write('q.yaml', '{}');
  expect(await differences({ pipeline: space.path('q.yaml'), recompute })).toEqual([
    'pipeline q.yaml has changed',
    expect.stringContaining('cannot be run again'),
  ]);
});

it('verifies a study and a shard, and names a page that the run did not write', async () => {
  const shard = await finished(fleetFiles, { shard: { index: 2, count: 2 } });
  expect(await shard.differences({ recompute })).toEqual([]);
  const { space, differences } = await finished(fleetFiles, {});
  expect(await differences({ recompute })).toEqual([]);
  space.write('out/reports/S-12.html', 'PASS');
  space.write('lab/log.csv', `${space.text('lab/log.csv')}\n`);
  expect(await differences()).toEqual([
    'result reports/S-12.html was not written by this run',
    'input lab/log.csv has changed',
  ]);
});

it('refuses a folder without results, and verifies those that were set aside', async () => {
  const { space, differences } = await finished();
  await expect(space.run('p.yaml', 'out', { set: ['text=no!'] })).rejects.toThrow('told to fail');
  await expect(differences()).rejects.toThrow('ended in an error, so it has no results');
  await expect(differences({}, 'lab')).rejects.toThrow('has no run.json');
  expect(await differences({ recompute }, 'out/stale')).toEqual([]);
});
