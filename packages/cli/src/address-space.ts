import { readFileSync } from 'node:fs';

const withoutGuards = '--disable-wasm-trap-handler';
/** WebAssembly's pages have 64 kB. A module may grow to this share of the limit, but to 128 MB at least. */
const pages = { bytes: 2 ** 16, share: 1 / 32, least: 2048, most: 32_768 };

/** In bytes; NaN where there is none. */
function addressLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1]);
  } catch {
    // Only Linux has that file.
    return NaN;
  }
}

/**
 * Node reserves 10 GB of addresses for each WebAssembly module in each thread. Where a cluster or `ulimit -v` limits
 * them, this gives the options under which it reserves little, unless the user has seen to that.
 */
export function lackingNodeOptions(): string[] {
  const limit = addressLimit();
  const isGiven = [...process.execArgv, process.env.NODE_OPTIONS].join().includes(withoutGuards);
  if (Number.isNaN(limit) || isGiven || !process.allowedNodeEnvironmentFlags.has(withoutGuards)) return [];
  const count = Math.max(pages.least, Math.min(pages.most, Math.floor((pages.share * limit) / pages.bytes)));
  return [withoutGuards, `--wasm-max-mem-pages=${count}`];
}
