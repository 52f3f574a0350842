import { setFlagsFromString } from 'node:v8';

/** How much of a function runs before Node 20's engine looks whether to optimise it, in bytes of its code. */
const budgets = { usual: 67_584, patient: 270_000 };

/**
 * Node 20 optimises whatever has run for about a millisecond. Most of that has ended before the result is ready, and on
 * a small machine the compiler takes a tenth of a pipeline's time from it. Later versions have a cheaper compiler for this.
 */
export async function asShortRun<T>(job: () => Promise<T>): Promise<T> {
  if (!process.versions.v8.startsWith('11.3.')) return job();
  setFlagsFromString(`--interrupt-budget=${budgets.patient}`);
  try {
    return await job();
  } finally {
    // The build saves the compiled code after such a run, and the engine takes it only under the same flags.
    setFlagsFromString(`--interrupt-budget=${budgets.usual}`);
  }
}
