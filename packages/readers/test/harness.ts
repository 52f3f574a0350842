import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadPipeline, runPipeline } from '@raystress/runner';
import { onTestFinished } from 'vitest';
import { stages } from '../src/index.js';

/** The path of a synthetic file in fixtures/. */
export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** Runs one stage on these files, in a folder that is removed after the test. */
export async function read(use, files, params) {
  const folder = mkdtempSync(join(tmpdir(), 'raystress-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const pipeline = JSON.stringify({ stages: { it: { use, with: params } } });
  for (const [name, content] of Object.entries({ ...files, 'pipeline.yaml': pipeline }))
    writeFileSync(join(folder, name), content);
  const loaded = await loadPipeline(join(folder, 'pipeline.yaml'), { version: 'test', stages });
  const { warnings } = await runPipeline(loaded, join(folder, 'out'));
  const text = (name) => readFileSync(join(folder, 'out', name), 'utf8');
  return {
    warnings,
    json: JSON.parse(text('it.json')),
    inputs: JSON.parse(text('run.json')).inputs,
    /** The columns of the result's table, by header. */
    columns: () => {
      const [headers, ...rows] = text('it.csv')
        .trim()
        .split('\n')
        .map((line) => line.split(','));
      return Object.fromEntries(headers.map((header, i) => [header, rows.map((row) => Number(row[i]))]));
    },
  };
}
