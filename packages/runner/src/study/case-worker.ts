// A worker thread's side of a study.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '@raystress/core';
import { messageOf } from '@raystress/core/internal';
import { compilePipeline, type Host, type PipelineSource } from '../load/pipeline.js';
import { CaseRunner, failedCase, ProcessExit, type CaseReport } from './case-runner.js';

export interface CaseTask {
  readonly source: PipelineSource;
  readonly index: number;
}

export interface WorkerTask {
  /** Needed by a worker's first task only. */
  readonly source?: PipelineSource;
  /** A task with no case only loads the study. */
  readonly index?: number;
}

export interface WorkerReply extends Partial<CaseReport> {
  /** Earlier cases that have thrown an error since they ended. */
  readonly late: readonly CaseReport[];
}

/** Traces an error that no one catches, such as a timer's, to the case whose code set it off. */
class StrayErrors {
  readonly late: CaseReport[] = [];
  private readonly origin = new AsyncLocalStorage<number>();
  private running?: { index: number; stop: (report: CaseReport) => void };

  constructor() {
    process.on('uncaughtException', (error) => {
      const index = this.origin.getStore();
      // Of no known case, so the thread ends, and whatever it was running starts again on a new one.
      if (index === undefined) throw error;
      const isLate = index !== this.running?.index;
      const cause = new Error(
        `${isLate ? 'after it had ended, ' : ''}a stage left an error uncaught: ${messageOf(error)}`,
      );
      const report = { record: failedCase(index, cause, true), files: [] };
      if (isLate) this.late.push(report);
      else this.running?.stop(report);
    });
  }

  async during(index: number, run: () => Promise<CaseReport>): Promise<CaseReport> {
    const stopped = new Promise<CaseReport>((stop) => (this.running = { index, stop }));
    // A promise that was rejected and left is noticed only at the next turn of the event loop.
    const finished = this.origin.run(index, run).then((report) => setImmediate(report));
    const report = await Promise.race([stopped, finished]);
    this.running = undefined;
    return report;
  }
}

async function loadRunner(source: PipelineSource | undefined, host: Host): Promise<CaseRunner> {
  const pipeline = source && (await compilePipeline(source, host, true));
  if (!pipeline?.study) throw new InputError(`${source?.file ?? 'the first task'} is no study`);
  return new CaseRunner(pipeline, pipeline.study);
}

/** The default export of a study's worker module. A worker serves one study, which it loads with its first task. */
export function caseWorker(host: Host): (task: WorkerTask) => Promise<WorkerReply> {
  // As an error, it names the stage.
  process.exit = (code) => {
    throw new ProcessExit(`it called process.exit(${code ?? ''})`);
  };
  process.abort = () => {
    throw new ProcessExit('it called process.abort()');
  };
  // Standard output is kept for the results.
  process.stdout.write = process.stderr.write.bind(process.stderr);
  let runner: Promise<CaseRunner> | undefined;
  let strays: StrayErrors | undefined;
  return async ({ source, index }) => {
    const loaded = await (runner ??= loadRunner(source, host));
    strays ??= new StrayErrors();
    const report = index === undefined ? {} : await strays.during(index, () => loaded.run(index));
    return { ...report, late: strays.late.splice(0) };
  };
}
