import { availableParallelism } from 'node:os';
import { join, parse } from 'node:path';
import { InputError, messageOf } from '@raystress/core';
import { renderStudyPage } from '@raystress/reporters';
import {
  loadPipeline,
  mergeShards,
  recordFailure,
  runPipeline,
  runStudy,
  type Outcome,
  type Pipeline,
} from '@raystress/runner';
import { host } from '../host.js';
import { writeJunit } from '../junit.js';
import { startProgress } from '../progress.js';
import { printAside, printOutcome } from '../terminal.js';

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
  readonly shard?: { index: number; count: number };
}

export interface MergeOptions extends Reporting {
  readonly out: string;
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
  try {
    const outcome = await job();
    if (junit)
      writeJunit(
        junit,
        outcome.name,
        outcome.checks.length > 0 ? outcome.checks : [{ name: 'run', passed: true }],
      );
    printOutcome(outcome, json);
  } catch (error) {
    recordError(messageOf(error));
    throw error;
  }
}

async function runStudyInTerminal(pipeline: Pipeline, out: string, options: RunOptions): Promise<Outcome> {
  const progress = await startProgress();
  // Each case is on disk as soon as it ends, so there is nothing to save here.
  for (const [signal, exitCode] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const)
    process.once(signal, () => {
      progress.stop();
      printAside('Interrupted. Run the same command with --resume to finish the study.');
      process.exit(exitCode);
    });
  try {
    return await runStudy(pipeline, out, {
      ...options,
      workers: options.workers ?? availableParallelism(),
      workerModule: new URL('../worker.js', import.meta.url),
      renderPage: renderStudyPage,
      onProgress: progress.update,
    });
  } finally {
    progress.stop();
  }
}

export function run(file: string, options: RunOptions): Promise<void> {
  const { shard } = options;
  const { name } = parse(file);
  const out = options.out ?? join('out', shard ? `${name}-${shard.index}-of-${shard.count}` : name);
  return reported(name, options, async () => {
    const pipeline = await loadPipeline(file, host, options.set).catch((error: unknown) => {
      recordFailure(out, host.version, error);
      throw error;
    });
    if (pipeline.study) return runStudyInTerminal(pipeline, out, options);
    if (shard) throw new InputError(`--shard divides a study, and ${file} has no study section.`);
    return runPipeline(pipeline, out);
  });
}

export function merge(folders: string[], options: MergeOptions): Promise<void> {
  return reported('merge', options, () => mergeShards(folders, options.out, host.version, renderStudyPage));
}
