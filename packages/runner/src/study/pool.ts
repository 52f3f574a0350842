import { ComputationError, messageOf } from '@raystress/core';
import type { PipelineSource } from '../load/pipeline.js';
import { failedCase, type CaseReport } from './case-runner.js';

export interface PoolOptions {
  /** The URL of a module whose default export is made by `caseWorker`. */
  readonly workerModule: URL;
  readonly workers: number;
}

/** Runs the cases on worker threads, and hands over each report as it comes. A worker that dies costs its one case. */
export async function runOnPool(
  source: PipelineSource,
  cases: readonly number[],
  options: PoolOptions,
  onReport: (report: CaseReport) => void,
): Promise<void> {
  const { Tinypool } = await import('tinypool');
  const threads = Math.min(options.workers, cases.length);
  if (threads === 0) return;
  const pool = new Tinypool({
    filename: options.workerModule.href,
    minThreads: threads,
    maxThreads: threads,

    execArgv: [],
  });
  // A worker's error between cases has no case to blame; the pool replaces the worker.
  pool.on('error', () => undefined);
  let next = 0;
  const lane = async () => {
    while (next < cases.length) {
      const index = cases[next++];
      const died = (error: unknown) => ({
        record: failedCase(index, new ComputationError(`its worker stopped: ${messageOf(error)}`)),
        files: [],
      });
      onReport(await (pool.run({ source, index }) as Promise<CaseReport>).catch(died));
    }
  };
  try {
    // Twice as many lanes as threads, so that a case is waiting whenever a thread comes free.
    await Promise.all(Array.from({ length: 2 * threads }, lane));
  } finally {
    next = cases.length;
    await pool.destroy();
  }
}
