import { spawnSync } from 'node:child_process';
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
import { stages as calibration } from '@raystress/calibration';
import { stages as fitting } from '@raystress/dispersion-fit';
import { stages as effects } from '@raystress/effects';
import { stages as forward } from '@raystress/impedance-engine';
import { stages as materials } from '@raystress/material-model';
import { stages as readers } from '@raystress/readers';
import { stages as reporters } from '@raystress/reporters';
import { loadPipeline, runPipeline } from '@raystress/runner';
import { stages as simulation } from '@raystress/simulator';
import { stages as inversion } from '@raystress/stress-inverse';
import { onTestFinished } from 'vitest';
import { parseCsv, root } from './fixtures.js';

export const cli = join(root, 'dist/cli/main.js');
export const host = {
  version: 'test',
  stages: [
    ...materials,
    ...calibration,
    ...readers,
    ...simulation,
    ...forward,
    ...fitting,
    ...effects,
    ...inversion,
    ...reporters,
  ],
};

/** A folder with these files, removed after the test. An object is written as JSON, which is YAML too. */
export function workspace(files = {}) {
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
    /** The built command. */
    command: (...args) =>
      spawnSync(process.execPath, [cli, ...args], { cwd: folder, encoding: 'utf8', timeout: 100_000 }),
    /** These stages, in this process, into out/. */
    async run(stages) {
      space.write('pipeline.yaml', { stages });
      return runPipeline(await loadPipeline(path('pipeline.yaml'), host), path('out'));
    },
  };
  for (const [name, content] of Object.entries(files)) space.write(name, content);
  return space;
}
