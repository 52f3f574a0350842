import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { didYouMean, InputError, messageOf } from '@raystress/core';

/** Why a path leads to no file, with a near name from its folder if there is one. */
export function whyMissing(path: string): string {
  try {
    const guess = /^Did you mean ".*?"\?/.exec(
      didYouMean(basename(path), readdirSync(dirname(path)).slice(0, 1000)),
    );
    return `there is no such file.${guess ? ` ${guess[0]}` : ''}`;
  } catch {
    return 'there is no such folder.';
  }
}

/** The bytes of a regular file within a size. `name` is how the user wrote it. */
export function readLimited(path: string, name: string, mostBytes: number): Uint8Array {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new Error(whyMissing(path));
    if (!stats.isFile()) throw new Error(`it is ${stats.isDirectory() ? 'a folder' : 'no regular file'}.`);
    if (stats.size > mostBytes)
      throw new Error(
        `it has ${(stats.size / 2 ** 20).toFixed(1)} MB, and the limit is ${mostBytes / 2 ** 20} MB.`,
      );
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`cannot read "${name}": ${messageOf(error)}`);
  }
}
