// What becomes of the progress that a folder already holds.
import { join } from 'node:path';
import { InputError } from '@raystress/core';
import type { Pipeline } from '../load/pipeline.js';
import { journalName } from '../output/layout.js';
import { readOwnJournal } from '../output/run-record.js';
import { inputPath } from '../run/execute.js';
import { hashFile } from '../run/input-files.js';
import { pipelineDifference, requireOneVersion, versionsOf } from './compatibility.js';
import { keepUnchanged, type Reasons } from './reuse.js';
import { casesLeft, readJournal, type CaseRecord, type Journal, type JournalHeader } from './journal.js';

export interface ResumeOptions {
  /** Continue the progress in the folder, if there is any. */
  readonly resume?: boolean;
  /** Start again even if the folder holds unfinished progress. */
  readonly restart?: boolean;
  /** Join cases that different versions of the product computed. */
  readonly mixVersions?: boolean;
}

const isSameShard = (a: JournalHeader, b: JournalHeader) =>
  JSON.stringify(a.shard) === JSON.stringify(b.shard);

/** Release 0.1.0 did not mark the cases whose worker it lost. */
const isLost = ({ lost, cause = '' }: CaseRecord) =>
  lost ?? /^its worker stopped: |it called process\.exit\(/.test(cause);

function requireFinished(journal: Journal | undefined, path: string): void {
  if (journal && journal.cases.size > 0 && casesLeft(journal) > 0)
    throw new InputError(
      `${path} holds ${journal.cases.size} cases of an unfinished study. Finish it with --resume, or discard it with --restart.`,
    );
}

/** For a run that is no study. */
export function requireNoneUnfinished(folder: string): void {
  const path = join(folder, journalName);
  if (readOwnJournal(folder)) requireFinished(readJournal(path), path);
}

function requireUnchanged(earlier: Journal, header: JournalHeader, pipeline: Pipeline, path: string): void {
  const hashNow = (input: string) => hashFile(inputPath(pipeline, input), input);
  const changed =
    pipelineDifference(earlier.header, header) ??
    (isSameShard(earlier.header, header) ? undefined : 'the shard') ??
    [...earlier.inputs].find(([input, hash]) => hashNow(input) !== hash)?.[0];
  if (changed)
    throw new InputError(
      `cannot resume ${path}: ${changed} has changed since it began. Undo the change, or start again with --restart.`,
    );
}

function reusableProgress(header: JournalHeader, folder: string): Journal | undefined {
  const earlier = header.basis && readJournal(join(folder, journalName));
  const isOwn = earlier?.header.basis && earlier.header.pipeline.file === header.pipeline.file;
  return isOwn && isSameShard(earlier.header, header) ? earlier : undefined;
}

/** The journal to go on from, without the cases to run again; nothing if the study starts afresh. */
function resumedProgress(
  pipeline: Pipeline,
  header: JournalHeader,
  folder: string,
  { resume, restart, mixVersions }: ResumeOptions,
): Journal | undefined {
  if (restart && !resume && readOwnJournal(folder)) return undefined;
  const path = join(folder, journalName);
  const earlier = readJournal(path);
  if (!earlier) return undefined;
  if (!resume) {
    requireFinished(earlier, path);
    if (isSameShard(earlier.header, header)) return undefined;
    throw new InputError(
      `${path} holds another share of a study's cases. Give each shard its own --out, or set it aside with --restart.`,
    );
  }
  requireUnchanged(earlier, header, pipeline, path);
  const journal = {
    header: { ...earlier.header, name: header.name, pipeline: header.pipeline },
    inputs: earlier.inputs,
    cases: new Map([...earlier.cases].filter(([, record]) => !isLost(record))),
  };
  if (!mixVersions)
    requireOneVersion(
      [...versionsOf(journal), header.productVersion],
      `resume ${path}`,
      'Start again with --restart',
    );
  return journal;
}

/** A study with `reuse` goes on from its own cases, finished or not, and has `reasons` for those that it does not keep. */
export function earlierProgress(
  pipeline: Pipeline,
  header: JournalHeader,
  folder: string,
  options: ResumeOptions,
): { journal?: Journal; reasons?: Reasons } {
  const reusable = options.restart ? undefined : reusableProgress(header, folder);
  return reusable
    ? keepUnchanged(reusable, header, pipeline)
    : { journal: resumedProgress(pipeline, header, folder, options) };
}
