// What a pipeline may leave out: a stage by its `needs`, a parameter by a variable with no value, a list's words by an empty cell.
import { defineStage, input, param, anyType } from '@raystress/core';
import { expect, it } from 'vitest';
import { workspace } from './support/workspace.js';
import { loadPipeline, runPipeline } from '../src/index.js';

const { optional } = param;
const stage = (name, inputs, params) =>
  defineStage({
    name,
    summary: 'What it was given.',
    inputs,
    params,
    output: { name: 'given', toJson: (value) => value },
    run: (ports, given) => ({ ...given, ports: Object.keys(ports).join(), from: ports.one?.size }),
  });
const stages = [
  stage(
    'test/any',
    { one: input.optional(anyType, '') },
    {
      size: optional(param.number('')),
      colours: param.list('', param.choice('', ['red', 'sea-green']), { minItems: 0, default: [] }),
    },
  ),
  stage(
    'test/strict',
    { one: input.one(anyType, '') },
    { size: param.number('', { default: 1 }), weight: param.number('') },
  ),
];

async function run(pipeline, files = {}) {
  const space = workspace({ 'p.yaml': pipeline, ...files });
  const loaded = await loadPipeline(space.path('p.yaml'), { version: 'test', stages });
  return (await runPipeline(loaded, space.path('out'))).results;
}

const withNeeds = (needs, last = { use: 'test/any' }) => ({
  stages: {
    it: { each: { items: [{ n: 1 }, { n: 1 }, { n: 2 }] }, use: 'test/any' },
    law: { needs, use: 'test/any' },
    last: { ...last, in: { one: 'law' } },
  },
});

it.each([
  [{ items: 3, of: 'it' }, 'one'],
  [{ items: 4, of: 'it' }, ''],
  [{ items: 2, of: 'it', differingIn: 'n' }, 'one'],
  [{ items: 3, of: 'it', differingIn: 'n' }, ''],
])('runs a stage that needs %j, or leaves it out', async (needs, ports) => {
  const results = await run(withNeeds(needs));
  expect([results.last.ports, 'law' in results]).toEqual([ports, ports !== '']);
});

it.each([
  [{ items: 1, of: 'ti' }, '"ti" is no stage with "each". Did you mean "it"?'],
  [{ items: 1, of: 'it', differingIn: 'm' }, 'there is no column "m"'],
  [{ of: 'it' }, 'missing key "items"'],
  [{ items: 9, of: 'it' }, 'port "one" needs a result, but "law" is left out by its "needs".'],
])('refuses the needs %j', async (needs, message) => {
  await expect(run(withNeeds(needs, { use: 'test/strict', with: { weight: 1 } }))).rejects.toThrow(message);
});

it('leaves out a parameter whose variable has no value, if it is marked and is not required', async () => {
  const pipeline = (given) => ({
    vars: { none: null },
    stages: {
      first: { use: 'test/any', with: { size: '${vars.none?}' } },
      second: { use: 'test/strict', in: { one: 'first' }, with: given },
    },
  });
  const results = await run(pipeline({ size: '${vars.none?}', weight: 2 }));
  expect([results.first.size, results.second.size]).toEqual([undefined, 1]);
  for (const given of [{ weight: '${vars.none?}' }, { weight: 2, size: '${vars.none}' }])
    await expect(run(pipeline(given))).rejects.toThrow('must be a number, not nothing');
});

it('gives a port the last result of a loop', async () => {
  const pipeline = (one, items = [{ n: 3 }, { n: 10 }, { n: 2 }]) => ({
    stages: {
      it: { each: { items, sortBy: 'n' }, use: 'test/any', with: { size: '${each.n}' } },
      plain: { use: 'test/any' },
      last: { use: 'test/strict', in: { one }, with: { weight: 1 } },
    },
  });
  expect((await run(pipeline('it.last'))).last.from).toBe(10);
  await expect(run(pipeline('it.last', []))).rejects.toThrow('"it" gives none');
  await expect(run(pipeline('plain.last'))).rejects.toThrow('"plain" has no "each"');
  await expect(run(pipeline('it'))).rejects.toThrow('For the last of them, write it.last.');
});

it('reads a list of choices from a cell, and joins several such lists', async () => {
  const pipeline = {
    vars: { colours: null },
    stages: {
      first: { each: { table: 't.csv', where: { name: 'a' } }, use: 'test/any' },
      it: {
        each: { table: 't.csv' },
        use: 'test/any',
        with: { colours: ['${each.first.colours}', '${each.colours}'] },
      },
    },
  };
  const results = await run(pipeline, { 't.csv': 'name,colours\na,red\nb,\nc,Sea-green; red\n' });
  expect([results['it-b'].colours, results['it-c'].colours]).toEqual([['red'], ['red', 'sea-green', 'red']]);
  await expect(run(pipeline, { 't.csv': 'name,colours\na,\nb,rde\n' })).rejects.toThrow(
    't.csv:3: unknown word in column "colours": "rde". Did you mean "red"?',
  );
});
