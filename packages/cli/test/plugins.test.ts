import { describe, expect, it } from 'vitest';
import { installed } from './support/installed.js';

describe('plugins', () => {
  const stage = (name, run = '(_, { size }) => ({ size: [size] })') =>
    `export const stages = [{ name: '${name}', summary: 'Mine.', inputs: {}, params: { size: { schema: { type: 'number', default: 2 } } },
      output: { name: 'table', toTable: (value) => value }, run: ${run} }];`;
  const using = (plugin, params = {}) => ({
    plugins: [plugin],
    stages: { it: { use: 'my/stage', with: params } },
  });

  it('are found as packages beside the pipeline, and treated like built-in stages', () => {
    const space = installed({
      'work/node_modules/mine/package.json': {
        name: 'mine',
        type: 'module',
        exports: { import: './index.js' },
      },
      'work/node_modules/mine/index.js': stage('my/stage'),
      'work/p.yaml': using('mine'),
      'work/typo.yaml': using('mine', { sise: 1 }),
    });
    space.command('run', 'work/p.yaml');
    expect(space.text('out/p/it.csv')).toBe('size\n2\n');
    expect(space.command('validate', 'work/typo.yaml').stderr).toContain('Did you mean "size"?');
    for (const command of ['stages', 'schema'])
      expect(space.command(command, '--pipeline', 'work/p.yaml').stdout).toContain('my/stage');
  });

  it.each([
    ['export const stages = [', 2, 'plugin "./a.mjs" cannot be loaded'],
    [stage('my/stage', '() => ({ size: [NaN] })'), 3, 'its result holds NaN'],
    [stage('my/stage', '() => process.exit(0)'), 3, 'before the run had finished'],
    [stage('my/stage', '() => new Promise(() => setTimeout(() => JSON.parse("late")))'), 3, 'late'],
    [stage('my/stage', '() => new Promise(() => {})'), 3, 'never finished'],
  ])('explain fault %#', (source, status, message) => {
    expect(installed({ 'a.mjs': source, 'p.yaml': using('./a.mjs') }).command('run', 'p.yaml')).toMatchObject(
      { status, stderr: expect.stringContaining(message) },
    );
  });
});
