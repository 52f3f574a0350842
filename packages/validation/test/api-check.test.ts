// The check of the released interface, on a small package before and after one of each kind of break.
import { createRequire } from 'node:module';
import { workspace } from '@raystress/runner/testing';
import { expect, it } from 'vitest';
import { breaksBetween } from '../../../tools/api/compare.mjs';
import { surfaceOf } from '../../../tools/api/surface.mjs';

const commander = createRequire(import.meta.url).resolve('commander');

async function surface(isBroken) {
  const was = (before, after = '') => (isBroken ? after : before);
  const gate = {
    type: 'object',
    properties: { width: {}, ...was({ delay: {} }), shape: { enum: ['box', ...was(['hann'], [])] } },
    required: was([], ['width']),
  };
  const port = { type: { name: 'profile' } };
  const stage = {
    name: 'a/kept',
    inputs: {
      base: { ...port, optional: !isBroken },
      ...was({ old: port }, { harmless: { ...port, optional: true } }),
    },
    params: {
      gate: { schema: gate },
      ...was({ order: { schema: { default: 3 } } }, { seed: { schema: {} } }),
    },
    output: { name: 'table', fields: ['rms', was('max', 'harmless')] },
  };
  const stages = [stage, { ...stage, name: was('a/old', 'a/harmless') }];
  const space = workspace({
    'package.json': {
      name: 'small',
      bin: { raystress: 'main.cjs' },
      exports: { './cli': { types: 'index.d.mts', default: 'index.mjs' } },
    },
    'index.mjs': `export const host = ${JSON.stringify({ stages })}, fit = () => 1 ${was(', old = 1')};`,
    'index.d.mts': `export const host: {}, old: number; export function fit(order${was('?')}: number): number;
      export interface FitOptions { window${was('?')}: number } ${was('export type Old = number;')}`,
    'main.cjs': `const { program } = require(${JSON.stringify(commander)}), fs = require('node:fs');
      program.command('merge').${was('option', 'requiredOption')}('--out <dir>').option('${was('--old', '--harmless')}');
      if (!process.argv.includes('--json')) program.parse();
      fs.mkdirSync('out/p', { recursive: true });
      fs.writeFileSync('out/p/it.json', '{ "rows": [{ "${was('old', 'harmless')}": 1 }] }');
      fs.writeFileSync('out/p/it.csv', 'depth_mm,${was('old_MPa', 'harmless')}');
      console.log('{}');`,
    'probes/p.yaml': '',
  });
  return (await surfaceOf(space.folder, space.path('probes'))).surface;
}

it('names all that is gone or has become required, and nothing that was only added', async () => {
  const released = await surface(false);
  expect(breaksBetween(released, released)).toEqual([]);
  expect(breaksBetween(released, await surface(true)).sort()).toEqual([
    'command raystress merge > --old is gone',
    'command raystress merge > --out is no longer optional',
    'results of p.yaml > it.csv > old_MPa is gone',
    'results of p.yaml > it.json > rows > old is gone',
    'small/cli > type FitOptions > window is no longer optional',
    'small/cli > type Old is gone',
    'small/cli > value fit > argument 1 is no longer optional',
    'small/cli > value old is gone',
    'stage a/kept > field max is gone',
    'stage a/kept > parameter gate > as object > delay is gone',
    'stage a/kept > parameter gate > as object > shape > "hann" is gone',
    'stage a/kept > parameter gate > as object > width is no longer optional',
    'stage a/kept > parameter order is gone',
    'stage a/kept > parameter seed is new and required',
    'stage a/kept > port base is no longer optional',
    'stage a/kept > port old is gone',
    'stage a/old is gone',
  ]);
});
