// Every change to an output folder, in this order:
//   lock      no other run may use the folder;
//   begin     run.json says "running", and the earlier results move to stale/;
//   write     new files go aside, flushed to the disk;
//   publish   run.json claims them, they move into place, and run.json gives the status;
//   tidy      the results that these replace are deleted.
// So run.json gives a final status only beside its own results, and nothing is deleted until then.
import { appendFileSync, closeSync, openSync, readdirSync, rmSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { InputError, type JsonObject } from '@raystress/core';
import { exitCodeOf, formatList, messageOf } from '@raystress/core/internal';
import { isMapping, sha256, type Content } from '../values.js';
import * as disk from './disk.js';
import { mayBeSame, pipelineId, pipelineOf, replaces, wayTo } from './identity.js';
import { carryOut, discard, freeKeptName, keptIn, placesIn, type Move } from './kept-results.js';
import { asideFolder, isKeptName, journalName, recordName, reportsName, temporaryFile } from './layout.js';
import { Lock } from './lock.js';
import {
  formatRecord,
  outputsOf,
  readOutput,
  readOwnJournal,
  requireOwnRecord,
  type Output,
} from './run-record.js';

/** What is about to write into a folder. */
export interface Job {
  readonly productVersion: string;
  /** The pipeline file. A merge has none. */
  readonly file?: string;
  readonly pipeline?: JsonObject;
  readonly shard?: JsonObject;
  /** The files that it is known to read. */
  readonly inputs?: readonly string[];
  /** Its stages run on this thread, where one of them can end the process. */
  readonly runsStages?: boolean;
}

/** Set aside at the start, so that a disk that fills up still has room to say so. */
const spareBytes = 8192;

function pipelineIn(journal: Buffer | undefined): JsonObject {
  try {
    return pipelineOf(JSON.parse(String(journal?.subarray(0, journal.indexOf('\n')))) as JsonObject);
  } catch {
    return {};
  }
}

export class Transaction {
  /** What every record of this job says of it. */
  readonly head: JsonObject;
  private readonly lock: Lock;
  private readonly inputs: Set<string>;
  private record?: JsonObject;
  /** Earlier results that this job reads, and which therefore stay in place. */
  private carried: Output[] = [];
  private journal?: number;
  private state: 'locked' | 'begun' | 'ended' = 'locked';

  constructor(
    readonly path: string,
    { productVersion, file, pipeline, shard, inputs = [] }: Job,
  ) {
    if (path === '') throw new InputError('the output folder has no name. Give --out a folder.');
    if (disk.entryAt(path) && !disk.entryAt(`${path}/.`))
      throw new InputError(`${path} is a file, not a folder. Choose another --out.`);
    const id = file && pipelineId(file, path);
    this.head = {
      productVersion,
      time: new Date().toISOString(),
      status: 'running',
      pipeline:
        file === undefined ? pipeline : { file: basename(file), ...pipeline, id, path: wayTo(file, path) },
      study: shard && { shard },
    };
    this.inputs = new Set(inputs.map((input) => disk.realPath(input)));
    this.lock = disk.writingTo(path, () => new Lock(path, id));
    try {
      this.record = requireOwnRecord(path);
      this.writing(() => this.finishMove());
    } catch (error) {
      this.lock.release();
      throw error;
    }
  }

  /** run.json as it stands. */
  get earlier(): JsonObject | undefined {
    return this.record;
  }

  /** Whether an error now would leave this job at "running", or its earlier results looking like its own. */
  get answersForFolder(): boolean {
    if (this.state !== 'locked') return this.state === 'begun';
    return outputsOf(this.record).length > 0 && mayBeSame(this.head, this.record ?? {});
  }

  /** A file that the job reads is never overwritten or deleted, even if an earlier run wrote it. */
  protect(input: string): void {
    this.inputs.add(disk.realPath(input));
  }

  /** Clears the way for new results. With `resumes`, the journal and the files set aside for it are this job's. */
  begin({ journal, resumes = false }: { journal?: string; resumes?: boolean } = {}): void {
    this.state = 'begun';
    this.writing(() => {
      this.keepEarlier(this.head, !resumes);
      if (!resumes) rmSync(asideFolder(this.path), { recursive: true, force: true });
      const path = join(this.path, journalName);
      if (journal !== undefined) {
        this.replace(journalName, journal);
        this.journal = openSync(path, 'a');
      } else if (readOwnJournal(this.path)) rmSync(path);
      disk.writeFlushed(join(asideFolder(this.path), '.spare'), new Uint8Array(spareBytes));
    });
  }

  appendToJournal(lines: string): void {
    this.writing(() => appendFileSync(this.journal ?? -1, lines));
  }

  /** Refuses names that someone else's files have. */
  requireFree(names: readonly string[]): void {
    const isBlocked = disk.entryAt(join(this.path, reportsName))?.isDirectory() === false;
    const taken = names
      .map((name) => join(this.path, isBlocked && name.includes('/') ? reportsName : name))
      .filter((path) => disk.entryAt(path));
    if (taken.length > 0)
      throw new InputError(
        `${formatList([...new Set(taken)])} would be overwritten, and ${taken.length > 1 ? 'they are' : 'it is'} ` +
          "an input, edited, or not Raystress's own. Choose another --out.",
      );
  }

  writeAside(file: string, content: Content): Output {
    this.writing(() => disk.writeFlushed(join(asideFolder(this.path), file), content));
    return { file, sha256: sha256(content) };
  }

  /** Sets aside files that an earlier run wrote in `folder`, and returns those that are no longer there. */
  recover(outputs: readonly Output[], folder = this.path): Output[] {
    const places = placesIn(folder);
    return outputs.filter((output) => {
      if (readOutput(asideFolder(this.path), output)) return false;
      const content = places.map((place) => readOutput(place, output)).find(Boolean);
      if (content) this.writeAside(output.file, content);
      return !content;
    });
  }

  /** `outputs` have been written aside. `journal` is the final form of a study's. */
  publish(outputs: readonly Output[], fields: JsonObject, journal?: string): void {
    this.requireFree(outputs.map(({ file }) => file));
    const listed = { outputs: [...outputs, ...this.carried] };
    const { productVersion, time, pipeline } = this.head;
    const record = {
      productVersion,
      time,
      status: fields.status,
      exitCode: fields.exitCode,
      pipeline,
      ...fields,
      ...listed,
    };
    this.writing(() => {
      this.closeJournal();
      if (journal !== undefined) this.replace(journalName, journal);
      // Claimed before they move, so that a kill leaves no file without an owner.
      this.writeRecord({ ...this.head, ...listed });
      for (const { file } of outputs)
        disk.moveFile(join(asideFolder(this.path), file), join(this.path, file));
      for (const folder of [join(this.path, reportsName), this.path]) disk.flushFolder(folder);
      this.writeRecord(record);
    });
    this.state = 'ended';
    disk.ifPossible(() => {
      for (const kept of keptIn(this.path))
        if (replaces(record, kept.record) && !this.readsFrom(kept.folder)) discard(kept);
      rmSync(asideFolder(this.path), { recursive: true, force: true });
    });
  }

  /** Records the error, beside no results. A study's journal and its cases' reports stay, to be resumed. */
  fail(error: unknown): void {
    const aside = asideFolder(this.path);
    disk.ifPossible(() =>
      this.writing(() => {
        if (disk.entryAt(aside))
          for (const name of readdirSync(aside)) if (name !== reportsName) rmSync(join(aside, name));
        disk.removeIfEmpty(aside);
        this.finishMove();
        const failure = {
          ...this.head,
          status: 'error',
          exitCode: exitCodeOf(error),
          error: messageOf(error),
        };
        this.keepEarlier(failure, false);
      }),
    );
    this.state = 'ended';
  }

  close(): void {
    this.state = 'ended';
    disk.ifPossible(() => this.closeJournal());
    this.lock.release();
  }

  /** Makes `next` the folder's record, and moves what the last one listed out of its way. */
  private keepEarlier(next: JsonObject, dropsJournal: boolean): void {
    const { record = {}, path } = this;
    const journal = readOwnJournal(path);
    const isTheRecords = !!journal && pipelineIn(journal).file === pipelineOf(record).file;
    const present = outputsOf(record).filter((output) => readOutput(path, output));
    // A job that failed may not have come to say what it reads.
    const stays = ({ file, input }: Output) =>
      this.inputs.has(disk.realPath(join(path, file))) || (input && next.status === 'error');
    this.carried = present.filter(stays).map((output) => ({ ...output, input: true }));
    const hasResults = present.some((output) => !(output.input && stays(output)));
    const after = { ...next, outputs: this.carried };
    const keep = (kept: JsonObject, withJournal: boolean) => {
      const staying = this.carried.map(({ file }) => file);
      this.writeRecord({ ...after, moving: { to: freeKeptName(path), record: kept, withJournal, staying } });
      this.finishMove();
    };
    if (hasResults) keep(record, isTheRecords);
    const isKept = (content: Buffer) =>
      keptIn(path).some(({ folder }) => readOwnJournal(folder)?.equals(content));
    // A journal with only its header holds no work.
    if (dropsJournal && journal?.subarray(0, -1).includes('\n') && !isKept(journal))
      keep({ ...(isTheRecords ? record : { pipeline: pipelineIn(journal) }), outputs: [] }, true);
    else if (!hasResults) this.writeRecord(after);
  }

  private finishMove(): void {
    const { moving, ...rest } = this.record ?? {};
    if (!isMapping(moving) || typeof moving.to !== 'string' || !isKeptName(moving.to)) return;
    carryOut(this.path, moving as Move);
    this.writeRecord(rest);
  }

  private readsFrom(folder: string): boolean {
    const start = disk.realPath(folder) + sep;
    return [...this.inputs].some((input) => input.startsWith(start));
  }

  private writing(action: () => void): void {
    this.lock.requireHeld();
    disk.writingTo(this.path, action);
  }

  private replace(name: string, content: string): void {
    disk.replaceFile(join(this.path, name), content, temporaryFile(this.path));
  }

  private writeRecord(record: JsonObject): void {
    this.replace(recordName, formatRecord(record));
    this.record = record;
  }

  private closeJournal(): void {
    const descriptor = this.journal;
    this.journal = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
