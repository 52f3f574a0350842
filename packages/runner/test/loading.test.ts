import { expect, it } from 'vitest';
import { echo, project } from './support/project.js';

it('merges a list of mappings, of which the first wins', async () => {
  const space = project({
    'p.yaml': `vars: { a: &a { text: a, stress: 1 }, b: &b { text: b, stress: 2, share: 2 } }
stages: { it: { use: test/echo, with: { stress: 3, <<: [*a, *b] } } }`,
    'bad.yaml': 'stages: { it: { use: test/echo, with: { <<: [{}, 5] } } }',
  });
  expect((await space.load('p.yaml')).plan.steps[0].params).toEqual({ text: 'a', stress: 3, share: 2 });
  await expect(space.load('bad.yaml')).rejects.toThrow('"<<" merges a mapping, or a list of mappings');
});

it.each([
  ['plugin.cjs', "require('./helper')", 'helper.js'],
  ['plugin.cjs', 'require(`./helper`)', 'helper/index.js'],
  ['plugin.mjs', "import(/* lazily */ './helper.js')", 'helper.js'],
])('sees an edit behind %s with %s in %s', async (plugin, call, helper) => {
  const stage = `{ name: 'my/stage', summary: '', inputs: {}, params: {}, output: { name: 'x' }, run: () => ${call} }`;
  const space = project({
    [plugin]: `${plugin.endsWith('.cjs') ? 'exports.' : 'export const '}stages = [${stage}];`,
    [helper]: 'exports.factor = 1;',
    'p.yaml': { plugins: [`./${plugin}`], stages: { it: echo() } },
  });
  const { record } = await space.load('p.yaml');
  expect((await space.load('p.yaml')).record).toEqual(record);
  space.write(helper, 'exports.factor = 2;');
  expect((await space.load('p.yaml')).record).not.toEqual(record);
});
