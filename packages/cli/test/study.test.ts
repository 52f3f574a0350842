import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { exitCodeOf } from '@raystress/core/internal';
import { expect, it, vi } from 'vitest';
import { cli, installed } from './support/installed.js';

// Each call is logged, so that a test can count them. A case waits for as long as a file named after it exists.
const plugin = `import { appendFileSync, existsSync } from 'node:fs';
const beside = (name) => new URL(name, import.meta.url);
const output = { name: 'value', toJson: (value) => value };
const number = { schema: { type: 'number' } };
const work = (name, combine) => ({
  name, summary: 'Test.', inputs: { base: { type: output } }, params: { a: number, seed: number }, output,
  async run({ base }, { a, seed }) {
    while (existsSync(beside('hold-' + seed))) await new Promise((resolve) => setTimeout(resolve, 20));
    appendFileSync(beside('calls.log'), name + ' ' + a + ' ' + seed + '\\n');
    if (a === 13) throw new Error('unlucky <13>');
    if (a === 99) process.exit(1);
    return { value: combine(a, seed) + base.value, sign: seed > 1 ? 'late' : 'early' };
  },
});
export const stages = [
  { name: 'test/base', summary: 'Test.', inputs: {}, params: {}, output,
    run: (_, __, context) => (appendFileSync(beside('calls.log'), 'base\\n'), { value: Number(Buffer.from(context.readFile('base.txt'))) }) },
  work('test/sum', (a, b) => a + b),
  work('test/product', (a, b) => a * b),
];`;

function study(section = {}, extra = {}) {
  return installed({
    'plugin.mjs': plugin,
    'base.txt': '100',
    's.yaml': {
      plugins: ['./plugin.mjs'],
      vars: { model: 'test/sum' },
      stages: {
        base: { use: 'test/base' },
        it: { use: '${vars.model}', in: { base: 'base' }, with: { a: '${vars.a}', seed: '${vars.seed}' } },
      },
      study: {
        matrix: { model: ['test/sum', 'test/product'], a: [2, 3], seed: { from: 1, to: 5, step: 1 } },
        collect: { value: 'it.value', sign: 'it.sign' },
        ...section,
      },
      ...extra,
    },
  });
}
const calls = (space) => space.text('calls.log').trim().split('\n');

async function expectRefusal(job, message) {
  await expect(job).rejects.toThrow(message);
  expect(await job.catch(exitCodeOf)).toBe(2);
}

it('crosses variables and stages, summarises over the seed, and computes what does not vary once', () => {
  const space = study();
  expect(space.command('run', 's.yaml', '--workers', '1')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('20/20 cases\n'),
  });
  expect(space.csv('out/s/cases.csv')[18]).toMatchObject({
    model: 'test/product',
    a: 3,
    seed: 4,
    value: 112,
    status: 'ok',
  });
  expect(space.csv('out/s/summary.csv').slice(0, 3)).toMatchObject([
    {
      model: 'test/sum',
      a: 2,
      quantity: 'value',
      count: 5,
      mean: 105,
      sd: Math.sqrt(2.5),
      median: 105,
      q25: 104,
      q95: 106.8,
    },
    { quantity: 'sign=early', mean: 0.2 },
    { quantity: 'sign=late', mean: 0.8 },
  ]);
  expect(space.text('out/s/study.html')).toContain('<svg');
  expect(calls(space).filter((call) => call === 'base')).toHaveLength(1);
});

it('gives the same bytes for any number of workers, and from merged shards', async () => {
  const space = study();
  const shard = (index, out) => space.study('s.yaml', out, { shard: { index, count: 3 } });
  await space.study('s.yaml', 'one');
  await space.study('s.yaml', 'three', { workers: 3 });
  for (const i of [1, 2]) await shard(i, `shard${i}`);
  expect(space.command('run', space.path('s.yaml'), '--shard', '3/3', '--out', 'shard3').status).toBe(0);
  await expectRefusal(space.merge(['shard3', 'shard1'], 'merged'), 'missing shard 2/3');
  expect(space.command('merge', 'shard3', 'shard1', 'shard2', '--out', 'merged').status).toBe(0);
  expect(space.contents('three')).toEqual(space.contents('one'));
  expect(space.contents('merged')).toEqual(space.contents('one'));
  await expectRefusal(shard(2, 'shard1'), 'its own --out');
  space.write('base.txt', '200');
  await shard(2, 'shard2');
  await expectRefusal(space.merge(['shard1', 'shard2', 'shard3'], 'mixed'), 'base.txt differs');
});

