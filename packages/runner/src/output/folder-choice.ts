// A default folder is named after the pipeline file, and two files may have one name.
import { readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pipelineId, pipelineOf } from './identity.js';
import { readRecord } from './run-record.js';

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export function isAnothers(folder: string, file: string): boolean {
  const { id, file: name = basename(file) } = pipelineOf(readRecord(folder));
  return id === undefined ? name !== basename(file) : id !== pipelineId(file, folder);
}

/** Folders to try in turn: one that the pipeline has already, then out/name, out/part-name, out/part-name-2 and so on. */
export function* foldersFor(wanted: string, file: string): Generator<string, never> {
  const parent = dirname(wanted);
  const longer = `${basename(resolve(file, '..')) || 'root'}-${basename(wanted)}`;
  const isLonger = (name: string) => name.startsWith(longer) && /^(?:-\d+)?$/.test(name.slice(longer.length));
  const present = namesIn(parent).filter(isLonger);
  yield* present
    .map((name) => join(parent, name))
    .filter((folder) => pipelineOf(readRecord(folder)).id === pipelineId(file, folder));
  yield wanted;
  for (let number = 1; ; number++) yield join(parent, number === 1 ? longer : `${longer}-${number}`);
}
