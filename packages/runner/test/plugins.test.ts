import { expect, it } from 'vitest';
import { echo, project } from './support/project.js';

const exporting = (name, run) =>
  `export const stages = [{ name: '${name}', summary: '', inputs: {}, params: {}, output: { name: 'x' }, run: ${run} }];`;

it.each([
  ['plugin "./a.mjs" cannot be loaded', 'export const stages = ['],
  ['exports no stages', 'export const other = 1;'],
  ['needs a run function', exporting('my/stage', '5')],
  ['"test/echo" clashes with a built-in stage', exporting('test/echo', '() => 1')],
])('refuses a faulty plugin: %s', async (message, source) => {
  const space = project({ 'a.mjs': source, 'p.yaml': { plugins: ['./a.mjs'], stages: { it: echo() } } });
  await expect(space.load('p.yaml')).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(message),
  });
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
