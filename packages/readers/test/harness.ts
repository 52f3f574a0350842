import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadPipeline, runPipeline } from '@raystress/runner';
import { openInputFile } from '@raystress/tables';
import { onTestFinished } from 'vitest';
import { stages } from '../src/index.js';
import * as line from '../src/line.js';

/** The path of a synthetic file in fixtures/. */
export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'raystress-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The traces of some files, given as paths or as bytes, without the cost of a pipeline. */
export async function readLine(files, options) {
  const warnings = new Set();
  const warn = (message) => warnings.add(message);
  const paths = files.map((file) => {
    if (typeof file === 'string') return file;
    const path = join(scratchFolder(), 'a');
    writeFileSync(path, file);
    return path;
  });
  const openFile = (path) => openInputFile(path, basename(path), Infinity, warn);
  return { traces: await line.readLine(paths, options, { openFile, warn }), warnings: [...warnings] };
}

/** Runs one stage on these files, in a folder that is removed after the test. */
export async function read(use, files, params) {
  const folder = scratchFolder();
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
