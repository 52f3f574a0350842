// Writing that survives a kill or a power cut.
import {
  closeSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '@raystress/core';
import { messageOf } from '@raystress/core/internal';
import { piecesOf, type Content } from '../values.js';

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | null)?.code;

const reasons: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'a file would be larger than the system allows',
  EROFS: 'it is read-only',
  EACCES: 'it is read-only, or you have no permission',
  EPERM: 'it is read-only, or you have no permission',
};

/** Before each further try at a file that is held, ms. A virus scanner or an indexer lets go within these. */
const pauses = [10, 30, 100, 300, 600, 1000];

export const pause = (ms: number): void =>
  void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Gives any fault of the file system in `action` as one kind of error, which names `path`. */
export function writingTo<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    throw new InputError(
      `cannot write ${path}: ${code in reasons ? `${reasons[code]} (${code}).` : messageOf(error)}`,
    );
  }
}

/** For tidying up, whose failure loses nothing and must not hide an earlier error. */
export function ifPossible(action: () => void): void {
  try {
    action();
  } catch {
    // The next run tidies up.
  }
}

/** What is at a path, without following a link. @internal */
export function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/**
 * The absolute path with links resolved, as far as it exists. On Windows and macOS only the system's own function also
 * gives the letter case that is on the disk, without which one file has many paths.
 */
export function realPath(path: string): string {
  const full = resolve(path);
  try {
    return realpathSync.native(full);
  } catch {
    return dirname(full) === full ? full : join(realPath(dirname(full)), basename(full));
  }
}

export const removeIfEmpty = (folder: string): void => ifPossible(() => rmdirSync(folder));

function flushAfter(path: string, flag: string, use?: (descriptor: number) => void): void {
  const descriptor = openSync(path, flag);
  try {
    use?.(descriptor);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes the renames in a folder last. Windows cannot open a folder, and has no need to. */
export const flushFolder = (folder: string): void => ifPossible(() => flushAfter(folder, 'r'));

export function writeFlushed(path: string, content: Content): void {
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  // Unlike a single write call, this goes on after a short write, and so notices a full disk.
  flushAfter(path, 'wx', (descriptor) => {
    for (const piece of piecesOf(content)) writeFileSync(descriptor, piece);
  });
}

/** Windows moves no file that another program has open, and often calls that a lack of permission. */
const isHeld = (code = '') =>
  code === 'EBUSY' || (process.platform === 'win32' && ['EPERM', 'EACCES'].includes(code));

export function moveFile(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  for (let attempt = 0; ; attempt++) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!isHeld(codeOf(error))) throw error;
      if (attempt === pauses.length)
        throw new InputError(
          `cannot move ${from} to ${to} (${codeOf(error)}). ` +
            'If another program, such as Excel, has either open, close it there and run again.',
        );
      pause(pauses[attempt]);
    }
  }
}

/** Through the file `temporary`, so that a reader sees the old content or the new, never a part. */
export function replaceFile(path: string, content: string | Uint8Array, temporary: string): void {
  try {
    writeFlushed(temporary, content);
    moveFile(temporary, path);
  } catch (error) {
    ifPossible(() => rmSync(temporary));
    throw error;
  }
  flushFolder(dirname(path));
}

/** For a single file outside a transaction. */
export function writeAtomically(path: string, content: string): void {
  writingTo(path, () => replaceFile(path, content, `${path}.${process.pid}-${Date.now()}.tmp`));
}
