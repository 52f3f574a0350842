// The main thread's side of a study: a lane for each worker thread, which outlives the threads that it loses.
import { ComputationError } from '@raystress/core';
import { formatNumber, messageOf, withContext } from '@raystress/core/internal';
import type { PipelineSource } from '../load/pipeline.js';
import { caseName } from './case-names.js';
import { failedCase, type CaseReport } from './case-runner.js';
import type { WorkerReply } from './case-worker.js';
import type { Study } from './matrix.js';
import { Thread } from './thread.js';
import { ThreadRoom } from './thread-room.js';

export interface PoolOptions {
  /** The URL of a module whose default export is made by `caseWorker`. */
  readonly workerModule: URL;
  readonly workers: number;
  /** The seconds that one case may take; by default there is no limit. */
  readonly timeLimit?: number;
  /** A case seems stuck after this many seconds, by default 10, if that is also ten times the mean of those that ended. */
  readonly stuckAfter?: number;
  readonly onStuck?: (name: string, seconds: number) => void;
  /** Told when fewer workers fit than were asked for. */
  readonly onNotice?: (message: string) => void;
}

class OutOfTime extends ComputationError {}

/** Times the cases, names one that seems stuck, and stops one that is over the limit. */
class Clock {
  private ended = 0;
  private seconds = 0;

  constructor(
    private readonly study: Study,
    private readonly options: PoolOptions,
  ) {}

  async time(thread: Thread, index: number): Promise<WorkerReply> {
    const { timeLimit, stuckAfter = 10, onStuck } = this.options;
    const started = performance.now();
    const elapsed = () => (performance.now() - started) / 1000;
    let patience = stuckAfter;
    const watch = setInterval(() => {
      if (elapsed() < Math.max(patience, (10 * this.seconds) / Math.max(1, this.ended))) return;
      patience = 4 * elapsed();
      onStuck?.(caseName(this.study, index), elapsed());
    }, 100 * stuckAfter);
    const stop = (limit: number) =>
      void thread.end(new OutOfTime(`it took longer than the time limit of ${formatNumber(limit)} s`));
    const timer = timeLimit === undefined ? undefined : setTimeout(stop, 1000 * timeLimit, timeLimit);
    try {
      const reply = await thread.run({ index });
      this.ended++;
      this.seconds += elapsed();
      return reply;
    } finally {
      clearInterval(watch);
      clearTimeout(timer);
    }
  }
}

/** Runs the cases on worker threads, and hands over each report as it comes. A later report on a case replaces an earlier one. */
export async function runOnPool(
  source: PipelineSource,
  study: Study,
  cases: readonly number[],
  options: PoolOptions,
  onReport: (report: CaseReport) => void,
): Promise<void> {
  if (cases.length === 0) return;
  const wanted = Math.min(options.workers, cases.length);
  const room = new ThreadRoom(wanted);
  const clock = new Clock(study, options);
  const threads: (Thread | undefined)[] = [];
  let next = 0;
  let isOver = false;

  async function threadOf(lane: number): Promise<Thread> {
    if (threads[lane]) return threads[lane];
    const thread = (threads[lane] = new Thread(options.workerModule, room.limits));
    await thread.run({ source }).catch((error: unknown) => {
      throw withContext('a worker could not load the study: ', error);
    });
    return thread;
  }

  async function runCase(lane: number, index: number): Promise<CaseReport[]> {
    const thread = await threadOf(lane);
    const retire = () => {
      threads[lane] = undefined;
      return thread.end();
    };
    try {
      const { late, record, files = [], pages } = await clock.time(thread, index);
      thread.isUsed = true;
      // What such a case left behind, still running or half done, must not reach the next.
      if (late.length > 0 || (record?.lost && record.exitCode === 3)) await retire();
      return [...late, ...(record ? [{ record, files, pages }] : [])];
    } catch (error) {
      await retire();
      if (isOver) return [];
      // Earlier cases may have used up the thread's memory, or set off what stopped it.
      if (thread.isUsed && !(error instanceof OutOfTime)) return runCase(lane, index);
      const cause = error instanceof OutOfTime ? error : new Error(`its worker stopped: ${messageOf(error)}`);
      return [{ record: failedCase(index, cause, true), files: [] }];
    }
  }

  async function runNext(lane: number): Promise<void> {
    for (const report of await runCase(lane, cases[next++])) if (!isOver) onReport(report);
  }

  async function runLane(lane: number): Promise<void> {
    while (!isOver && next < cases.length) await runNext(lane);
  }

  async function lanesThatFit(): Promise<number> {
    if (!room.isTight) return wanted;
    await runNext(0);
    const lanes = Math.min(wanted, 1 + room.others());
    if (lanes < wanted)
      options.onNotice?.(`The limit on addresses (ulimit -v) leaves room for ${lanes} of ${wanted} workers.`);
    return lanes;
  }

  try {
    await Promise.all(Array.from({ length: await lanesThatFit() }, (_, lane) => runLane(lane)));
  } finally {
    isOver = true;
    for (const thread of threads) void thread?.end();
  }
}
