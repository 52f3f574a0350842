// run.json lists every result that the product wrote in a folder, with its hash. Nothing else there is ever
// overwritten, moved or deleted, and neither is a result that someone has edited.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, type JsonObject } from '@raystress/core';
import { isList, isMapping, sha256 } from '../values.js';
import { entryAt } from './disk.js';
import { journalName, recordName, reportsName } from './layout.js';

const runFormat = { format: 'raystress-run', formatVersion: 1 };
const outputName = new RegExp(`^(?:${reportsName}/)?[^./\\\\][^/\\\\]*$`);

export type Output = {
  /** Its path within the folder. */
  readonly file: string;
  readonly sha256: string;
  /** An earlier run wrote it, and this one read it. */
  readonly input?: true;
};

export const formatRecord = (record: JsonObject): string =>
  `${JSON.stringify({ ...runFormat, ...record }, null, 2)}\n`;

/** Nothing if the folder has no run.json, or someone else's. */
export function readRecord(folder: string): JsonObject | undefined {
  const path = join(folder, recordName);
  try {
    const record: unknown = entryAt(path)?.isFile() && JSON.parse(readFileSync(path, 'utf8'));
    return isMapping(record) && record.format === runFormat.format ? record : undefined;
  } catch {
    return undefined;
  }
}

/** As `readRecord`, but refuses a run.json that must not be replaced. */
export function requireOwnRecord(folder: string): JsonObject | undefined {
  const path = join(folder, recordName);
  if (!entryAt(path)) return undefined;
  const record = readRecord(folder);
  if (!record)
    throw new InputError(
      `${path} was not written by Raystress, and will not be overwritten. Choose another --out.`,
    );
  if (Number(record.formatVersion) > runFormat.formatVersion)
    throw new InputError(`${path} was written by a newer Raystress. Upgrade, or choose another --out.`);
  return record;
}

/** Release 0.1.0 also listed files in stale/. Whose they are is not known, so they are left alone. */
export function outputsOf(record: JsonObject | undefined): Output[] {
  const listed = (isList(record?.outputs) ? record.outputs : []).filter(isMapping);
  return listed.filter(({ file }) => typeof file === 'string' && outputName.test(file)) as Output[];
}

/** The content of a file, if it is as it was written. No link is followed. @internal */
export function readOutput(folder: string, { file, sha256: hash }: Output): Buffer | undefined {
  const path = join(folder, file);
  if (!outputName.test(file) || !entryAt(path)?.isFile()) return undefined;
  if (file.includes('/') && !entryAt(dirname(path))?.isDirectory()) return undefined;
  const content = readFileSync(path);
  return sha256(content) === hash ? content : undefined;
}

/** A journal grows, so it is known by its first line instead of a hash. @internal */
export function readOwnJournal(folder: string): Buffer | undefined {
  const path = join(folder, journalName);
  const content = entryAt(path)?.isFile() ? readFileSync(path) : undefined;
  return content?.subarray(0, 100).includes('"raystress-progress"') ? content : undefined;
}