it('records a failing case, even one that kills its worker, and runs the rest', () => {
  const space = study(
    { matrix: undefined, paired: { a: [1, 13, 99, 50, 2], seed: [1, 2, 3, 4, 5] } },
    { expect: [{ value: 'it.value', max: 120 }] },
  );
  expect(space.command('run', 's.yaml', '--workers', '2', '--junit', 'junit.xml').status).toBe(3);
  expect(space.csv('out/s/cases.csv').map(({ status }) => status)).toEqual([
    'ok',
    'error',
    'error',
    'failed',
    'ok',
  ]);
  expect(space.text('out/s/cases.csv')).toContain('unlucky <13>');
  expect(space.text('junit.xml')).toMatch(/tests="5" failures="1" errors="2"[^]*unlucky &#60;13&#62;/);
});

it.runIf(process.platform === 'linux')('draws a progress bar on a terminal', () => {
  const command = `'${process.execPath}' '${cli}' run s.yaml`;
  const { stdout } = spawnSync('script', ['-qec', command, '/dev/null'], {
    cwd: study().folder,
    encoding: 'utf8',
  });
  expect(stdout).toMatch(/={30} 20\/20 cases/);
});

it('checks the summary, and lets --set narrow the sweep', () => {
  const space = study({ expect: [{ value: 'value.median', max: 106 }] });
  expect(space.command('run', 's.yaml')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('model=test/product, a=3: value.median is 109'),
  });
  expect(
    JSON.parse(space.command('run', 's.yaml', '--set', 'a=2', '--json', '--workers', '1').stdout),
  ).toMatchObject({
    exitCode: 0,
    results: { cases: 10 },
  });
});

it('checks a statistic over all the cases at once', () => {
  // The groups' means are 105, 106, 106 and 109.
  const runs = [107, 106].map((max) =>
    study({ expect: [{ value: 'value.mean', max, overall: true }] }).command('run', 's.yaml'),
  );
  expect(runs.map(({ status }) => status)).toEqual([0, 1]);
  expect(runs[1].stderr).toContain('all cases: value.mean is 106.5');
});

it.each(['SIGKILL', 'SIGINT'])(
  'resumes after %s with nothing lost or repeated, unless something changed',
  async (signal) => {
    const space = study({ matrix: { a: [2], seed: { from: 1, to: 12, step: 1 } } });
    space.write('hold-6', '');
    const child = spawn(process.execPath, [cli, 'run', space.path('s.yaml'), '--workers', '1'], {
      cwd: space.folder,
    });
    await vi.waitFor(() => expect(space.text('out/s/progress.jsonl')).toContain('"case":4'), {
      timeout: 60_000,
    });
    child.kill(signal);
    await once(child, 'exit');
    space.remove('hold-6');
    appendFileSync(space.path('out/s/progress.jsonl'), '{"case":5,"exi');
    expect(space.json('out/s/run.json').status).toBe('running');

    const again = (options) => space.study('s.yaml', 'out/s', options);
    await expectRefusal(again(), 'holds 5 cases of an unfinished study');
    await expectRefusal(again({ resume: true, set: ['a=3'] }), '--set has changed');
    for (const [file, name] of [
      ['base.txt', 'base.txt'],
      ['s.yaml', 'the pipeline file'],
      ['plugin.mjs', 'a plugin'],
    ]) {
      const original = space.text(file);
      space.write(file, `${original}\n`);
      await expectRefusal(again({ resume: true }), `${name} has changed`);
      space.write(file, original);
    }

    expect(space.command('run', 's.yaml', '--resume', '--workers', '1').status).toBe(0);
    expect(calls(space).filter((call) => call !== 'base')).toHaveLength(12);
    await space.study('s.yaml', 'whole');
    expect(space.contents('out/s')).toEqual(space.contents('whole'));
  },
);
