// Plugins as Node itself loads them, in a folder with no Raystress installed. CI runs this on each line of Node.
import { expect, it } from 'vitest';
import { installed } from './support/installed.js';

const plugin = `import { defineStage, param, Stage, tableType } from 'raystress/core';
import { scaled } from './lib/scale.js';
import { offset } from './lib';

export const stages: Stage[] = [
  defineStage({
    name: 'my/stage',
    summary: 'Typed.',
    inputs: {},
    params: { a: param.number('Any.') },
    output: tableType,
    run: (_, { a }) => ({ y: [scaled(a) + offset] }),
  }),
];`;
const scale = `enum Factor { Ten = 10 }
interface Row {
  readonly y: number;
}
export function scaled(a: number, rows: Row[] = []): number {
  if (a === 13) return rows[0].y;
  return Factor.Ten * a;
}`;
const pipeline = {
  plugins: ['./model.ts'],
  vars: { a: 2 },
  stages: { it: { use: 'my/stage', with: { a: '${vars.a}' } } },
};
const typed = () =>
  installed({
    'package.json': { type: 'commonjs' },
    'model.ts': plugin,
    'lib/scale.ts': scale,
    'lib/scale.js': 'export const scaled = () => "an earlier compilation";',
    'lib/index.ts': 'export const offset: number = 1;',
    'p.yaml': pipeline,
    's.yaml': { ...pipeline, study: { matrix: { a: [1, 13, 3] }, collect: { y: 'it.y.0' } } },
  });
const bug = /Cannot read properties of undefined \(reading 'y'\) \(at lib.scale\.ts:6\)$/;

it('runs TypeScript, hashes what it imports, and places its bug', () => {
  const space = typed();
  expect(space.command('run', 'p.yaml')).toMatchObject({ status: 0, stderr: '' });
  expect(space.text('out/p/it.csv')).toBe('y\n21\n');
  const hashes = () => space.json('out/p/run.json').pipeline.pluginModules;
  const before = hashes();

  space.write('lib/index.ts', 'export const offset: number = 2;');
  const { errors, stack } = JSON.parse(space.command('run', 'p.yaml', '--set', 'a=13', '--json').stdout);
  expect([errors, stack]).toEqual([[expect.stringMatching(bug)], undefined]);
  expect(Object.keys(hashes())).toEqual(Object.keys(before));
  expect(hashes()).not.toEqual(before);
});

it("runs TypeScript in a study's workers, and with --debug gives a case's stack", () => {
  const space = typed();
  const { status, stderr } = space.command('run', 's.yaml', '--workers', '2', '--debug');
  expect(status).toBe(3);
  expect(space.csv('out/s/cases.csv')).toMatchObject([{ y: 11 }, { status: 'error' }, { y: 31 }]);
  expect(stderr).toMatch(new RegExp(`^error: a=13: .*${bug.source}`, 'm'));
  expect(stderr).toMatch(/at scaled .*scale\.ts:6:.*\n.*model\.ts:12:.*\n.*execute\.ts:\d+/);
});

it('gives the stack in JSON with --debug', () => {
  const { stack } = JSON.parse(typed().command('run', 'p.yaml', '--set', 'a=13', '--json', '--debug').stdout);
  expect(stack.slice(0, 2)).toEqual([
    expect.stringMatching(/^TypeError/),
    expect.stringMatching(/scale\.ts:6:/),
  ]);
});

it('gives a packaged plugin the running copy, whichever is installed beside it', () => {
  const space = installed({
    'node_modules/raystress/package.json': { name: 'raystress', exports: { './core': './core.mjs' } },
    'node_modules/raystress/core.mjs': 'throw new Error("another copy");',
    'node_modules/mine/package.json': { name: 'mine', exports: './model.ts' },
    'node_modules/mine/model.ts': plugin,
    'node_modules/mine/lib/scale.ts': scale,
    'node_modules/mine/lib/index.ts': 'export { offset } from "other";',
    'node_modules/other/package.json': { name: 'other', exports: './index.mjs' },
    'node_modules/other/index.mjs': `import { median } from 'raystress/numerics';
      export const offset = median([1, 5, 6]);`,
    'p.yaml': { ...pipeline, plugins: ['mine'] },
  });
  expect(space.command('run', 'p.yaml')).toMatchObject({ status: 0, stderr: '' });
  expect(space.text('out/p/it.csv')).toBe('y\n25\n');
});

it('names the file and line of each fault that stops a plugin from loading', () => {
  const faults = {
    'syntax.ts': ['type A = 1;\n\nconst a: = 1;', 'Unexpected token', 'syntax.ts:3'],
    'syntax.mjs': ['\nconst a = ;', "Unexpected token ';'", 'syntax.mjs:2'],
    'syntax.cjs': ['\n\nconst a = ;', "Unexpected token ';'", 'syntax.cjs:3'],
    'twice.ts': ['let a: number;\nlet a: string;', 'already been declared', 'twice.ts:2'],
    'deep.mjs': ['import "./helper.mjs";', 'Unexpected token', 'helper.mjs:4'],
    'thrown.ts': ['interface A {\n}\nmissing();', 'missing is not defined', 'thrown.ts:3'],
    'export.mjs': ['\nimport { nothing } from "raystress/core";', "export named 'nothing'", 'export.mjs:2'],
    'module.ts': ['\n\nimport "raystress/cor";', 'Raystress has no module "raystress/cor"', 'module.ts:3'],
    'package.mjs': ['\nimport "absent";', "Cannot find package 'absent'", 'package.mjs:2'],
    'namespace.ts': ['\nnamespace N {\n  export const a = 1;\n}', 'only types', 'namespace.ts:2'],
  };
  const space = installed({
    ...Object.fromEntries(Object.entries(faults).map(([file, [source]]) => [file, source])),
    'helper.mjs': '\n\n\nexport const = 1;',
    'p.yaml': { ...pipeline, plugins: Object.keys(faults).map((file) => `./${file}`) },
  });
  const { exitCode, errors } = JSON.parse(space.command('validate', 'p.yaml', '--json').stdout);
  expect(exitCode).toBe(2);
  for (const [file, [, cause, place]] of Object.entries(faults)) {
    const error = errors.find((line) => line.includes(`plugin "./${file}" cannot be loaded`));
    expect(error).toContain(cause);
    expect(error).toContain(`(at ${place})`);
  }
});
