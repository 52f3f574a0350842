import { expect, it, vi } from 'vitest';
import { echo, project } from './support/project.js';

vi.mock('../src/study/pool.js', () => import('./support/pool.js'));

const errorOf = (files) => {
  const space = project(files);
  return space.load('p.yaml').then(
    () => 'it loaded',
    ({ message }) => message.replaceAll(`${space.folder}/`, ''),
  );
};

it('merges the sections, and takes each path from the file that wrote it', async () => {
  const plugin = `export const stages = [{ name: 'lab/one', summary: '', inputs: {}, params: {},
    output: { name: 'one', toJson: (value) => value }, run: () => ({ n: 1 }) }];`;
  const space = project({
    'lab/plugin.mjs': plugin,
    'lab/a.csv': 'lab',
    'a.csv': 'top',
    'lab/deep/a.csv': 'deep',
    'lab/deep/base.yaml': { plugins: ['../plugin.mjs'], vars: { deep: 'a.csv', stress: 1 } },
    'lab/lab.yaml': {
      name: 'not this',
      include: 'deep/base.yaml',
      plugins: ['./plugin.mjs'],
      vars: { mine: 'a.csv', theirs: 'a.csv', set: 'a.csv', stress: 2 },
      stages: {
        written: echo({ file: 'a.csv', stress: '${vars.stress}' }),
        theirs: echo({ file: '${vars.theirs}' }),
        set: echo({ file: '${vars.set}' }),
        scan: { each: { files: '{n}.csv' }, ...echo({ file: '${each.file}' }) },
        listed: { each: { items: ['a.csv'] }, ...echo() },
      },
      expect: [{ value: 'written.stress', equals: 2 }],
    },
    'p.yaml': {
      include: ['lab/deep/base.yaml', 'lab/lab.yaml'],
      vars: { theirs: 'a.csv' },
      stages: {
        mine: echo({ file: '${vars.mine}' }),
        deep: echo({ file: '${vars.deep}' }),
        follows: { each: 'listed', ...echo({ file: '${each.item}' }) },
        one: { use: 'lab/one' },
      },
      expect: [{ value: 'one.n', equals: 1 }],
    },
  });
  const { results, checks, name } = await space.run('p.yaml', 'out', { set: ['set=a.csv'] });
  const ids = ['written', 'theirs', 'set', 'scan-a', 'mine', 'deep', 'follows-a'];
  expect(ids.map((id) => results[id].read).join(' ')).toBe('lab top top lab lab deep lab');
  expect([name, ...checks.map(({ passed }) => passed)]).toEqual(['p', true, true]);
  expect(Object.keys(space.json('out/run.json').pipeline.included)).toEqual([
    'lab/deep/base.yaml',
    'lab/lab.yaml',
  ]);
});

const stage = 'stages:\n  it: { use: test/echo }\n';

it.each([
  [{ 'a.yaml': 'stages:\n  b: { use: test/ehco }' }, 'a.yaml:2:13: unknown stage "test/ehco"'],
  [{ 'a.yaml': 'expect:\n  - { value: no.x, min: 0 }' }, 'a.yaml:2:14: unknown stage id "no"'],
  [{ 'a.yaml': 'plugins: [./gone.mjs]' }, 'a.yaml:1:11: plugin "./gone.mjs" cannot be loaded'],
  [{ 'a.yaml': 'varz: {}' }, 'a.yaml:1:1: unknown key "varz"'],
  [{ 'a.yaml': 'vars: { a: 1, a: 2 }' }, 'a.yaml:1:15: duplicate key "a"'],
  [{ 'a.yaml': 'vars: [' }, 'a.yaml:1:8: not valid YAML'],
  [{ 'a.yaml': 'study: { matrix: { a: [1] } }' }, 'a.yaml:1:1: an included file cannot have a study'],
  [{ 'a.yaml': stage }, 'p.yaml:3:3: duplicate stage id "it": it is at a.yaml:2:3 too'],
  [{}, 'p.yaml:1:10: cannot read "a.yaml": there is no such file.'],
  [
    { 'a.yaml': 'include: b/../p.yaml' },
    'a.yaml:1:10: these files form a cycle: p.yaml includes a.yaml includes p.yaml.',
  ],
  [
    { 'a.yaml': 'include: [b.yaml, c.yaml]', 'b.yaml': 'vars: { x: 1 }', 'c.yaml': 'vars: { x: 2 }' },
    'c.yaml:1:9: "x" has another value at b.yaml:1:9',
  ],
])('locates the fault in %j', async (files, message) => {
  expect(await errorOf({ 'p.yaml': `include: a.yaml\n${stage}`, ...files })).toContain(message);
});

it('does not resume a study whose included file has changed', async () => {
  const space = project({
    'a.yaml': { stages: { it: echo({ share: '${vars.n}' }) } },
    'p.yaml': { include: 'a.yaml', study: { matrix: { n: [1, 2] } } },
  });
  await space.run('p.yaml', 'out');
  space.write('a.yaml', { stages: { it: echo({ stress: '${vars.n}' }) } });
  await expect(space.run('p.yaml', 'out', { resume: true })).rejects.toThrow('an included file has changed');
});
