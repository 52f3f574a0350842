import { readFileSync } from 'node:fs';

/** The bytes of addresses that the process may still reserve, where a cluster or `ulimit -v` limits them. */
export function freeAddresses(): number {
  const figure = (file: string, pattern: RegExp) =>
    Number(pattern.exec(readFileSync(`/proc/self/${file}`, 'latin1'))?.[1]);
  try {
    const limit = figure('limits', /^Max address space +(\d+)/m);
    return Number.isNaN(limit) ? Infinity : limit - 1024 * figure('status', /^VmSize:\s+(\d+)/m);
  } catch {
    // Only Linux has those files.
    return Infinity;
  }
}

/** Node reserves 10 GB of addresses for an instance, though no memory. Other threads and the heap must still find room. */
export const hasRoomForWebAssembly = (): boolean => freeAddresses() >= 40 * 2 ** 30;
