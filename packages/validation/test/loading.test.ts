// The loader with the built-in stages.
import fc from 'fast-check';
import { it } from 'vitest';
import { parse } from 'yaml';
import { expectFault, loader, sound } from '../../runner/test/support/sound-pipeline.js';
import { host } from './support/workspace.js';

it.each([
  ['preset: rail-steel', 'mu: 80', 'give a preset, or add lambda, l, m, n and density'],
  [
    'in: { material: material }',
    'in: { material: material }, with: { order: 500 }',
    'order must be at most 10',
  ],
])("explains a built-in stage's fault %#", (from, to, message) =>
  expectFault(host.stages, from, to, message),
);

it('gives a pipeline or an InputError for any edit', async () => {
  const load = loader(host.stages);
  const whole = `${sound}study:\n  matrix: { noise: [1, 2] }\n  collect: { n: data.count }\n`;
  const piece = fc.constantFrom(
    ...':-[]{},&*!|>"#\t\n ?'.split(''),
    'null',
    '${vars.noise}',
    '${',
    '<<',
    '1e999',
    'use',
    'toString',
    '*a',
    '&a',
    '---',
  );
  const edits = fc.array(fc.tuple(fc.nat(whole.length), fc.nat(12), fc.array(piece, { maxLength: 3 })), {
    minLength: 1,
    maxLength: 3,
  });
  const textual = edits.map((all) =>
    all.reduce(
      (text, [at, cut, pieces]) => text.slice(0, at) + pieces.join('') + text.slice(at + cut),
      whole,
    ),
  );
  const structural = fc
    .tuple(
      fc.nat(45),
      fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom('${vars.noise}', '${vars.x}', [null], [], {})),
    )
    .map(([target, value]) => {
      let count = 0;
      return JSON.stringify(parse(whole), (_, inner) => (count++ === target ? value : inner));
    });
  const isSound = (text) =>
    load(text).then(
      () => true,
      (error) => error.name === 'InputError' || Promise.reject(error),
    );
  await fc.assert(fc.asyncProperty(fc.oneof(textual, structural), isSound), { seed: 1, numRuns: 3000 });
});
