import {
  defineStage,
  dispersionType,
  forwardType,
  input,
  materialType,
  param,
  profileType,
} from '@raystress/core';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { expectFault, loader, messageOf, sound } from './support/sound-pipeline.js';

// Declarations like those of three built-in stages. They are loaded and never run.
const declare = (name, inputs, params, output, check) =>
  defineStage({ name, summary: 'A stand-in.', inputs, params, output, check, run() {} });
const { optional } = param;
const stages = [
  declare(
    'material/murnaghan',
    {},
    {
      preset: optional(param.choice('', ['rail-steel'])),
      mu: optional(param.number('')),
      depthTable: optional(param.file('')),
    },
    materialType,
    ({ preset }) => (preset ? undefined : 'give a preset'),
  ),
  declare(
    'forward/exact',
    { material: input.one(materialType, '') },
    { order: param.integer('', { maximum: 10, default: 3 }) },
    forwardType,
  ),
  declare(
    'simulate/dispersion',
    { forward: input.one(forwardType, ''), profile: input.optional(profileType, '') },
    {
      directions: param.numbers('', { unit: 'degrees' }),
      frequencies: param.numbers('', { unit: 'MHz' }),
      noise: param.number('', { unit: 'm/s', minimum: 0, default: 0 }),
      seed: param.integer('', { default: 1 }),
    },
    dispersionType,
  ),
];

it.each([
  ['as it is', sound],
  ['with a mark and CRLF', `\ufeff${sound.replaceAll('\n', '\r\n')}`],
  ['with one tab, and a no-break space', sound.replace('  noise: 1e', '\tnoise:\u00a01e')],
  ['in UTF-16', iconv.encode(sound, 'utf16')],
  ['indented by tabs', sound.replace(/^( {2})+/gm, (indent) => '\t'.repeat(indent.length / 2))],
  [
    'with a variable in braces',
    sound.replace(
      /with:\n.*\n.*\n.*/,
      'with: { directions: [0], frequencies: [0.1, 0.2, 0.3], noise: ${vars.noise} }',
    ),
  ],
])('loads a pipeline %s', async (_, content) => {
  const { steps } = (await loader(stages)(content)).plan;
  expect(steps.map(({ id }) => id)).toEqual(['material', 'forward', 'data']);
  expect(steps[2].params).toMatchObject({ frequencies: [0.1, 0.2, 0.3], noise: 0.1, seed: 1 });
});

it.each([
  ['forward/exact', 'forward/exakt', ':11:19: unknown stage "forward/exakt". Did you mean "forward/exact"?'],
  ['      noise:', '      nosie:', ':10:7: unknown parameter "nosie". Did you mean "noise"?'],
  [
    '{ forward: forward }',
    '{ forward: forward, profil: material }',
    ':6:29: unknown port "profil" of simulate/dispersion. Did you mean "profile"?',
  ],
  [
    '{ forward: forward }',
    '{ forward: froward }',
    ':6:20: unknown stage id "froward". Did you mean "forward"?',
  ],
  [
    '{ forward: forward }',
    '{ forward: material }',
    ':6:20: port "forward" takes forward, but "material" gives material. Did you mean "forward"?',
  ],
  ['vars.noise', 'vars.noize', ':10:14: unknown variable "vars.noize". Did you mean "vars.noise"?'],
  ['vars.noise', 'vars.constructor', 'unknown variable "vars.constructor"'],
  ['{ material: material }', '{ material: data }', 'form a cycle: data needs forward needs data'],
  ['directions: [0]', 'directions: [0]\n      directions: [1]', ':9:7: duplicate key "directions"'],
  [
    '      directions: [0]\n',
    '',
    ':7:5: missing parameter "directions". Expected a list of numbers in degrees',
  ],
  ['1e-1', '3 m/s', ':10:14: noise must be a number in m/s, not "3 m/s"'],
  ['preset: rail-steel', 'preset: rail-steel, mu: 79,9', 'unknown parameter "9"'],
  ['1e-1', '', 'noise must be a number in m/s, not nothing'],
  ['1e-1', '.nan', 'noise must be a number'],
  ['preset: rail-steel', 'mu: 80', 'give a preset'],
  ['data.count', 'data.cuont', ':14:14: "data" has no field "cuont". Did you mean "count"?'],
  [', min: 1', '', 'this expectation cannot fail'],
  ['step: 0.1', 'step: 0', 'a step of 0 never gets from 0.1 to 0.3'],
  ['step: 0.1', 'step: 1e-12', 'the limit is 100000'],
  [
    'in: { material: material }',
    'in: { material: material }, with: { order: 500 }',
    'order must be at most 10',
  ],
  ['  forward: {', '  ../up: {', '"../up" cannot be a stage id'],
  ['  forward: {', '  run: {', '"run" cannot be a stage id'],
  ['  noise: 1e-1', '  noise: 1\n  __proto__: { polluted: 1 }', 'expected a plain name as the key'],
  ['1e-1', '['.repeat(5000), 'nested deeper than 32 levels'],
  ['1e-1', '&a [*a]', 'exceeds the limit'],
  [
    '1e-1',
    `1\n  a0: &a0 [1]${[1, 2, 3, 4, 5, 6, 7, 8].map((i) => `\n  a${i}: &a${i} [${`*a${i - 1}, `.repeat(9)}]`).join('')}`,
    'exceeds the limit',
  ],
  [
    'expect:',
    'study: { matrix: { noise: { from: 1, to: 999, step: 1 }, seed: { from: 1, to: 999, step: 1 } } }\nexpect:',
    'the limit is 200000',
  ],
  ['expect:', 'study: { matrix: { noise: [1, -1] } }\nexpect:', 'noise must be at least 0'],
  ['expect:', 'study: { matrix: { nosie: [1] } }\nexpect:', '"nosie" is swept, but'],
  ['expect:', 'study: { paired: { noise: [1], b: [1, 2] } }\nexpect:', 'must be equally long'],
  [
    'preset: rail-steel',
    'preset: rail-steel, depthTable: p.yml',
    'there is no such file. Did you mean "p.yaml"?',
  ],
])('explains fault %#', (from, to, message) => expectFault(stages, from, to, message));

it('lists every fault at once, each once', async () => {
  const faulty = sound
    .replace('rail-steel', 'steal')
    .replace('vars.noise', 'vars.x')
    .replace('step: 0.1', 'step: 0')
    .replace('min', 'mni');
  expect(
    (await messageOf(loader(stages)(faulty, ['nois=2']))).split('\n').map((line) => line.split(': ')[0]),
  ).toEqual(['InputError', '--set nois=2', ':9:48', ':10:14', ':12:56', ':14:26']);
});
