// Real processes and threads, with stages that misbehave.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { loadPipeline, runPipeline } from '@raystress/runner';
import { expect, it, vi } from 'vitest';
import { bareHost, cli, installed } from './support/installed.js';

// A stage misbehaves as its parameter says, for as long as the file "faulty" lies beside it.
const plugin = `import { execSync } from 'node:child_process';
import { appendFileSync, existsSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
const beside = (name) => new URL(name, import.meta.url);
const acts = {
  exit: () => process.exit(0),
  die: () => process.reallyExit(7),
  spin() { for (;;); },
  allocate: () => new ArrayBuffer(2 ** 50),
  late: () => void setTimeout(() => { globalThis.isThrown = true; throw new Error('too late'); }, 50),
  async wait() { for (let i = 0; i < 100 && !globalThis.isThrown; i++) await sleep(10); },
  reject: () => void Promise.reject(new Error('left behind')),
  async hold() { while (existsSync(beside('faulty'))) await sleep(20); },
  print() { console.info('info'); process.stdout.write('stream'); writeSync(1, 'raw'); execSync('echo child', { stdio: 'inherit' }); },
};
export const stages = [{
  name: 'test/act', summary: 'Test.', inputs: {}, params: { act: { schema: { type: 'string' } } },
  output: { name: 'value', toJson: (value) => value },
  async run(_, { act }) {
    appendFileSync(beside('calls.log'), act + ' ');
    if (existsSync(beside('faulty'))) await acts[act]?.();
    return { act: act.repeat(500) };
  },
}];`;

function acting(...acts) {
  const pipeline = {
    plugins: ['./plugin.mjs'],
    vars: { act: acts[0] },
    stages: { it: { use: 'test/act', with: { act: '${vars.act}' } } },
  };
  const study = { matrix: { act: acts }, collect: { value: 'it.act' } };
  return installed({
    'plugin.mjs': plugin,
    faulty: '',
    'p.yaml': pipeline,
    's.yaml': { ...pipeline, study },
  });
}

it('names a stuck case, stops it at the limit, and runs every lost case again on resuming', async () => {
  const space = acting('spin', 'allocate', 'die', 'fine');
  const stuck = [];
  const onStuck = (name) => stuck.push(name);
  const { checks } = await space.study('s.yaml', 'out', { timeLimit: 1, stuckAfter: 0.5, onStuck });
  expect(stuck).toContain('act=spin');
  expect(checks.map(({ message }) => message)).toEqual([
    'act=spin: it took longer than the time limit of 1 s',
    expect.stringContaining('allocation failed'),
    'act=die: its worker stopped: it exited with code 7',
    undefined,
  ]);
  space.remove('faulty');
  space.remove('calls.log');
  expect((await space.study('s.yaml', 'out', { resume: true })).exitCode).toBe(0);
  expect(space.text('calls.log')).toBe('spin allocate die ');
});

it('charges a late error to the case that caused it', async () => {
  const { checks } = await acting('late', 'wait', 'reject').study('s.yaml', 'out');
  expect(checks.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^act=late: .*uncaught: too late \(at .*plugin\.mjs:10\)$/),
    undefined,
    expect.stringMatching(/^act=reject: a stage left an error uncaught: left behind \(at .*:12\)$/),
  ]);
});

it('prints only JSON with --json, whatever a plugin prints, and for a usage error too', () => {
  const space = acting('print');
  const { stdout, stderr } = space.command('run', 's.yaml', '--shard', '1/2', '--json');
  expect(JSON.parse(stdout).status).toBe('ok');
  for (const word of ['info', 'stream', 'raw', 'child']) expect(stderr).toContain(word);
  expect(JSON.parse(space.command('merge', '--json', '--out', 'x', '--wokers').stdout)).toMatchObject({
    exitCode: 2,
    errors: [expect.stringContaining("unknown option '--wokers'")],
  });
});

it('records the error when a stage exits', () => {
  const space = acting('exit');
  expect(space.command('run', 'p.yaml', '--junit', 'junit.xml').status).toBe(3);
  expect(space.json('out/p/run.json')).toMatchObject({ status: 'error', exitCode: 3 });
  expect([space.text('junit.xml'), space.has('out/p/.raystress')]).toEqual([
    expect.stringContaining('process.exit(0)'),
    false,
  ]);
});

it.runIf(process.platform === 'linux')(
  'gives one error for a folder with no room, in a run and in a study',
  () => {
    const space = acting('fine', 'good');
    for (const file of ['p.yaml', 's.yaml']) {
      const limited = [
        '-c',
        'ulimit -f 3; exec "$@"',
        'sh',
        process.execPath,
        cli,
        'run',
        file,
        '--out',
        'out',
      ];
      expect(spawnSync('sh', limited, { cwd: space.folder, encoding: 'utf8' })).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('cannot write out: a file would be larger than the system allows'),
      });
      expect(space.json('out/run.json').status).toBe('error');
    }
  },
);

it('keeps a second run out of a folder in use, until the first is killed', async () => {
  const space = acting('hold');
  space.write('other/p.yaml', { ...space.json('p.yaml'), plugins: ['../plugin.mjs'], vars: { act: 'fine' } });
  const child = spawn(process.execPath, [cli, 'run', 'p.yaml'], { cwd: space.folder });
  const other = await loadPipeline(space.path('other/p.yaml'), bareHost);
  try {
    await vi.waitFor(() => expect(space.has('calls.log')).toBe(true), { timeout: 60_000 });
    await expect(runPipeline(other, space.path('out/p'))).rejects.toThrow(
      `in use by another run (process ${child.pid})`,
    );
    expect(space.command('run', 'other/p.yaml').stdout).toContain('Results: out/other-p');
  } finally {
    child.kill('SIGKILL');
  }
  await once(child, 'exit');
  expect((await runPipeline(other, space.path('out/p'))).exitCode).toBe(0);
});
