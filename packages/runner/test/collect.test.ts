import { defineStage, param } from '@raystress/core';
import { expect, it, vi } from 'vitest';
import { host } from './support/host.js';
import { echo, project } from './support/project.js';

vi.mock('../src/study/pool.js', () => import('./support/pool.js'));

host.stages.push(
  defineStage({
    name: 'test/profile',
    summary: 'Lists of some length, and nested fields.',
    inputs: {},
    params: { n: param.integer('The length.') },
    output: {
      name: 'lists',
      fields: ['depth', 'stress', 'interval', 'budget', 'notes', 'peak'],
      shapes: {
        depth: ['value'],
        stress: ['value'],
        interval: ['value'],
        budget: { total: 'value', shares: { '*': 'value' } },
        notes: [{ code: 'value' }],
      },
      aliases: { 'interval.low': 'interval.0' },
      labels: { 'interval.0': { label: 'Earliest' } },
      toJson: (value) => value,
    },
    run(_, { n }) {
      const depth = Array.from({ length: n }, (__, i) => i / 10);
      const budget = n > 1 ? { total: n, shares: { noise: 0.5 } } : null;
      return {
        depth,
        stress: depth.map((z) => -100 * n + z),
        interval: [n, null],
        budget,
        notes: [],
        peak: n,
      };
    },
  }),
);

const stages = {
  it: { use: 'test/profile', with: { n: '${vars.n}' } },
  loop: { each: { items: [1, 3] }, use: 'test/profile', with: { n: '${each.item}' } },
  loose: echo(),
};
const studyOf = (collect, rest = {}) =>
  project({ 'p.yaml': { stages, study: { matrix: { n: [1, 3] }, collect }, ...rest } });
const collect = {
  z: 'it.depth',
  peaks: 'loop.peak',
  s: 'it.stress',
  low: 'it.interval.low',
  noise: 'it.budget.shares.noise',
};

it('writes lists as a long table, side by side where they are equally long', async () => {
  const space = studyOf(collect);
  const { study } = await space.run('p.yaml', 'out');
  expect(space.text('out/lists.csv').split('\n')).toEqual([
    'n,item,z,peaks,s',
    ...['1,0,0,,-100', '1,0,,1,', '1,1,,3,'],
    ...['3,0,0,,-300', '3,1,0.1,,-299.9', '3,2,0.2,,-299.8', '3,0,,1,', '3,1,,3,'],
    '',
  ]);
  expect(space.text('out/cases.csv')).toBe('n,low,noise,status,warnings,cause\n1,1,,ok,0,\n3,3,0.5,ok,0,\n');
  expect(Object.keys(study.groups[0].spreads)).toEqual(['low', 'noise']);
  expect(study.labels.low.label).toBe('Earliest');
});

it('gives the same lists after a resume, and from merged shards', async () => {
  const space = studyOf(collect);
  await space.run('p.yaml', 'whole');
  for (const index of [1, 2]) await space.run('p.yaml', `shard-${index}`, { shard: { index, count: 2 } });
  await space.merge(['shard-2', 'shard-1'], 'merged');
  const stop = (done) => {
    if (done === 1) throw new Error('stopped');
  };
  await expect(space.run('p.yaml', 'resumed', { onProgress: stop })).rejects.toThrow('stopped');
  await space.run('p.yaml', 'resumed', { resume: true });
  for (const folder of ['merged', 'resumed']) expect(space.contents(folder)).toEqual(space.contents('whole'));
});

it.each([
  ['it.budget.totl', '"it.budget" has no field "totl". Did you mean "total"?'],
  ['it.budget.shares.noise.sd', '"it.budget.shares.noise" has no field "sd". It is a single value.'],
  ['it.peak.0', '"it.peak" has no field "0"'],
  ['it.interval.lwo', 'Did you mean "low"?'],
  ['it.notes.code', 'It is a list: pick an item by its number'],
  ['loop-3.notes.0.cdoe', '"loop-3.notes.0" has no field "cdoe"'],
  ['loop-2.peak', 'unknown stage id "loop-2"'],
])('refuses %s before anything runs, in collect and in expect', async (value, message) => {
  await expect(studyOf({ x: value }).load('p.yaml')).rejects.toThrow(message);
  await expect(studyOf({}, { expect: [{ value, min: 0 }] }).load('p.yaml')).rejects.toThrow(message);
});

it.each([
  ['it.budget', 'is a mapping of total, shares'],
  ['it.notes', 'is a list of mappings'],
  ['loop.depth', 'is a list of lists'],
])('refuses to collect %s before anything runs', async (address, message) => {
  await expect(studyOf({ x: address }).load('p.yaml')).rejects.toThrow(message);
});

it('finds a wrong address only at run time where a type declares no fields', async () => {
  const { checks } = await studyOf({ x: 'loose.depth_mm.low' }).run('p.yaml', 'out');
  expect(checks[0].message).toContain('loose.depth_mm has no field "low"');
});

it('holds an expectation against every item of a loop, and fails it where there is none', async () => {
  const none = { ...stages.loop, each: { items: [] } };
  const expectations = [
    { value: 'loop.stress', max: -50 },
    { value: 'loop.peak', equals: 1 },
    { value: 'none.peak', min: 0 },
  ];
  const space = project({ 'p.yaml': { stages: { loop: stages.loop, none }, expect: expectations } });
  expect((await space.run('p.yaml', 'out')).checks.map(({ message }) => message)).toEqual([
    undefined,
    'loop-3.peak is 3, expected = 1',
    'none.peak has no items to check',
  ]);
});
