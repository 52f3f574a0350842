// Node reserves 10 GB of addresses for the HDF5 library's WebAssembly, unless it was started with an option. So where
// `ulimit -v` leaves too few, a process that has the option reads the file.
import { fork } from 'node:child_process';
import { Readable } from 'node:stream';
import type { Bytes } from '../../bytes.js';
import { Container, LimitError, type NamedArray } from '../../container.js';
import { samplerOf, type NumericType } from '../../numeric.js';

/** The process's first message. */
export interface Listing extends Pick<Container, 'format' | 'others'> {
  readonly arrays: readonly Omit<NamedArray, 'load'>[];
}

/** Its answer to the index of an array. The bytes are little-endian. */
export interface Values {
  readonly bytes: Uint8Array;
  readonly type: NumericType;
}

export type Reply<T> = { readonly result: T } | { readonly error: string; readonly isLimit: boolean };

const blockSize = 2 ** 20;

function* blocksOf(file: Bytes): Generator<Uint8Array> {
  for (let at = 0; at < file.size; at += blockSize) yield file.read(at, Math.min(blockSize, file.size - at));
}

const noRoom = () =>
  new LimitError(
    'the limit on addresses (ulimit -v) leaves no room for the HDF5 library. Raise it, or start Node with --disable-wasm-trap-handler',
  );

export async function open(file: Bytes): Promise<Container> {
  // A program that bundles the library has no such module.
  if (!import.meta.url) throw noRoom();
  const child = fork(new URL('../readers/hdf5-process.js', import.meta.url), [String(file.size)], {
    // The library needs little memory of its own. With 256 MB of it, the rest of the addresses are left for the samples.
    execArgv: ['--disable-wasm-trap-handler', '--wasm-max-mem-pages=4096'],
    serialization: 'advanced',
    stdio: ['pipe', 'ignore', 'ignore', 'ipc'],
  });
  const ended = new Promise<undefined>((resolve) => {
    for (const event of ['exit', 'error']) child.on(event, () => resolve(undefined));
  });
  /** Replies come in the order of the requests. */
  const waiting: ((reply: unknown) => void)[] = [];
  child.on('message', (reply) => waiting.shift()?.(reply));
  async function reply<T>(): Promise<T> {
    const next = (await Promise.race([new Promise((resolve) => waiting.push(resolve)), ended])) as
      Reply<T> | undefined;
    if (!next) throw noRoom();
    if ('result' in next) return next.result;
    throw new (next.isLimit ? LimitError : Error)(next.error);
  }
  try {
    const source = Readable.from(blocksOf(file));
    const failed = new Promise<never>((_, reject) => source.on('error', reject));
    if (child.stdin) source.pipe(child.stdin).on('error', () => undefined);
    const { format, others, arrays } = await Promise.race([reply<Listing>(), failed]);
    const container = new Container(format);
    container.close = () => void child.kill();
    for (const { name, kind } of others) container.addOther(name, kind);
    for (const [index, array] of arrays.entries())
      container.add({
        ...array,
        async load() {
          child.send(index);
          const { bytes, type } = await reply<Values>();
          return samplerOf(bytes, type, true);
        },
      });
    return container;
  } catch (error) {
    child.kill();
    throw error;
  }
}
