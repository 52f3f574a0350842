// How the built command starts where addresses are limited.
import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { cli, installed } from './support/installed.js';

const survey = `stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  data: { use: simulate/dispersion, in: { forward: forward }, with: { directions: [0], frequencies: [10] } }
`;

it.runIf(process.platform === 'linux')(
  'solves a survey with 8 GB of addresses, and keeps its output and exit code',
  () => {
    const { folder } = installed({ 'p.yaml': `${survey}expect: [{ value: data.velocity_m_s.0, max: 100 }]` });
    const limited = [
      '-c',
      'ulimit -v 8000000 && exec "$@"',
      'sh',
      process.execPath,
      cli,
      'run',
      'p.yaml',
      '--json',
    ];
    const { status, stdout } = spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' });
    expect([status, JSON.parse(stdout).status]).toEqual([1, 'failed']);
  },
);
