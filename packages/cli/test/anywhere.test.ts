// The build where WebAssembly cannot start, addresses are few, or Node has options.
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

const scanOf = (file, params) => ({
  stages: {
    line: {
      use: 'read/waveforms',
      with: {
        file: `${root}packages/readers/test/fixtures/${file}`,
        positions: [2, 3, 5],
        direction: 0,
        ...params,
      },
    },
  },
});

it.runIf(process.platform === 'linux')('reads HDF5, and names its faults, with 4 GB of addresses', () => {
  const { folder, command, contents } = installed({
    'p.yaml': scanOf('scans/awkward-starts.h5', { variable: 'keysight.shot*' }),
    'lzf.yaml': scanOf('scans/awkward.h5', { variable: 'lzf', sampleRate: 250 }),
  });
  expect(command('run', 'p.yaml', '--out', 'usual').status).toBe(0);
  expect(limited(4, [cli, 'run', 'p.yaml', '--out', 'limited'], folder)).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(contents('limited')).toEqual(contents('usual'));
  const { status, stderr } = limited(4, [cli, 'run', 'lzf.yaml'], folder);
  expect([status, stderr]).toEqual([2, expect.stringContaining('.h5: /lzf is compressed with lzf')]);
});

it('blames --jitless, not the file, for HDF5 that it cannot read', () => {
  const { folder } = installed({ 'p.yaml': scanOf('scan.h5') });
  const run = spawnSync(process.execPath, ['--jitless', cli, 'run', 'p.yaml'], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect([run.status, run.stderr]).toEqual([2, expect.stringContaining('which --jitless turns off')]);
});

const study = `${root}examples/compare-models.yaml`;

it.runIf(process.platform === 'linux')("starts only those of a study's workers that fit in 4 GB", () => {
  const { folder, command, text } = installed();
  expect(command('run', study, '--workers', '1', '--out', 'usual').status).toBe(0);
  const { status, stderr } = limited(4, [cli, 'run', study, '--workers', '6', '--out', 'limited'], folder);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/leaves room for [1-5] of 6 workers/)]);
  expect(text('limited/cases.csv')).toBe(text('usual/cases.csv'));
});

it("gives a study's workers Node's options", () => {
  const { folder, csv } = installed({
    'mark.cjs': 'globalThis.mark = 7;',
    'plugin.mjs': `export const stages = [{
      name: 'my/options', summary: 'What the thread was started with.', inputs: {}, params: {},
      output: { name: 'options', toJson: (value) => value },
      run: () => ({ mark: globalThis.mark, gc: typeof gc }),
    }];`,
    's.yaml': {
      plugins: ['./plugin.mjs'],
      vars: { seed: 1 },
      stages: { it: { use: 'my/options' } },
      study: { matrix: { seed: [1] }, collect: { mark: 'it.mark', gc: 'it.gc' } },
    },
  });
  const options = ['--require', './mark.cjs', '--expose-gc', '--max-old-space-size=900'];
  const run = spawnSync(process.execPath, [...options, cli, 'run', 's.yaml'], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(run.status, run.stderr).toBe(0);
  expect(csv('out/s/cases.csv')).toMatchObject([{ mark: 7, gc: 'function' }]);
});
