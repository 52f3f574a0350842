// A forward model answers at once, not with a promise. So its thread sleeps, while a second one talks to the keeper.
import type { ChildProcess } from 'node:child_process';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { ComputationError, InputError } from '@raystress/core';
import { freeAddresses } from '@raystress/numerics/internal';
import { keeper, type Order, type Report } from './keeper.js';

/** The longest answer. */
export const mostCharacters = 200e6;
/** How long the keeper may take beyond a program's own time, to start and to end it. */
const graceMs = 30_000;
/** What the second thread may reserve. */
const threadMegabytes = 250;

interface Link {
  readonly port: MessagePort;
  /** How many messages are on the port: each a report, or the reason why the keeper is gone. */
  readonly unread: Int32Array;
}

/** Runs from its source text, as the keeper does. */
function relay(keeperSource: string): void {
  const { spawn } = process.getBuiltinModule('node:child_process');
  const { port, unread } = process.getBuiltinModule('node:worker_threads').workerData as Link;
  let child: ChildProcess | undefined;
  const pass = (message: unknown) => {
    port.postMessage(message);
    Atomics.add(unread, 0, 1);
    Atomics.notify(unread, 0);
  };
  port.on('message', (order: Order) => {
    child ??= spawn(process.execPath, ['--eval', keeperSource], {
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      serialization: 'advanced',
      // Out of reach of a signal to the whole run, which would leave it no time to end the programs.
      detached: process.platform !== 'win32',
      windowsHide: true,
    })
      .on('message', pass)
      .on('error', ({ message }) => pass(message))
      .on('exit', (code, signal) => pass(signal ?? `exit code ${code}`));
    child.send(order);
  });
}

function connect(): Link & { readonly thread: Worker } {
  if (freeAddresses() < threadMegabytes * 2 ** 20)
    throw new InputError(
      `the limit on addresses (ulimit -v) leaves no room to talk to a program. Raise it by ${threadMegabytes} MB, or give fewer --workers.`,
    );
  const { port1, port2 } = new MessageChannel();
  const unread = new Int32Array(new SharedArrayBuffer(4));
  const keeperSource = `(${keeper.toString()})(${mostCharacters})`;
  const thread = new Worker(`(${relay.toString()})(${JSON.stringify(keeperSource)})`, {
    eval: true,
    execArgv: [],
    workerData: { port: port2, unread } satisfies Link,
    transferList: [port2],
    resourceLimits: { codeRangeSizeMb: 16 },
  });
  thread.unref();
  return { port: port1, unread, thread };
}

/** This thread's own, so each of a study's workers has its own programs. */
let link: ReturnType<typeof connect> | undefined;

/** Blocks until the keeper reports. */
export function carryOut(order: Order): Report {
  const { port, unread, thread } = (link ??= connect());
  port.postMessage(order);
  let isSilent = false;
  // The notice of the last message may come only now.
  while (!isSilent && Atomics.load(unread, 0) === 0)
    isSilent = Atomics.wait(unread, 0, 0, order.timeoutMs + graceMs) === 'timed-out';
  Atomics.sub(unread, 0, 1);
  const report = isSilent ? 'it did not answer' : (receiveMessageOnPort(port)?.message as Report | string);
  if (typeof report !== 'string') return report;
  link = undefined;
  void thread.terminate();
  throw new ComputationError(`the process that looks after programs failed: ${report}`);
}
