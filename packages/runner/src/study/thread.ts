import { setTimeout } from 'node:timers/promises';
import { Worker, type ResourceLimits } from 'node:worker_threads';
import type { WorkerReply, WorkerTask } from './case-worker.js';

type Answer = { reply: WorkerReply } | { error: unknown };

/** A thread inherits Node's options. One of them may be --input-type, which forbids a file as its entry, but not this. */
const entry = `import { parentPort, workerData } from 'node:worker_threads';
const { default: work } = await import(workerData);
// The thread may be stopped as soon as it has answered, and what it printed would be lost.
const printed = () => process.stderr.writableLength > 0 && new Promise((done) => process.stderr.write('', done));
parentPort.on('message', (task) =>
  work(task)
    .finally(printed)
    .then((reply) => parentPort.postMessage({ reply }))
    .catch((error) => parentPort.postMessage({ error })),
);`;

/** A worker thread that takes one task at a time, so that it can be stopped alone and no case waits behind another. */
export class Thread {
  isUsed = false;
  private readonly worker: Worker;
  private isEnded = false;
  private waiting?: { resolve: (reply: WorkerReply) => void; reject: (error: unknown) => void };

  /** `module` has a default export that is made by `caseWorker`. */
  constructor(module: URL, resourceLimits?: ResourceLimits) {
    const url = new URL(`data:text/javascript,${encodeURIComponent(entry)}`);
    this.worker = new Worker(url, { workerData: module.href, resourceLimits })
      .on('message', (answer: Answer) =>
        'reply' in answer ? this.waiting?.resolve(answer.reply) : this.waiting?.reject(answer.error),
      )
      .on('error', (error) => void this.end(error))
      .on('exit', (code) => void this.end(new Error(`it exited with code ${code}`)));
  }

  run(task: WorkerTask): Promise<WorkerReply> {
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      if (this.isEnded) reject(new Error('it had ended'));
      else this.worker.postMessage(task);
    });
  }

  /** Waits for its memory to be given back, but not long: a thread inside a blocking call stops only when that returns. */
  async end(reason?: unknown): Promise<void> {
    this.waiting?.reject(reason);
    this.isEnded = true;
    await Promise.race([this.worker.terminate(), setTimeout(1000, undefined, { ref: false })]);
  }
}
