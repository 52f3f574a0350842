// The process of scans/formats/hdf5/apart.ts. It takes a file on its standard input, and ends with the run that started it.
import { messageOf } from '@raystress/core/internal';
import { inMemory } from './scans/bytes.js';
import { countOf, LimitError, type NamedArray } from './scans/container.js';
import type { Listing, Reply, Values } from './scans/formats/hdf5/apart.js';
import { open, type DatasetArray } from './scans/formats/hdf5/index.js';

async function answer<T>(action: () => Promise<T>): Promise<void> {
  const reply: Reply<T> = await action().then(
    (result) => ({ result }),
    (error: unknown) => ({ error: messageOf(error), isLimit: error instanceof LimitError }),
  );
  process.send?.(reply);
}

async function valuesOf(array: NamedArray | DatasetArray): Promise<Values> {
  if ('bytes' in array) return { bytes: array.bytes(), type: array.type };
  const values = (await array.load())(0, 1, countOf(array.shape));
  return { bytes: new Uint8Array(values.buffer), type: 'float64' };
}

const file = new Uint8Array(Number(process.argv[2]));
let filled = 0;
for await (const block of process.stdin as AsyncIterable<Uint8Array>) {
  file.set(block, filled);
  filled += block.length;
}
await answer(async (): Promise<Listing> => {
  const { format, others, arrays } = await open(inMemory(file.subarray(0, filled)));
  let last = Promise.resolve();
  process.on('message', (index: number) => {
    last = last.then(() => answer(() => valuesOf(arrays[index])));
  });
  // JSON leaves out the functions.
  return JSON.parse(JSON.stringify({ format, others, arrays })) as Listing;
});
