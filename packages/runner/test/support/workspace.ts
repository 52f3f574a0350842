// `@raystress/runner/testing`: the harness in which any package's tests run its stages.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { loadPipeline, runPipeline } from '@raystress/runner';
import { onTestFinished } from 'vitest';

export function parseCsv(text) {
  const [header, ...rows] = text
    .trim()
    .split('\n')
    .filter((line) => !line.startsWith('#'))
    .map((line) => line.split(','));
  return rows.map((row) =>
    Object.fromEntries(
      header.map((name, i) => [name, Number.isNaN(Number(row[i])) ? row[i] : Number(row[i])]),
    ),
  );
}

/** A folder with these files, removed after the test. An object is written as JSON, which is YAML too. */
export function workspace(files = {}, stages = []) {
  const folder = mkdtempSync(join(tmpdir(), 'raystress-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const space = {
    folder,
    path,
    write(name, content) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(
        path(name),
        typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
      );
    },
    text: (name) => readFileSync(path(name), 'utf8'),
    json: (name) => JSON.parse(space.text(name)),
    csv: (name) => parseCsv(space.text(name)),
    remove: (name) => rmSync(path(name)),
    has: (name) => existsSync(path(name)),
    /** Every file of a folder but run.json, which holds timings. */
    contents: (name) =>
      Object.fromEntries(
        readdirSync(path(name))
          .filter((file) => file !== 'run.json')
          .map((file) => [file, space.text(join(name, file))]),
      ),
    /** These steps, in this process, into out/. */
    async run(steps) {
      space.write('pipeline.yaml', { stages: steps });
      return runPipeline(await loadPipeline(path('pipeline.yaml'), { version: 'test', stages }), path('out'));
    },
  };
  for (const [name, content] of Object.entries(files)) space.write(name, content);
  return space;
}
