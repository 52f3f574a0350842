import { createHash } from 'node:crypto';
import { chmodSync } from 'node:fs';
import { hatFunctions, piecewiseLinearProfile, polynomialProfile, stressFree } from '@raystress/core';
import { expect, it } from 'vitest';
import { profileTable } from '../src/profile-table.js';
import { points, programs, script, velocities } from './support/programs.js';

const stress = (s11) => ({ s11, s22: 0, s12: 0 });
const plain = () => programs({ 'model.mjs': script(`{ ${velocities} }`), 'table.txt': 'constants' });

it('answers every request from one process, whatever its parameters', async () => {
  const space = plain();
  for (const gain of [1, 2]) {
    const model = await space.model({ parameters: { gain } });
    expect(model.velocities(polynomialProfile([stress(-100)]), points)).toEqual(Float64Array.of(3001, 3001));
    expect(model.sensitivity).toBeUndefined();
    expect(space.noted('requests').at(-1).params).toMatchObject({
      points: { direction: [30, 30], frequency: [5, 10] },
      parameters: { gain },
    });
  }
  expect(space.noted('pids')).toHaveLength(1);
});

it('hashes the script and its files, and starts it again when one has changed', async () => {
  const space = plain();
  await space.model({ files: ['table.txt'] });
  for (const file of ['model.mjs', 'table.txt'])
    expect(space.text('out/run.json')).toContain(createHash('sha256').update(space.text(file)).digest('hex'));
  space.write('table.txt', 'other constants');
  await space.model({ files: ['table.txt'] });
  expect(space.noted('pids')).toHaveLength(2);
});

it('passes arguments as they are written', async () => {
  const space = programs({
    'model.mjs': script(`(note('args', [process.execArgv, process.argv.slice(2)]), { ${velocities} })`),
  });
  const args = ['two words', '$HOME', '*', '; echo a > made', '"quoted"', '', 3];
  await space.model({ options: ['--no-warnings'], args });
  expect(space.noted('args')).toEqual([[['--no-warnings'], args.map(String)]]);
  expect(space.has('made')).toBe(false);
});

it.runIf(process.platform !== 'win32')('runs an executable without an interpreter', async () => {
  const space = programs({ 'model.mjs': `#!${process.execPath}${script(`{ ${velocities} }`)}` });
  await expect(space.model({ interpreter: undefined })).rejects.toThrow(/EACCES.*needs an "interpreter"/);
  chmodSync(space.path('model.mjs'), 0o755);
  expect((await space.model({ interpreter: undefined })).velocities(stressFree, points)[0]).toBe(3000);
});

it("takes a program's own sensitivity and warnings", async () => {
  const space = programs({
    'model.mjs': script(`{
      velocities: () => ({ velocities: [1, 2], warnings: ['too low'] }),
      sensitivity: ({ basis }) => ({
        velocities: [1, 2],
        jacobian: [1, 2].map((i) => [10, 20, 30].flatMap((c) => basis.map((shape) => i * c + shape[0]))),
      }),
    }`),
  });
  const [model, warnings] = [await space.model(), []];
  model.velocities(stressFree, points, (warning) => warnings.push(warning));
  expect(warnings).toEqual(['too low']);
  const { jacobian } = model.sensitivity(stressFree, points, hatFunctions([0, 1]));
  expect([...jacobian]).toEqual([11, 10, 21, 20, 31, 30, 21, 20, 41, 40, 61, 60]);
});

it('refuses skimming points and stress out of the plane, and sends neither', async () => {
  const space = plain();
  const model = await space.model();
  expect(model.skimming).toBeUndefined();
  expect(() => model.velocities(stressFree, [{ ...points[0], from: 20, to: 40 }])).toThrow(
    /only the Rayleigh/,
  );
  expect(() => model.velocities(polynomialProfile([{ ...stress(0), s33: 5 }]), points)).toThrow(/has s33/);
  expect(space.noted('requests').map(({ method }) => method)).toEqual(['describe']);
});

it('tabulates a curve to a tenth of an MPa, on both sides of a jump and below its end', () => {
  const smooth = polynomialProfile([-200, -900, 1000].map(stress), 1);
  const profile = { ...smooth, at: (depth) => (depth > 1 ? stress(0) : smooth.at(depth)) };
  const { depth, s11 } = profileTable(profile);
  const table = piecewiseLinearProfile(depth, s11.map(stress));
  for (const z of [0, 0.0005, 0.013, 0.2, 0.77, 0.9999, 1.0001, 50])
    expect(Math.abs(table.at(z).s11 - profile.at(z).s11)).toBeLessThan(0.1);
});
