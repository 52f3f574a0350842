import { readFileSync } from 'node:fs';

const withoutReserve = '--disable-wasm-trap-handler';

/**
 * Node reserves 10 GB of addresses for each WebAssembly module in each thread. Where a cluster or `ulimit -v` limits
 * them, this gives the option under which it does not, unless Node was started with it.
 */
export function lackingNodeOptions(): string[] {
  try {
    const isLimited = /^Max address space +\d/m.test(readFileSync('/proc/self/limits', 'latin1'));
    const isGiven = [...process.execArgv, process.env.NODE_OPTIONS].join().includes(withoutReserve);
    return isLimited && !isGiven && process.allowedNodeEnvironmentFlags.has(withoutReserve)
      ? [withoutReserve]
      : [];
  } catch {
    // Only Linux has that file.
    return [];
  }
}
