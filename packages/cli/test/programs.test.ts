// Stages that are other programs, under the command and its workers.
import { spawn, spawnSync } from 'node:child_process';
import { expect, it, vi } from 'vitest';
import { cli, installed, limited } from './support/installed.js';

const model = `import { appendFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
appendFileSync('pids', process.pid + '\\n');
// It would outlive its input.
setTimeout(() => {}, 200000);
for await (const line of createInterface({ input: process.stdin })) {
  const { id, method, params: { points, parameters: { v } } } = JSON.parse(line);
  if (v === 13) for (appendFileSync('hanging', ''); ; );
  if (v === 7) throw new Error('unlucky');
  const result = method === 'describe' ? { protocol: 1, methods: ['velocities'] } : { velocities: points.frequency.map(() => v) };
  console.log(JSON.stringify({ id, result }));
}`;
const stages = {
  forward: {
    use: 'forward/program',
    with: { interpreter: process.execPath, script: 'model.mjs', parameters: { v: '${vars.v}' } },
  },
  profile: { use: 'profile/random' },
  data: {
    use: 'simulate/dispersion',
    in: { forward: 'forward', profile: 'profile' },
    with: { directions: [0], frequencies: [5] },
  },
};

function project(v) {
  const space = installed({
    'model.mjs': model,
    'p.yaml': { vars: { v: v[0] }, stages },
    's.yaml': { stages, study: { matrix: { v }, collect: { found: 'data.velocity_m_s.0' } } },
  });
  const pids = () => space.text('pids').trim().split('\n');
  const running = () =>
    spawnSync('ps', ['-o', 'stat=', '-p', pids().join()], { encoding: 'utf8' }).stdout.match(/^\s*[^Z\s]/gm);
  const leavesNothing = () => vi.waitFor(() => expect(running()).toBeNull(), { timeout: 30_000 });
  return { ...space, pids, leavesNothing };
}

it('starts one process for each worker, and computes again when the script has changed', async () => {
  const values = [3000, 3001, 3002, 3003, 3004, 3005];
  const space = project(values);
  const found = () => {
    expect(space.command('run', 's.yaml', '--workers', '2').status).toBe(0);
    return space.csv('out/s/cases.csv').map((row) => row.found);
  };
  expect(found()).toEqual(values);
  expect(space.pids()).toHaveLength(2);
  space.write('model.mjs', model.replace('() => v', '() => v + 10'));
  expect(found()).toEqual(values.map((v) => v + 10));
  await space.leavesNothing();
});

it('loses only the cases in which the program crashes or is stopped', async () => {
  const space = project([7, 3000, 13, 3001]);
  const { status, stderr } = space.command('run', 's.yaml', '--workers', '1', '--time-limit', '6');
  expect([status, stderr]).toEqual([3, expect.stringContaining('Error: unlucky')]);
  expect(space.text('out/s/cases.csv')).toMatch(/^3000,3000,ok[^]*time limit[^]*^3001,3001,ok/m);
  await space.leavesNothing();
});

it.each(['SIGINT', 'SIGKILL'])('ends a hung program when the run gets %s', async (signal) => {
  const space = project([13]);
  const run = spawn(process.execPath, [cli, 'run', 'p.yaml'], { cwd: space.folder });
  try {
    await vi.waitFor(() => expect(space.has('hanging')).toBe(true), { timeout: 60_000 });
  } finally {
    run.kill(signal);
  }
  await space.leavesNothing();
});

it.runIf(process.platform === 'linux')('runs in a study with 4 GB of addresses', () => {
  const { folder } = project([3000, 3001, 3002, 3003]);
  const { status, stderr } = limited(4, [cli, 'run', 's.yaml', '--workers', '4'], folder);
  expect(status, stderr).toBe(0);
});

it('never takes skimming points for Rayleigh ones: they are refused, or left out with a warning', () => {
  const space = project([3000]);
  const rows = [5, 10, 20, 40].flatMap((f) =>
    [0, 60, 120].map((angle) => `rayleigh,${angle},${f},,,3000,0.3`),
  );
  const header = 'wave,direction_deg,frequency_MHz,from_mm,to_mm,velocity_m_s,sd_m_s';
  space.write('survey.csv', [header, ...rows, 'skimming,0,3,20,40,6200,1'].join('\n'));
  space.write('p.yaml', {
    vars: { v: 3000 },
    stages: {
      forward: stages.forward,
      data: { use: 'read/dispersion', with: { file: 'survey.csv' } },
      estimate: { use: 'invert/bayes', in: { forward: 'forward', data: 'data' } },
    },
  });
  expect(space.command('run', 'p.yaml').stderr).toMatch(
    /knows only the Rayleigh wave|cannot use the skimming point/,
  );
});
