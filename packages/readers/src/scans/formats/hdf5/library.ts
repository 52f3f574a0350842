// The HDF5 library, as h5wasm builds it. It sees no disk, only the one file that is mounted for it,
// so a link or an external dataset in that file leads nowhere.
import { createContext, Script } from 'node:vm';
import { messageOf } from '@raystress/core/internal';
import type * as H5 from 'h5wasm';
import type { Bytes } from '../../bytes.js';

export type Module = typeof H5.Module;

/** The part of Emscripten's file system that is used. */
interface FileSystem {
  create(path: string, mode: number): { usedBytes: number; stream_ops: object };
  unlink(path: string): void;
}

export interface MountedFile {
  readonly h5: typeof H5;
  readonly root: H5.File;
  /** Every call into the library goes through this. `seconds` is far more than it should take. */
  readonly call: <T>(seconds: number, action: () => T) => T;
  readonly unmount: () => void;
}

let current: Promise<typeof H5> | undefined;
let [instances, mounts] = [0, 0];
const [caller, context] = [new Script('action()'), createContext()];

/** A query makes it another module, with a memory of its own. */
async function anotherInstance(): Promise<string> {
  const { resolve } = await import('import-meta-resolve');
  return `${resolve('h5wasm', import.meta.url)}?${instances}`;
}

async function instantiate(): Promise<typeof H5> {
  const specifier = instances++ === 0 ? 'h5wasm' : await anotherInstance();
  const h5 = (await import(specifier)) as typeof H5;
  // Otherwise it prints its errors and goes on.
  (await h5.ready).activate_throwing_error_handler();
  return h5;
}

export async function mount(bytes: Bytes): Promise<MountedFile> {
  const h5 = await (current ??= instantiate());
  const fileSystem = h5.FS as unknown as FileSystem;
  const path = `/input${++mounts}`;
  const node = fileSystem.create(path, 0o444);
  node.usedBytes = bytes.size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_: unknown, heap: Int8Array, at: number, wanted: number, position: number) {
      const length = Math.max(0, Math.min(wanted, bytes.size - position));
      if (length > 0)
        new Uint8Array(heap.buffer, heap.byteOffset + at, length).set(bytes.read(position, length));
      return length;
    },
  };
  let isBroken = false;
  // Some damage sends the library into an endless loop or a trap. It is then stopped, and the next file gets a new one.
  const call = <T>(seconds: number, action: () => T): T => {
    try {
      return caller.runInContext(Object.assign(context, { action }), {
        timeout: Math.ceil(1000 * seconds),
      }) as T;
    } catch (error) {
      const { name, code } = Object(error) as { name?: string; code?: string };
      const isStuck = code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
      if (isStuck || name === 'RuntimeError') [isBroken, current] = [true, undefined];
      // Its report lists every call that failed, the cause last.
      const cause = isStuck
        ? 'it leads the HDF5 library in circles'
        : [...messageOf(error).matchAll(/\(\): (.*)/g)].at(-1)?.[1];
      throw cause ? new Error(cause) : error;
    } finally {
      context.action = undefined;
    }
  };
  let root: H5.File | undefined;
  const unmount = () => {
    try {
      if (!isBroken) call(10, () => root?.close());
    } catch {
      // Nothing was written, so a file that does not close loses nothing.
    }
    fileSystem.unlink(path);
  };
  try {
    root = call(10, () => new h5.File(path, 'r'));
    return { h5, root, call, unmount };
  } catch (error) {
    unmount();
    throw error;
  }
}
