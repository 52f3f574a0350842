// The output folder on Windows and macOS, whose answers are imitated here.
import { readdirSync, symlinkSync, utimesSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Lock } from '../src/output/lock.js';
import { echo, project } from './support/project.js';

const system = vi.hoisted(() => ({ refusals: 0, code: '', answer: '' }));

vi.mock('node:child_process', () => ({ spawnSync: () => ({ stdout: system.answer }) }));
vi.mock('node:fs', async (original) => {
  const fs = await original();
  return {
    ...fs,
    // Node's own realpath leaves the letters as they were asked for.
    realpathSync: Object.assign((path) => path, { native: fs.realpathSync.native }),
    renameSync(from, to) {
      if (from.endsWith('it.json') && system.refusals-- > 0)
        throw Object.assign(new Error('held'), { code: system.code });
      fs.renameSync(from, to);
    },
  };
});

const { platform } = process;
const runOn = (value) => Object.defineProperty(process, 'platform', { value });
afterEach(() => {
  runOn(platform);
  system.refusals = 0;
});

const plain = (text) => ({ stages: { it: echo({ text }) } });

it('protects an input whose path is written in other letters', async () => {
  const space = project({ 'p.yaml': plain('first') });
  await space.run('p.yaml', 'out');
  if (!space.has('OUT')) symlinkSync('out', space.path('OUT'));
  space.write('p.yaml', { stages: { again: { use: 'test/read', with: { file: 'OUT/it.json' } } } });
  await space.run('p.yaml', 'out');
  expect(space.json('out/it.json').text).toBe('first');
  expect(space.json('out/run.json').outputs).toContainEqual(
    expect.objectContaining({ file: 'it.json', input: true }),
  );
});

describe('a file that another program holds', () => {
  it.each(['EBUSY', 'EPERM', 'EACCES'])('is moved once it is let go, after %s', async (code) => {
    const space = project({ 'p.yaml': plain('A') });
    runOn('win32');
    Object.assign(system, { code, refusals: 2 });
    await space.run('p.yaml', 'out');
    expect(space.json('out/it.json').text).toBe('A');
  });

  it('is named if it stays open, and the next run succeeds', async () => {
    const space = project({ 'p.yaml': plain('A') });
    await space.run('p.yaml', 'out');
    space.write('p.yaml', plain('B'));
    Object.assign(system, { code: 'EBUSY', refusals: Infinity });
    await expect(space.run('p.yaml', 'out')).rejects.toThrow(/cannot move .*it\.json .*such as Excel/);
    system.refusals = 0;
    await space.run('p.yaml', 'out');
    expect(space.json('out/it.json').text).toBe('B');
  });
});

describe("a silent claim with a live process's number", () => {
  /** Takes the lock beside a claim of ten seconds ago, made where /proc is not. */
  function lockBeside(on, answer) {
    const space = project();
    const own = new Lock(space.path('out'));
    const [, machine] = readdirSync(space.path('out/.raystress'))[0].split('.');
    own.release();
    const claim = `out/.raystress/lock.${machine}.${process.ppid}..0.id.token`;
    space.write(claim, '');
    utimesSync(space.path(claim), Date.now() / 1000 - 10, Date.now() / 1000 - 10);
    runOn(on);
    system.answer = answer;
    new Lock(space.path('out')).release();
    return space.has(claim);
  }

  it.each([
    ['darwin', '   00:02\n'],
    ['win32', '2\r\n'],
  ])('is cleared on %s if the process is younger', (on, answer) =>
    expect(lockBeside(on, answer)).toBe(false),
  );

  it.each([
    ['darwin', '01-00:00:02\n'],
    ['win32', '86402\r\n'],
  ])('holds on %s if the process is older', (on, answer) =>
    expect(() => lockBeside(on, answer)).toThrow(/in use by another run .* another --out\.$/),
  );

  it('holds, and says how to clear it, if the age cannot be learnt', () =>
    expect(() => lockBeside('darwin', '')).toThrow(/does not say when that process began.*delete .*lock\./));
});
