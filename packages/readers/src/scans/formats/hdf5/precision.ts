// HDF5 may keep a number in only some bits of its bytes, as 12 in 16. h5wasm neither widens it nor tells,
// so the datatype message is read from the dataset's object header (HDF5 File Format Specification, IV.A).
import type { Dataset } from 'h5wasm';
import { textOf, type Bytes } from '../../bytes.js';
import { LimitError } from '../../container.js';
import { sizeOf, viewOf, type NumericType } from '../../numeric.js';

export interface Bits {
  readonly offset: number;
  readonly precision: number;
}

const messageTypes = { datatype: 3, continuation: 16 };
const [sharedFlag, nbitFilter, mostMessages] = [2, 5, 100_000];
const mantissaBits: Partial<Record<NumericType, number>> = { float16: 10, float32: 23, float64: 52 };

const unsigned = (bytes: Uint8Array) => bytes.reduceRight((total, byte) => 256 * total + byte, 0);

class Headers {
  /** Addresses count from the superblock, which a user block may precede. */
  private readonly base: number;
  private readonly addressSize: number;
  private readonly lengthSize: number;

  constructor(private readonly file: Bytes) {
    this.base = [0, 512, 1024, 2048, 4096].find((at) => textOf(file.read(at, 4)) === '\x89HDF') ?? 0;
    [this.addressSize, this.lengthSize] = this.read(this.number(8, 1) < 2 ? 13 : 9, 2);
  }

  /** The datatype message of an object. Nothing if it is in the heap of shared messages. */
  datatype(address: number, mayBeShared = true): Uint8Array | undefined {
    for (const { type, flags, at, size } of this.messages(address)) {
      if (type !== messageTypes.datatype) continue;
      if (!(flags & sharedFlag)) return this.read(at, size);
      const [version, place] = this.read(at, 2);
      if (!mayBeShared || (version === 3 && place === 1)) return undefined;
      return this.datatype(
        this.number(at + (version === 1 ? 8 + this.lengthSize : 2), this.addressSize),
        false,
      );
    }
    throw new Error('a dataset has no type');
  }

  private *messages(address: number): Generator<{ type: number; flags: number; at: number; size: number }> {
    const isNew = textOf(this.read(address, 4)) === 'OHDR';
    const options = isNew ? this.number(address + 5, 1) : 0;
    // Version 2 may have four times and two counts before its length, and an order in each message.
    const lengthAt = address + (isNew ? 6 + (options & 32 ? 16 : 0) + (options & 16 ? 4 : 0) : 8);
    const width = isNew ? 1 << (options & 3) : 4;
    const [typeSize, headSize] = isNew ? [1, options & 4 ? 6 : 4] : [2, 8];
    const blocks = [[isNew ? lengthAt + width : address + 16, this.number(lengthAt, width)]];
    let count = 0;
    for (const [start, length] of blocks)
      for (let at = start; at + headSize <= start + length && count++ < mostMessages;) {
        const head = this.read(at, headSize);
        const [type, size] = [
          unsigned(head.subarray(0, typeSize)),
          unsigned(head.subarray(typeSize, typeSize + 2)),
        ];
        at += headSize;
        if (type === messageTypes.continuation) {
          const [next, span] = [
            this.number(at, this.addressSize),
            this.number(at + this.addressSize, this.lengthSize),
          ];
          // Version 2 puts a signature before the messages and a checksum after.
          blocks.push(isNew ? [next + 4, span - 8] : [next, span]);
        }
        yield { type, flags: head[typeSize + 2], at, size };
        at += size;
      }
  }

  private read(address: number, length: number): Uint8Array {
    return this.file.read(this.base + address, length);
  }

  private number(address: number, length: number): number {
    return unsigned(this.read(address, length));
  }
}

/** Which bits hold an integer that does not fill its bytes. Throws for floats that are not IEEE's. */
export function storedBits(file: Bytes, dataset: Dataset, type: NumericType): Bits | undefined {
  const message = new Headers(file).datatype(unsigned(Uint8Array.from(dataset.create_reference().ref_data)));
  const unread = new LimitError(
    `${dataset.path} has numbers with an unusual layout of bits. Save it as plain integers or floats`,
  );
  if (!message) {
    if (dataset.filters.some(({ id }) => id === nbitFilter)) throw unread;
    return undefined;
  }
  const [offset, precision] = [8, 10].map((at) => viewOf(message).getUint16(at, true));
  const [width, mantissa] = [8 * sizeOf(type), mantissaBits[type]];
  if (mantissa && (precision !== width || message[15] !== mantissa)) throw unread;
  if (precision === 0 || offset + precision > width) throw new Error('a type has more bits than bytes');
  return precision === width ? undefined : { offset, precision };
}

/** Little-endian integers, in place, with their padding dropped and their sign extended. */
export function widen(bytes: Uint8Array, type: NumericType, { offset, precision }: Bits): Uint8Array {
  const [size, isSigned, view] = [sizeOf(type), type.startsWith('int'), viewOf(bytes)];
  for (let at = 0; at < bytes.length; at += size)
    if (size === 8) {
      const stored = view.getBigUint64(at, true) >> BigInt(offset);
      view.setBigUint64(
        at,
        isSigned ? BigInt.asIntN(precision, stored) : BigInt.asUintN(precision, stored),
        true,
      );
    } else {
      let stored = 0;
      for (let i = 0; i < size; i++) stored |= bytes[at + i] << (8 * i);
      const atTop = stored << (32 - offset - precision);
      const value = isSigned ? atTop >> (32 - precision) : atTop >>> (32 - precision);
      for (let i = 0; i < size; i++) bytes[at + i] = value >> (8 * i);
    }
  return bytes;
}
