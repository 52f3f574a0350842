import { once } from 'node:events';
import { flushOut, needsRelay, relay, reserveStandardOutput, wantsJson } from './standard-output.js';

const controller = new AbortController();
let isInterrupted = false;
let terminal: typeof import('./terminal.js') | undefined;

/** Aborted, with the reason, when a command will never finish. Its listeners must do their work at once. */
export const abandoned: AbortSignal = controller.signal;

/** Must come before any plugin's code, since nothing can be loaded while the process exits. --help does without. */
export async function prepareForFailure(): Promise<void> {
  terminal = await import('./terminal.js');
}

/** Ends the process at the user's wish, which is no failure of the run. */
export function interrupt(exitCode: number): never {
  isInterrupted = true;
  process.exit(exitCode);
}

/** Runs a command so that whatever a plugin's code does, the output, the files and the exit code stay true. */
export async function supervise(command: () => Promise<void>): Promise<void> {
  reserveStandardOutput();
  const fail = (error: unknown) => {
    controller.abort(error);
    terminal?.printFailure(error, wantsJson);
  };
  const leftEarly = (code: number) =>
    isInterrupted || fail(new Error(`a stage called process.exit(${code}) before the run had finished`));
  process.once('exit', leftEarly);
  const stalled = once(process, 'beforeExit').then(() => {
    throw new Error('a stage never finished: its promise can no longer settle');
  });
  const stray = new Promise((_, reject) => process.on('uncaughtException', reject));
  await Promise.race([needsRelay() ? relay() : command(), stalled, stray]).catch((error: unknown) =>
    prepareForFailure().then(() => fail(error)),
  );
  process.off('exit', leftEarly);
  // A timer that a plugin left running would keep the process alive.
  await Promise.all([flushOut(), new Promise((resolve) => process.stderr.write('', resolve))]);
  process.exit();
}
