import { readdirSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { echo, hooks, project } from './support/project.js';
import { fleetFiles, fleetPipeline, log } from './support/small-fleet.js';

vi.mock('../src/study/pool.js', () => import('./support/pool.js'));
afterEach(() => (hooks.onStage = undefined));

const all = ['S-9', 'S-10', 'S-11'];
const results = (space, out) =>
  [
    'cases.csv',
    'summary.csv',
    'progress.jsonl',
    ...readdirSync(space.path(`${out}/reports`)).map((name) => `reports/${name}`),
  ].map((name) => [name, space.text(`${out}/${name}`)]);

/** Runs, changes the files and runs again. The results must be those of a fresh run, and only the cases named be computed. */
async function rerun(changes, { files, ...options } = {}) {
  const space = project({ ...fleetFiles, ...files });
  await space.run('p.yaml', 'out');
  for (const [name, content] of Object.entries(changes))
    if (content === null) space.remove(name);
    else space.write(name, content);
  const ran = new Set();
  hooks.onStage = (part) => void ran.add(part);
  await space.run('p.yaml', 'out', options);
  hooks.onStage = undefined;
  await space.run('p.yaml', 'fresh', options);
  expect(results(space, 'out')).toEqual(results(space, 'fresh'));
  const { computed } = space.json('out/run.json').study.rerun;
  expect(computed.flatMap(({ cases }) => cases)).toEqual(expect.arrayContaining([...ran]));
  return { space, why: Object.fromEntries(computed.map(({ because, cases }) => [because, cases])) };
}

const [header, ...rows] = log.trim().split('\n');
const withStages = (stages) => ({ ...fleetPipeline, stages: { ...fleetPipeline.stages, ...stages } });

it.each([
  ['nothing', {}, {}],
  ['a file that is written again', { 'lab/a.csv': 'a' }, {}],
  ['the order of the rows', { 'lab/log.csv': [header, ...rows.toReversed()].join('\r\n') }, {}],
  ['a comment', { 'p.yaml': `# A remark\n${JSON.stringify(fleetPipeline, null, 1)}` }, {}],
  ['a row', { 'lab/log.csv': `${log}S-10,2024-05-01,900,f.csv\n` }, { 'its rows changed': ['S-10'] }],
  [
    'a part that sorts first',
    { 'lab/log.csv': `${log}A-1,2024-05-01,0,f.csv\n` },
    { 'it had no result': ['A-1'] },
  ],
  ['a part that is gone', { 'lab/log.csv': log.replace(/S-9.*\n/g, '') }, {}],
  ['a file', { 'lab/c.csv': 'x' }, { 'lab/c.csv changed': ['S-9'] }],
  ['a file that is gone', { 'lab/c.csv': null }, { 'lab/c.csv changed': ['S-9'] }],
  ['a page that is gone', { 'out/reports/S-11.html': null }, { 'its page is missing': ['S-11'] }],
  ['a unit', { 'lab/log.csv': log.replace('(h)', '(days)') }, { "the table's columns changed": all }],
  ['a stage', { 'p.yaml': withStages({ more: echo({ text: 'S-9' }) }) }, { 'the stage more changed': all }],
])('after a change of %s, computes only what it touches', async (_, changes, expected) => {
  expect((await rerun(changes)).why).toEqual(expected);
});

it('counts a setting, the version and a plugin as changes', async () => {
  const { space, why } = await rerun({}, { set: ['stress=5'] });
  expect(why).toEqual({ 'the variable stress changed': all });
  expect(space.notices).toEqual([
    'Keeping 0 unchanged cases, and computing 3:\n  S-9, S-10 and S-11: the variable stress changed',
  ]);
  expect((await rerun({}, { version: '9' })).why).toEqual({ 'the version of Raystress changed': all });
  const files = {
    'p.yaml': { ...fleetPipeline, plugins: ['./mine.mjs'] },
    'mine.mjs': `import './helper.mjs';
      export const stages = [{ name: 'my/own', summary: '', inputs: {}, params: {}, output: { name: 'x' }, run() {} }];`,
    'helper.mjs': '',
  };
  expect((await rerun({ 'helper.mjs': '1;' }, { files })).why).toEqual({
    'the plugin ./mine.mjs changed': all,
  });
});

it('sees a file that the cases share, though only the first read it, and one that a pattern now matches', async () => {
  const shared = { 'p.yaml': withStages({ common: { use: 'test/read', with: { file: 'lab/f.csv' } } }) };
  expect((await rerun({ 'lab/f.csv': 'x' }, { files: shared })).why).toEqual({ 'lab/f.csv changed': all });
  const scans = { each: { files: '${vars.part}/*.csv' }, use: 'test/read', with: { file: '${each.file}' } };
  const files = {
    'p.yaml': withStages({ scans }),
    ...Object.fromEntries(all.map((part) => [`${part}/1.csv`, ''])),
  };
  expect((await rerun({ 'S-10/2.csv': '' }, { files })).why).toEqual({
    'the files that match S-10/*.csv changed': ['S-10'],
  });
});

it('computes again a case that had an error, one that another now spoils, and one that told its lines', async () => {
  const lacking = { 'lab/log.csv': `${log}S-10,2024-05-01,900,g.csv\n` };
  expect((await rerun({ 'lab/g.csv': 'g' }, { files: lacking })).why).toEqual({
    'it had an error': ['S-10'],
  });
  const table = { ...fleetPipeline.study.table, ownFiles: [{ column: 'survey' }] };
  const owning = { 'p.yaml': { ...fleetPipeline, study: { ...fleetPipeline.study, table } } };
  expect((await rerun({ 'lab/log.csv': `${log}S-11,2024-05-01,9,a.csv\n` }, { files: owning })).why).toEqual({
    'its rows changed': ['S-9', 'S-11'],
  });
  const telling = { 'p.yaml': { ...fleetPipeline, vars: { ...fleetPipeline.vars, tellsLines: true } } };
  expect((await rerun({ 'lab/log.csv': log.replace('S-11', '\nS-11') }, { files: telling })).why).toEqual({
    'the lines of its rows changed': ['S-9', 'S-11'],
  });
});

it('goes on after an interruption and after a log that did not load, and starts again only if told', async () => {
  const space = project(fleetFiles);
  const onProgress = (done) => {
    if (done === 2) throw new Error('stopped');
  };
  await expect(space.run('p.yaml', 'out', { onProgress })).rejects.toThrow('stopped');
  await space.run('p.yaml', 'out');
  expect(space.json('out/run.json').study.rerun.kept).toBe(2);
  space.write('lab/log.csv', 'nonsense');
  await expect(space.run('p.yaml', 'out')).rejects.toThrow('no header');
  expect(space.has('out/cases.csv')).toBe(false);
  space.write('lab/log.csv', log);
  await space.run('p.yaml', 'out');
  expect([space.json('out/run.json').study.rerun.kept, space.text('out/reports/S-9.html')]).toEqual([
    3,
    'S-9: p',
  ]);
  await space.run('p.yaml', 'out', { restart: true });
  expect(space.json('out/run.json').study.rerun).toBeUndefined();
});
