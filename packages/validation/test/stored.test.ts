// What users stored with a release opens whole.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { loadPipeline, runPipeline } from '@raystress/runner';
import { expect, it } from 'vitest';
import { bareHost } from '../../cli/test/support/installed.js';
import { root } from './support/fixtures.js';
import { workspace } from './support/workspace.js';

it('finishes progress that was stored in format 1', () => {
  const space = workspace();
  cpSync(join(root, 'packages/validation/stored/format-1'), space.folder, { recursive: true });
  const stored = space.text('results/progress.jsonl');
  expect(space.command('run', 'study.yaml', '--out', 'results', '--resume').status).toBe(0);
  expect(space.text('results/progress.jsonl').startsWith(stored)).toBe(true);
  expect(space.csv('results/cases.csv').map(({ peak }) => peak)).toEqual([-300, -400, -500]);
});

it('opens, resumes and merges what release 0.1.0 stored', async () => {
  const space = workspace();
  cpSync(join(root, 'packages/validation/stored/release-0.1.0'), space.folder, { recursive: true });
  const merge = (out) => space.merge(['shard-1', 'shard-2'], out);
  expect((await merge('as-stored')).results).toMatchObject({ ok: 3, error: 1 });
  const first = { shard: { index: 1, count: 2 }, resume: true };
  await space.study('study.yaml', 'shard-1', first);
  expect((await merge('whole')).warnings).toEqual([
    expect.stringContaining(`${bareHost.version} and one that was not recorded`),
  ]);
  expect(space.csv('whole/cases.csv').map(({ value }) => value)).toEqual([2, 4, 6, 8]);

  // With no id to go by, only the very same pipeline replaces the results.
  cpSync(space.path('plain'), space.path('edited'), { recursive: true });
  const run = async (out) =>
    runPipeline(await loadPipeline(space.path('plain.yaml'), bareHost), space.path(out));
  await run('plain');
  space.write('plain.yaml', space.text('plain.yaml').replace('n: 1', 'n: 5'));
  await run('edited');
  expect([space.has('plain/stale'), space.json('edited/stale/it.json').value]).toEqual([false, 2]);

  space.write('helper/double.cjs', 'module.exports = (n) => 3 * n;');
  await expect(space.study('study.yaml', 'shard-1', first)).rejects.toThrow('a plugin has changed');
});
