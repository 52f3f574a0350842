import { cpSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { echo, hooks, project } from './support/project.js';

vi.mock('../src/study/pool.js', () => import('./support/pool.js'));
afterEach(() => void (hooks.onStage = undefined));

const plain = (text, extra = {}) => ({ stages: { it: echo({ text }) }, ...extra });
const study = (text) =>
  plain(`${text} \${vars.n}`, { study: { matrix: { n: [1, 2] }, collect: { text: 'it.text' } } });
const byDefault = { isDefaultFolder: true };
const shard = (index, rest = {}) => ({ shard: { index, count: 2 }, ...rest });

it('gives pipelines of one name a default folder each, which follows them when the project moves', async () => {
  const space = project({
    'old/A/p.yaml': plain('A'),
    'old/B/p.yaml': plain('B'),
    'old/x/B/p.yaml': plain('C'),
  });
  for (const part of ['A', 'B', 'x/B']) await space.run(`old/${part}/p.yaml`, 'old/out/p', byDefault);
  expect(space.notices[0]).toBe(
    "old/out/p belongs to another pipeline, so this one's results go to old/out/B-p.",
  );
  expect(space.text('old/out/p/run.json')).not.toContain(space.path(''));
  renameSync(space.path('old'), space.path('new'));
  rmSync(space.path('new/out/p'), { recursive: true });
  space.write('new/B/p.yaml', plain('B edited'));
  await space.run('new/B/p.yaml', 'new/out/p', byDefault);
  expect(
    readdirSync(space.path('new/out'), { recursive: true }).filter((name) => name.endsWith('it.json')),
  ).toHaveLength(2);
  expect(['B-p', 'B-p-2'].map((name) => space.json(`new/out/${name}/it.json`).text)).toEqual([
    'B edited',
    'C',
  ]);
});

it('keeps the results of each other pipeline, and says where', async () => {
  const space = project({ 'a.yaml': plain('A'), 'b.yaml': plain('B'), 'c.yaml': plain('C!') });
  for (const file of ['a.yaml', 'b.yaml']) await space.run(file, 'out');
  await expect(space.run('c.yaml', 'out')).rejects.toThrow('told to fail');
  expect(space.notices.at(-1)).toBe(
    'Earlier results are kept in out/stale (a.yaml) and out/stale-2 (b.yaml).',
  );
  expect([space.has('out/it.json'), space.json('out/run.json').status]).toEqual([false, 'error']);
  await space.run('b.yaml', 'out');
  expect([space.json('out/stale/it.json').text, space.has('out/stale-2')]).toEqual(['A', false]);
});

it('keeps the last results that passed, and no pile of those that did not', async () => {
  const space = project();
  for (const text of ['good', 'worse', 'worst']) {
    space.write('p.yaml', plain(text, { expect: [{ value: 'it.text', equals: 'good' }] }));
    await space.run('p.yaml', 'out');
  }
  expect(readdirSync(space.path('out'))).toEqual(['it.json', 'run.json', 'stale']);
  expect(space.json('out/stale/it.json').text).toBe('good');
});

it('lets a study with errors replace nothing but its own copy', async () => {
  const space = project({ 'p.yaml': study('A') });
  await space.run('p.yaml', 'out');
  hooks.onStage = () => expect.fail('the share is not mounted');
  for (let time = 0; time < 2; time++) expect((await space.run('p.yaml', 'out')).exitCode).toBe(3);
  expect([space.json('out/stale/run.json').status, space.has('out/stale-2')]).toEqual(['ok', false]);
});

it('leaves results alone for a mistyped name, but not once their own pipeline is gone', async () => {
  const space = project({ 'p.yaml': plain('A') });
  await space.run('p.yaml', 'out');
  for (const typo of ['p.yml', 'elsewhere/p.yaml'])
    await expect(space.run(typo, 'out')).rejects.toThrow('cannot read');
  expect([space.json('out/run.json').status, space.has('out/it.json')]).toEqual(['ok', true]);
  rmSync(space.path('p.yaml'));
  await expect(space.run('p.yaml', 'out')).rejects.toThrow('cannot read');
  expect([space.json('out/run.json').status, space.has('out/stale/it.json')]).toEqual(['error', true]);
});

it('never moves or deletes a result that is now an input, even when the pipeline fails to load', async () => {
  const reading = (file) => ({ stages: { next: echo({ file }) } });
  const space = project({ 'p.yaml': plain('A') });
  await space.run('p.yaml', 'out');
  space.write('p.yaml', reading('out/it.json'));
  await space.run('p.yaml', 'out');
  await expect(space.run('p.yaml', 'out', { set: ['typo=1'] })).rejects.toThrow('unknown variable');
  expect(space.json('out/it.json').text).toBe('A');
  space.write('p.yaml', reading('out/stale/next.json'));
  await space.run('p.yaml', 'out');
  expect(space.has('out/stale/next.json')).toBe(true);
});

it('keeps a finished study whole when another is merged into its folder', async () => {
  const space = project({ 'a.yaml': study('A'), 'b.yaml': study('B') });
  await space.run('a.yaml', 'out');
  const before = ['cases.csv', 'progress.jsonl'].map((name) => space.text(`out/${name}`));
  for (const index of [1, 2]) await space.run('b.yaml', `s${index}`, shard(index));
  for (let time = 0; time < 2; time++) await space.merge(['s1', 's2'], 'out');
  expect(['cases.csv', 'progress.jsonl'].map((name) => space.text(`out/stale/${name}`))).toEqual(before);
  expect([space.text('out/cases.csv'), space.has('out/stale-2')]).toEqual([
    expect.stringContaining('B 2'),
    false,
  ]);
});

it('lets no earlier cases pass for those of a shard or a resumed study that failed', async () => {
  const space = project({ 'p.yaml': study('A') });
  for (const index of [1, 2]) await space.run('p.yaml', `s${index}`, shard(index));
  space.write('p.yaml', study('edited'));
  await expect(space.run('p.yaml', 's1', shard(1, { resume: true }))).rejects.toThrow('file has changed');
  expect([space.json('s1/run.json').status, space.has('s1/cases.csv')]).toEqual(['error', false]);
  await expect(space.merge(['s1', 's2'], 'out')).rejects.toThrow('ended in an error');
  space.write('p.yaml', study('A'));
  hooks.onStage = () => expect.fail('a case was run twice');
  await space.run('p.yaml', 's1', shard(1, { resume: true }));
  expect((await space.merge(['s1', 's2'], 'out')).exitCode).toBe(0);
});

it('joins cases of different versions only when told to, and records which is which', async () => {
  const space = project({ 'p.yaml': study('A') });
  await space.run('p.yaml', 's1', shard(1));
  await space.run('p.yaml', 's2', shard(2, { version: '2.0.0' }));
  const refusal = /versions 1.0.0 and 2.0.0 .* --mix-versions/;
  await expect(space.merge(['s1', 's2'], 'out')).rejects.toThrow(refusal);
  const { warnings } = await space.merge(['s2', 's1'], 'out', { mixVersions: true });
  expect(warnings).toEqual(['the cases come from several versions of Raystress: 1.0.0 and 2.0.0']);
  const mixed = space.text('out/progress.jsonl');
  space.write('part/progress.jsonl', mixed.replace(/.*\n$/, ''));
  const later = { version: '2.0.0', resume: true };
  await expect(space.run('p.yaml', 'part', later)).rejects.toThrow(refusal);
  await space.run('p.yaml', 'part', { ...later, mixVersions: true });
  expect(space.text('part/progress.jsonl')).toBe(mixed);
});

it("respects another machine's lock until it has been silent for a minute", async () => {
  const claim = 'out/.raystress/lock.elsewhere.1.1.0.id.token';
  const space = project({ 'p.yaml': plain('A'), [claim]: '' });
  await expect(space.run('p.yaml', 'out')).rejects.toThrow('in use by another run on another machine');
  utimesSync(space.path(claim), Date.now() / 1000 - 61, Date.now() / 1000 - 61);
  await space.run('p.yaml', 'out');
  expect(readdirSync(space.path('out'))).toEqual(['it.json', 'run.json']);
});

it('publishes nothing once its lock has been taken', async () => {
  const space = project({ 'p.yaml': plain('A') });
  hooks.onStage = () => rmSync(space.path('out/.raystress'), { recursive: true });
  await expect(space.run('p.yaml', 'out')).rejects.toThrow('taken over by another run');
  expect(readdirSync(space.path('out'))).toEqual(['run.json']);
});

it("writes through no link, and into no folder of someone's own", async () => {
  const stages = { ...study('A').stages, page: { use: 'test/page' } };
  const space = project({
    'p.yaml': { stages, study: { ...study('A').study, reports: true } },
    'a.yaml': plain('A'),
  });
  await space.run('a.yaml', 'out');
  cpSync(space.path('out'), space.path('copy'), { recursive: true });
  renameSync(space.path('copy'), space.path('out/stale'));
  mkdirSync(space.path('mine'));
  symlinkSync(space.path('mine'), space.path('out/reports'));
  await expect(space.run('p.yaml', 'out')).rejects.toThrow('reports would be overwritten');
  await space.run('a.yaml', 'out');
  expect([readdirSync(space.path('mine')), space.has('out/stale/it.json')]).toEqual([[], true]);
});

it('turns a result to JSON once, for its file and its expectations', async () => {
  const space = project({ 'p.yaml': plain('A', { expect: [{ value: 'it.text', equals: 'A' }] }) });
  hooks.conversions = 0;
  await space.run('p.yaml', 'out');
  expect(hooks.conversions).toBe(1);
});
