import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { workspace } from '@raystress/runner/testing';
import { openInputFile } from '@raystress/tables';
import { stages } from '../src/index.js';
import * as line from '../src/line.js';

/** The path of a synthetic file in fixtures/. */
export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** The path of a file with this content, which is removed after the test. */
export const scratchFile = (content) => workspace({ a: content }).path('a');

/** The traces of some files, given as paths or as bytes, without the cost of a pipeline. */
export async function readLine(files, options) {
  const warnings = new Set();
  const warn = (message) => warnings.add(message);
  const paths = files.map((file) => (typeof file === 'string' ? file : scratchFile(file)));
  const openFile = (path) => openInputFile(path, basename(path), Infinity, warn);
  return { traces: await line.readLine(paths, options, { openFile, warn }), warnings: [...warnings] };
}

/** Runs one stage on these files, in a folder that is removed after the test. */
export async function read(use, files, params) {
  const space = workspace(files, stages);
  const { warnings } = await space.run({ it: { use, with: params } });
  return {
    warnings,
    json: space.json('out/it.json'),
    inputs: space.json('out/run.json').inputs,
    /** The columns of the result's table, by header. */
    columns: () => {
      const rows = space.csv('out/it.csv');
      return Object.fromEntries(
        Object.keys(rows[0]).map((header) => [header, rows.map((row) => row[header])]),
      );
    },
  };
}
