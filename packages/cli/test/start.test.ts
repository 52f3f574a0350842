// How the built command starts: from its compiled code or without it, and where addresses are limited.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli, installed } from './support/installed.js';

const dist = join(cli, '../..');
const survey = `stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  data: { use: simulate/dispersion, in: { forward: forward }, with: { directions: [0], frequencies: [10] } }
`;

it.each(['command', 'packages'])('has compiled code for %s.cjs that this engine takes', (name) => {
  const check = `const [source, cache] = process.argv.slice(1).map((file) => fs.readFileSync(file));
    process.exit(Number(new vm.Script(source.latin1Slice(), { cachedData: cache.subarray(0, -128) }).cachedDataRejected))`;
  const files = ['cjs', 'cache'].map((ending) => join(dist, `${name}.${ending}`));
  expect(spawnSync(process.execPath, ['-e', check, ...files]).status).toBe(0);
});

it('does without compiled code that is damaged, or whose script was edited', () => {
  const { path } = installed();
  cpSync(dist, path('dist'), { recursive: true, filter: (file) => !file.endsWith('.d.ts') });
  cpSync(join(dist, '../package.json'), path('package.json'));
  symlinkSync(join(dist, '../node_modules'), path('node_modules'));
  writeFileSync(
    path('dist/packages.cache'),
    readFileSync(path('dist/packages.cache')).fill(0, 400_000, 404_096),
  );
  // The engine itself compares only the lengths.
  const script = path('dist/command.cjs');
  writeFileSync(script, readFileSync(script, 'latin1').replace('list the stages', 'LIST THE STAGES'));
  const run = (...args) =>
    spawnSync(process.execPath, [path('dist/cli/main.js'), ...args], { encoding: 'utf8' });
  expect(run('--help').stdout).toContain('LIST THE STAGES');
  expect(run('stages').stdout).toContain('invert/bayes');
});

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
