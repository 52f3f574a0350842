// The build where WebAssembly cannot start.
import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { cli, installed, limited, root } from './support/installed.js';

it('gives the same results to the last bit with --jitless', () => {
  const { folder, contents } = installed({
    'p.yaml': `stages:
  material: { use: material/murnaghan, with: { preset: aa7075-t651 } }
  forward: { use: forward/exact, in: { material: material } }
  profile: { use: profile/check-mark, with: { surface: -250, peak: -450, peakDepth: 0.2, zeroDepth: 0.8 } }
  data:
    use: simulate/dispersion
    in: { forward: forward, profile: profile }
    with: { directions: [30], frequencies: [4, 10, 40] }
`,
  });
  for (const [out, ...options] of [['usual'], ['jitless', '--jitless']])
    expect(
      spawnSync(process.execPath, [...options, cli, 'run', 'p.yaml', '--out', out], { cwd: folder }).status,
    ).toBe(0);
  expect(contents('jitless')).toEqual(contents('usual'));
});

it.runIf(process.platform === 'linux')(
  'gives the same verdicts to the last bit with 4 GB of addresses',
  () => {
    const { folder, command, contents } = installed();
    const run = ['run', `${root}pipelines/shaft.yaml`, '--out'];
    expect(command(...run, 'usual').status).toBe(0);
    expect(limited(4, [cli, ...run, 'limited'], folder).status).toBe(0);
    expect(contents('limited')).toEqual(contents('usual'));
  },
);
