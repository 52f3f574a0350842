// Under a limit on addresses (`ulimit -v`), a thread that finds no room kills the whole process without a word.
import type { ResourceLimits } from 'node:worker_threads';
import { InputError } from '@raystress/core';
import { freeAddresses } from '@raystress/numerics/internal';

const megabyte = 2 ** 20;
/** What a thread may reserve to load a study. */
const least = 450 * megabyte;
/** What its heap may grow by after its first case. */
const growth = 150 * megabyte;
/** The most that a heap takes by default. Beyond it lies only WebAssembly, which a thread without room does without. */
const most = 4096 * megabyte;

/** The room for a study's threads, from the moment before the first starts. */
export class ThreadRoom {
  private readonly free = freeAddresses();
  /** If so, `others` must be asked before a second thread starts. */
  readonly isTight: boolean;
  /** A thread reserves 512 MB for its compiled code unless it is told otherwise, and fills a few. */
  readonly limits?: ResourceLimits;

  constructor(wanted: number) {
    if (this.free < least)
      throw new InputError(
        `the limit on addresses (ulimit -v) leaves no room for a study's worker. ` +
          `Raise it by at least ${Math.ceil((least - this.free) / megabyte)} MB.`,
      );
    this.isTight = this.free < wanted * most;
    if (this.isTight) this.limits = { codeRangeSizeMb: 64 };
  }

  /** How many fit beside the first, once that has run a case. Some room stays free, for the study's page. */
  others(): number {
    const left = freeAddresses();
    const each = Math.min(Math.max(this.free - left + growth, least), most);
    return Math.max(0, Math.floor((left - least) / each));
  }
}
