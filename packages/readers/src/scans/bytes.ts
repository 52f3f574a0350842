import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { constants, createInflate, createInflateRaw, inflateRawSync, inflateSync } from 'node:zlib';
import { requireUnpackedSize } from './container.js';

/** A file, or a part of one. `read` throws for bytes that it does not have. */
export interface Bytes {
  readonly size: number;
  read(offset: number, length: number): Uint8Array;
}

/** Deflate packs no better than 1032 to 1. */
export const bestPacking = 1100;
const blockSize = 2 ** 18;

export function requireInside({ size }: Pick<Bytes, 'size'>, offset: number, length: number): void {
  if (!(offset >= 0 && length >= 0 && offset + length <= size)) throw new RangeError('it is cut short');
}

export function inMemory(bytes: Uint8Array): Bytes {
  return {
    size: bytes.length,
    read(offset, length) {
      requireInside(this, offset, length);
      return bytes.subarray(offset, offset + length);
    },
  };
}

export function partOf(whole: Bytes, start: number, size: number): Bytes {
  requireInside(whole, start, size);
  return {
    size,
    read(offset, length) {
      requireInside(this, offset, length);
      return whole.read(start + offset, length);
    },
  };
}

export const headOf = (bytes: Bytes, most: number): Uint8Array => bytes.read(0, Math.min(bytes.size, most));

export const textOf = (bytes: Uint8Array, encoding: 'latin1' | 'utf8' = 'latin1'): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding);

/** With zlib's header and checksum, or without, as in a zip archive. */
type Wrapping = 'zlib' | 'raw';

/** The beginning of what is packed: enough for a header. */
export function inflateHead(packed: Bytes, wrapping: Wrapping): Uint8Array {
  const inflater = wrapping === 'zlib' ? inflateSync : inflateRawSync;
  return inflater(headOf(packed, 1024), { finishFlush: constants.Z_SYNC_FLUSH });
}

/** Unpacks into one buffer of the declared size, so that the packed bytes are never all in memory. */
export async function inflate(packed: Bytes, size: number, wrapping: Wrapping): Promise<Uint8Array> {
  requireUnpackedSize(size);
  if (size > bestPacking * packed.size) throw new Error('it declares more than it can hold');
  const unpacked = new Uint8Array(size);
  let filled = 0;
  function* blocks() {
    for (let at = 0; at < packed.size; at += blockSize)
      yield packed.read(at, Math.min(blockSize, packed.size - at));
  }
  const options = { chunkSize: Math.max(64, Math.min(size, blockSize)) };
  const inflater = wrapping === 'zlib' ? createInflate(options) : createInflateRaw(options);
  await pipeline(Readable.from(blocks()), inflater, async (chunks: AsyncIterable<Uint8Array>) => {
    for await (const chunk of chunks) {
      unpacked.set(chunk, filled);
      filled += chunk.length;
    }
  });
  if (filled < size) throw new Error('it holds less than it declares');
  return unpacked;
}
