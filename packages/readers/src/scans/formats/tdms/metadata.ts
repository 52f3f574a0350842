// The metadata of a TDMS segment: its objects, how their values are laid out, and their properties.
import { textOf } from '../../bytes.js';
import { LimitError } from '../../container.js';
import { getterOf, sizeOf, viewOf, type NumericType } from '../../numeric.js';

const numericTypes: Readonly<Record<number, NumericType | undefined>> = {
  1: 'int8',
  2: 'int16',
  3: 'int32',
  4: 'int64',
  5: 'uint8',
  6: 'uint16',
  7: 'uint32',
  8: 'uint64',
  9: 'float32',
  10: 'float64',
  0x19: 'float32',
  0x1a: 'float64',
};
/** The sizes of void, extended floats, true or false, time stamps and complex numbers. */
const otherSizes: Readonly<Record<number, number | undefined>> = {
  0: 0,
  0xb: 16,
  0x1b: 16,
  0x21: 1,
  0x44: 16,
  0x08000c: 8,
  0x10000d: 16,
};
const [textType, stampType] = [0x20, 0x44];
/** By DAQmx's own code. */
const daqTypes: readonly NumericType[] = [
  'uint8',
  'int8',
  'uint16',
  'int16',
  'uint32',
  'int32',
  'uint64',
  'int64',
  'float32',
  'float64',
];
const indexKinds = { noData: 0xffffffff, asBefore: 0, daqAnalogue: 0x1269, daqDigital: 0x126a };

/** How one channel's values lie in each chunk of a segment. */
export interface RawIndex {
  /** Nothing where they are no real numbers. */
  readonly type?: NumericType;
  readonly count: number;
  readonly bytes: number;
  /** DAQmx interleaves all channels in one buffer: the bytes in a row of it, and this channel's place in the row. */
  readonly daq?: { readonly width: number; readonly offset: number };
}

/** A time stamp is in picoseconds since 1904. */
export type Property = number | string | bigint;

export interface ObjectUpdate {
  readonly path: string;
  readonly index: RawIndex | 'none' | 'as before';
  readonly properties: readonly (readonly [string, Property])[];
}

class Cursor {
  private at = 0;
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly littleEndian: boolean,
  ) {
    this.view = viewOf(bytes);
  }

  /** Where what it passes begins. */
  skip(length: number): number {
    if ((this.at += length) > this.bytes.length) throw new RangeError();
    return this.at - length;
  }

  number(type: NumericType = 'uint32'): number {
    return getterOf(type)(this.view, this.skip(sizeOf(type)), this.littleEndian);
  }

  /** One signed number of 128 bits, in units of 2⁻⁶⁴ s. */
  stamp(): bigint {
    const [at, little] = [this.skip(16), this.littleEndian];
    const seconds = this.view.getBigInt64(at + (little ? 8 : 0), little);
    const fraction = this.view.getBigUint64(at + (little ? 0 : 8), little);
    return (((seconds << 64n) + fraction) * 10n ** 12n + (1n << 63n)) >> 64n;
  }

  text(): string {
    return textOf(this.bytes.subarray(this.skip(this.number()), this.at), 'utf8');
  }
}

function otherSize(code: number): number {
  const size = otherSizes[code];
  if (size === undefined) throw new Error(`it has values of the unknown type ${code}`);
  return size;
}

function rawIndex(cursor: Cursor): ObjectUpdate['index'] {
  const kind = cursor.number();
  if (kind === indexKinds.noData) return 'none';
  if (kind === indexKinds.asBefore) return 'as before';
  const [code, dimension, count] = [cursor.number(), cursor.number(), cursor.number('uint64')];
  if (dimension !== 1) throw new Error('a channel has more than one dimension');
  if (kind === indexKinds.daqAnalogue || kind === indexKinds.daqDigital) {
    const [scalers, daqCode, buffer, offset] = Array.from({ length: 4 }, () => cursor.number());
    // A bitmap of the sample's format, and the scale's id.
    cursor.skip(8);
    if (kind === indexKinds.daqDigital || scalers !== 1 || buffer !== 0 || cursor.number() !== 1)
      throw new LimitError(
        'it holds raw DAQmx data from digital lines or several buffers. Save the scaled channels',
      );
    const [type, width] = [daqTypes.at(daqCode), cursor.number()];
    if (type && offset + sizeOf(type) > width) throw new Error('a channel lies outside its buffer');
    return { type, count, bytes: count * width, daq: { width, offset } };
  }
  if (code === textType) return { count, bytes: cursor.number('uint64') };
  const type = numericTypes[code];
  return { type, count, bytes: count * (type ? sizeOf(type) : otherSize(code)) };
}

export function* objectUpdates(metadata: Uint8Array, littleEndian: boolean): Generator<ObjectUpdate> {
  const cursor = new Cursor(metadata, littleEndian);
  for (let objects = cursor.number(); objects > 0; objects--) {
    const [path, index] = [cursor.text(), rawIndex(cursor)];
    const properties: [string, Property][] = [];
    for (let left = cursor.number(); left > 0; left--) {
      const [name, code] = [cursor.text(), cursor.number()];
      const type = numericTypes[code];
      if (type || code === textType) properties.push([name, type ? cursor.number(type) : cursor.text()]);
      else if (code === stampType) properties.push([name, cursor.stamp()]);
      else cursor.skip(otherSize(code));
      if (properties.length > 10_000)
        throw new LimitError('an object has more than 10000 properties, which is the limit');
    }
    yield { path, index, properties };
  }
}
