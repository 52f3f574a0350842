// The life of a transaction: it is opened in the right folder, and ends truthfully however its job does.
import { statSync } from 'node:fs';
import { formatList } from '@raystress/core/internal';
import { ifPossible } from './disk.js';
import { foldersFor, isAnothers } from './folder-choice.js';
import { mayBeSame, pipelineId, pipelineOf } from './identity.js';
import { keptIn } from './kept-results.js';
import { FolderInUse } from './lock.js';
import { outputsOf, readOwnJournal, readRecord } from './run-record.js';
import { Transaction, type Job } from './transaction.js';

export interface OutputOptions {
  /** The folder is only a default: if another pipeline has it, use one beside it. */
  readonly isDefaultFolder?: boolean;
  /** Aborted when the process is about to end before the job has. Its reason is then recorded at once. */
  readonly abandoned?: AbortSignal;
  /** Told where results were put, when that is not where one would look. */
  readonly onNotice?: (message: string) => void;
}

function open(wanted: string, job: Job, { isDefaultFolder, onNotice }: OutputOptions): Transaction {
  const { file } = job;
  if (!isDefaultFolder || file === undefined) return new Transaction(wanted, job);
  for (const folders = foldersFor(wanted, file); ;) {
    const folder = folders.next().value;
    if (isAnothers(folder, file)) continue;
    try {
      const transaction = new Transaction(folder, job);
      // Another pipeline may have come and gone since the look above.
      if (isAnothers(folder, file)) transaction.close();
      else {
        if (folder !== wanted && !transaction.earlier)
          onNotice?.(`${wanted} belongs to another pipeline, so this one's results go to ${folder}.`);
        return transaction;
      }
    } catch (error) {
      if (!(error instanceof FolderInUse) || error.holder === pipelineId(file, folder)) throw error;
    }
  }
}

function close(transaction: Transaction, { onNotice }: OutputOptions): void {
  ifPossible(() => {
    const places = keptIn(transaction.path).map(({ folder, record }) => {
      const { file } = pipelineOf(record);
      return typeof file === 'string' ? `${folder} (${file})` : folder;
    });
    if (places.length > 0) onNotice?.(`Earlier results are kept in ${formatList(places, Infinity)}.`);
  });
  transaction.close();
}

/** Runs `work` with the folder locked. An error before it begins leaves another pipeline's folder as it was. */
export async function transact<T>(
  folder: string,
  job: Job,
  options: OutputOptions,
  work: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  const transaction = open(folder, job, options);
  const fail = (error: unknown) => transaction.answersForFolder && transaction.fail(error);
  const end = () => {
    process.off('exit', exit);
    options.abandoned?.removeEventListener('abort', abandon);
    close(transaction, options);
  };
  const abandon = () => {
    fail(options.abandoned?.reason);
    end();
  };
  const exit = (code: number) => {
    if (job.runsStages) fail(new Error(`the process exited with code ${code} before the run had finished`));
    end();
  };
  process.on('exit', exit);
  options.abandoned?.addEventListener('abort', abandon);
  try {
    return await work(transaction);
  } catch (error) {
    fail(error);
    throw error;
  } finally {
    if (!options.abandoned?.aborted) end();
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * For a job that failed before it could begin: earlier results in its folder must not pass for its own.
 * If its `file` does not exist, the name was mistyped, and the folder is left alone unless it is that very file's.
 */
export function recordFailure(
  folder: string,
  productVersion: string,
  error: unknown,
  options: OutputOptions & Pick<Job, 'file' | 'shard'> = {},
): void {
  const { file, shard, isDefaultFolder, onNotice } = options;
  ifPossible(() => {
    let path = folder;
    if (isDefaultFolder && file !== undefined)
      for (path of foldersFor(folder, file)) if (!isAnothers(path, file)) break;
    const record = readRecord(path);
    if (!record) return;
    if (file !== undefined && !isFile(file) && pipelineOf(record).id !== pipelineId(file, path))
      return onNotice?.(`${path} is left as it was: what it holds is from an earlier run.`);
    const transaction = new Transaction(path, { productVersion, file, shard });
    try {
      const { earlier = {}, head } = transaction;
      // Another study's progress can pass for no result, and its record says whose it is.
      const isOthersProgress =
        outputsOf(earlier).length === 0 && readOwnJournal(path) && !mayBeSame(head, earlier);
      if (!isOthersProgress) transaction.fail(error);
    } finally {
      close(transaction, options);
    }
  });
}
