import { availableParallelism } from 'node:os';
import { join, parse } from 'node:path';
import { InputError } from '@raystress/core';
import { messageOf } from '@raystress/core/internal';
import { renderStudyPage } from '@raystress/reporters';
import {
  loadPipeline,
  mergeShards,
  recordFailure,
  runPipeline,
  runStudy,
  type Outcome,
  type OutputOptions,
  type Pipeline,
} from '@raystress/runner';
import { host } from '../host.js';
import { writeJunit } from '../junit.js';
import { printOutcome } from '../outcome.js';
import { startProgress } from '../progress.js';
import { abandoned, interrupt } from '../supervise.js';
import { printAside } from '../terminal.js';

interface Reporting {
  readonly junit?: string;
  readonly json?: boolean;
}

export interface RunOptions extends Reporting {
  readonly out?: string;
  readonly set?: string[];
  readonly workers?: number;
  readonly resume?: boolean;
  readonly restart?: boolean;
  readonly mixVersions?: boolean;
  readonly timeLimit?: number;
  readonly shard?: { index: number; count: number };
}

export interface MergeOptions extends Reporting {
  readonly out: string;
  readonly mixVersions?: boolean;
}

const watched: OutputOptions = { abandoned, onNotice: printAside };

/** Calls `record` if `job` fails, even by ending the process. */
async function onFailure<T>(job: () => Promise<T>, record: (error: unknown) => void): Promise<T> {
  const abandon = () => record(abandoned.reason);
  abandoned.addEventListener('abort', abandon);
  try {
    return await job();
  } catch (error) {
    record(error);
    throw error;
  } finally {
    abandoned.removeEventListener('abort', abandon);
  }
}

/** The JUnit file says "not finished" until the job ends, so that no earlier pass outlives a failure or a kill. */
async function reported(
  name: string,
  { junit, json }: Reporting,
  job: () => Promise<Outcome>,
): Promise<void> {
  const recordError = (message: string) =>
    junit && writeJunit(junit, name, [{ name: 'run', passed: false, error: true, message }]);
  recordError('the run did not finish');
  const outcome = await onFailure(job, (error) => {
    try {
      recordError(messageOf(error));
    } catch {
      // The file still says that the run did not finish, and the first error is the one to tell.
    }
  });
  if (junit)
    writeJunit(
      junit,
      outcome.name,
      outcome.checks.length > 0 ? outcome.checks : [{ name: 'run', passed: true }],
    );
  printOutcome(outcome, json);
}

export async function runStudyInTerminal(
  pipeline: Pipeline,
  out: string,
  options: RunOptions & OutputOptions,
): Promise<Outcome> {
  const progress = await startProgress();
  // Each case is on disk as soon as it ends, so there is nothing to save here.
  for (const [signal, exitCode] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const)
    process.once(signal, () => {
      progress.stop();
      printAside('Interrupted. Run the same command with --resume to finish the study.');
      interrupt(exitCode);
    });
  try {
    return await runStudy(pipeline, out, {
      ...options,
      workers: options.workers ?? availableParallelism(),
      workerModule: new URL('../cli/worker.js', import.meta.url),
      renderPage: renderStudyPage,
      onProgress: progress.update,
      onNotice: progress.say,
      onStuck: (name, seconds) =>
        progress.say(
          `${name} has run for ${Math.round(seconds)} s and may be stuck.${options.timeLimit ? '' : ' --time-limit would stop such a case.'}`,
        ),
    });
  } finally {
    progress.stop();
  }
}

export function run(file: string, options: RunOptions): Promise<void> {
  const { shard } = options;
  const { name } = parse(file);
  const out = options.out ?? join('out', shard ? `${name}-${shard.index}-of-${shard.count}` : name);
  const given = { ...options, ...watched, isDefaultFolder: options.out === undefined };
  const load = async () => {
    const pipeline = await loadPipeline(file, host, options.set);
    if (shard && !pipeline.study)
      throw new InputError(`--shard divides a study, and ${file} has no study section.`);
    if (options.timeLimit && !pipeline.study)
      throw new InputError(`--time-limit is for a study's cases, and ${file} has no study section.`);
    return pipeline;
  };
  return reported(name, options, async () => {
    const pipeline = await onFailure(load, (error) =>
      recordFailure(out, host.version, error, { ...given, file }),
    );
    return pipeline.study ? runStudyInTerminal(pipeline, out, given) : runPipeline(pipeline, out, given);
  });
}

export function merge(folders: string[], options: MergeOptions): Promise<void> {
  return reported('merge', options, () =>
    mergeShards(folders, options.out, host.version, renderStudyPage, { ...options, ...watched }),
  );
}
