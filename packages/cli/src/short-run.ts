import { setFlagsFromString } from 'node:v8';

/** Each of the engine's flags for a short run, and as Node 20 has it. */
const flags = [
  // It optimises whatever has run for about a millisecond. Most of that has ended before the result is ready, and on a
  // small machine the compiler takes a tenth of a pipeline's time from it.
  ['--interrupt-budget=270000', '--interrupt-budget=67584'],
  // Each time that it finds a kind of object to last, it throws away the optimised code that makes them.
  ['--no-allocation-site-pretenuring', '--allocation-site-pretenuring'],
  // WebAssembly's first, plain code is several times slower, and cheap to replace.
  ['--wasm-tiering-budget=200000', '--wasm-tiering-budget=1800000'],
];

/** Node 20's engine is set for programs that run for hours. Other versions have other flags, and are left alone. */
export async function asShortRun<T>(job: () => Promise<T>): Promise<T> {
  if (!process.versions.v8.startsWith('11.3.')) return job();
  for (const [short] of flags) setFlagsFromString(short);
  try {
    return await job();
  } finally {
    // The build saves the compiled code after such a run, and the engine takes it only under the same flags.
    for (const [, usual] of flags) setFlagsFromString(usual);
  }
}
