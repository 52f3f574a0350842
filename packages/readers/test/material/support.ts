import { openTable } from '@raystress/tables';
import { materialReaders } from '../../src/material/index.js';

/** Runs a reader on one file, with its parameters' defaults. */
export async function read(name, file, content, given = {}) {
  const stage = materialReaders.find((reader) => reader.name === name);
  const defaults = Object.entries(stage.params).map(([key, { schema }]) => [key, schema.default]);
  const bytes = Buffer.from(content);
  const warnings = [];
  const warn = (message) => warnings.push(message);
  let synthetic = false;
  const context = {
    warn,
    markSynthetic: () => (synthetic = true),
    readFile: () => bytes,
    readTable: (path, expected, options) => openTable(bytes, path, expected, options, warn),
  };
  const value = await stage.run({}, { ...Object.fromEntries(defaults), file, ...given }, context);
  return { ...value, warnings, synthetic };
}
