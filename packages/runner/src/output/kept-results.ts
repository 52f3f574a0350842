// Earlier results are kept whole, each set in a folder of its own with its run.json and its journal.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { JsonObject } from '@raystress/core';
import { entryAt, flushFolder, moveFile, removeIfEmpty, replaceFile } from './disk.js';
import {
  asideFolder,
  isKeptName,
  journalName,
  keptName,
  recordName,
  reportsName,
  temporaryFile,
} from './layout.js';
import { formatRecord, outputsOf, readOutput, readOwnJournal, readRecord } from './run-record.js';

export interface Kept {
  readonly folder: string;
  readonly record: JsonObject;
}

/** Written into run.json before anything moves, so that the next run can finish a move that a kill cut short. */
export type Move = {
  readonly to: string;
  readonly record: JsonObject;
  readonly withJournal: boolean;
  /** Results that the new run reads. They are copied instead. */
  readonly staying: readonly string[];
};

export function keptIn(folder: string): Kept[] {
  return readdirSync(folder)
    .filter((name) => isKeptName(name) && entryAt(join(folder, name))?.isDirectory())
    .sort((a, b) => a.length - b.length || a.localeCompare(b))
    .map((name) => ({ folder: join(folder, name), record: readRecord(join(folder, name)) ?? {} }))
    .filter(({ record }) => record.stale === true);
}

/** Where a file that a run wrote in `folder` may be: published, unpublished or kept. */
export function placesIn(folder: string): string[] {
  return [folder, asideFolder(folder), ...keptIn(folder).map((kept) => kept.folder)];
}

export function freeKeptName(folder: string): string {
  for (let number = 1; ; number++) {
    const path = join(folder, keptName(number));
    const entry = entryAt(path);
    if (!entry || (entry.isDirectory() && readdirSync(path).length === 0)) return keptName(number);
  }
}

/** May be repeated, from any point at which it was stopped. */
export function carryOut(folder: string, { to, record, withJournal, staying }: Move): void {
  const target = join(folder, to);
  const copy = (name: string, content: string | Uint8Array) =>
    replaceFile(join(target, name), content, temporaryFile(folder));
  for (const output of outputsOf(record)) {
    const content = readOutput(folder, output);
    if (content && staying.includes(output.file)) copy(output.file, content);
    else if (content) moveFile(join(folder, output.file), join(target, output.file));
  }
  flushFolder(join(target, reportsName));
  const journal = withJournal && readOwnJournal(folder);
  if (journal) copy(journalName, journal);
  copy(recordName, formatRecord({ ...record, stale: true }));
  removeIfEmpty(join(folder, reportsName));
}

/** What someone has edited or added stays. */
export function discard({ folder, record }: Kept): void {
  for (const output of outputsOf(record)) if (readOutput(folder, output)) rmSync(join(folder, output.file));
  if (readOwnJournal(folder)) rmSync(join(folder, journalName));
  removeIfEmpty(join(folder, reportsName));
  rmSync(join(folder, recordName));
  removeIfEmpty(folder);
}
