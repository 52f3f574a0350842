// Input files on disk, within a size. In each function `name` is how the user wrote the path.
import { createHash } from 'node:crypto';
import {
  closeSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
  type Stats,
} from 'node:fs';
import { basename, dirname } from 'node:path';
import { InputError } from '@raystress/core';
import { didYouMean, limits, messageOf } from '@raystress/core/internal';

const hashBlock = 2 ** 22;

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

export function reading<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new InputError(`cannot read "${name}": ${messageOf(error)}`);
  }
}

export function requireWithin(size: number, mostBytes: number): void {
  if (size > mostBytes)
    throw new Error(`it has ${(size / 2 ** 20).toFixed(1)} MB, and the limit is ${mostBytes / 2 ** 20} MB.`);
}

function regularFile(path: string, mostBytes: number): Stats {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error(whyMissing(path));
  if (!stats.isFile()) throw new Error(`it is ${stats.isDirectory() ? 'a folder' : 'no regular file'}.`);
  requireWithin(stats.size, mostBytes);
  return stats;
}

/** The bytes of a regular file. */
export function readLimited(path: string, name: string, mostBytes: number): Uint8Array {
  return reading(name, () => (regularFile(path, mostBytes), readFileSync(path)));
}

export interface DiskFile {
  readonly size: number;
  /** Fills `target` from an offset, all of which must lie within the file. */
  fill(target: Uint8Array, offset: number): Uint8Array;
  sha256(): string;
}

/** Holds no descriptor, since a stage may have thousands of files. Each read checks that the file is still the same. */
export function openOnDisk(path: string, name: string, mostBytes: number): DiskFile {
  const { size, mtimeMs } = reading(name, () => regularFile(path, mostBytes));
  const fill = (target: Uint8Array, offset: number) =>
    reading(name, () => {
      const descriptor = openSync(path, 'r');
      try {
        let done = 0;
        for (let count = 1; count > 0 && done < target.length; done += count)
          count = readSync(descriptor, target, done, target.length - done, offset + done);
        const now = fstatSync(descriptor);
        if (done < target.length || now.size !== size || now.mtimeMs !== mtimeMs)
          throw new Error('it changed while it was being read.');
        return target;
      } finally {
        closeSync(descriptor);
      }
    });
  return {
    size,
    fill,
    sha256() {
      const [hash, block] = [createHash('sha256'), new Uint8Array(Math.min(size, hashBlock))];
      for (let at = 0; at < size; at += hashBlock) hash.update(fill(block.subarray(0, size - at), at));
      return hash.digest('hex');
    },
  };
}

/** The SHA-256 of any file that a stage may read, without holding it in memory. */
export function hashFile(path: string, name: string): string {
  return openOnDisk(path, name, limits.largeFileBytes).sha256();
}
