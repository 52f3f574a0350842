// NumPy's .npz: a zip archive (PKWARE's APPNOTE, with zip64) of .npy files.
// Its directory is read here, because a zip library wants the archive in memory beside what it unpacks.
import { crc32 } from 'node:zlib';
import { headOf, inflate, inflateHead, inMemory, partOf, textOf, type Bytes } from '../bytes.js';
import { Container } from '../container.js';
import { viewOf } from '../numeric.js';
import { addNpy } from './npy.js';

const [stored, deflated] = [0, 8];
/** In a field of 32 bits: the value is in a zip64 record. */
const elsewhere = 0xffffffff;
const uint64 = (view: DataView, at: number) => Number(view.getBigUint64(at, true));

function directoryOf(file: Bytes): Bytes {
  const length = Math.min(file.size, 2 ** 16 + 42);
  const tail = file.read(file.size - length, length);
  const [view, end] = [viewOf(tail), textOf(tail).lastIndexOf('PK\x05\x06')];
  if (end < 0) throw new Error('it is cut short');
  if (end < 20 || view.getUint32(end - 20, true) !== 0x07064b50)
    return partOf(file, view.getUint32(end + 16, true), view.getUint32(end + 12, true));
  const record = viewOf(file.read(uint64(view, end - 12), 56));
  return partOf(file, uint64(record, 48), uint64(record, 40));
}

/** The unpacked size, the packed size and the offset of an entry. */
function placeOf(entry: DataView, extra: DataView): number[] {
  let at = 0;
  while (at + 4 <= extra.byteLength && extra.getUint16(at, true) !== 1)
    at += 4 + extra.getUint16(at + 2, true);
  at -= 4;
  return [24, 20, 42]
    .map((field) => entry.getUint32(field, true))
    .map((value) => (value === elsewhere ? uint64(extra, (at += 8)) : value));
}

export function open(file: Bytes): Container {
  const container = new Container('NumPy .npz');
  const directory = directoryOf(file);
  for (let at = 0; at < directory.size;) {
    const entry = viewOf(directory.read(at, 46));
    if (entry.getUint32(0, true) !== 0x02014b50) throw new Error('its directory is damaged');
    const [method, nameLength, extraLength, commentLength] = [10, 28, 30, 32].map((field) =>
      entry.getUint16(field, true),
    );
    const name = textOf(directory.read(at + 46, nameLength), 'utf8');
    const [size, packedSize, offset] = placeOf(
      entry,
      viewOf(directory.read(at + 46 + nameLength, extraLength)),
    );
    at += 46 + nameLength + extraLength + commentLength;
    if (!name.endsWith('.npy') || (method !== stored && method !== deflated)) {
      container.addOther(name, name.endsWith('.npy') ? 'packed otherwise than by deflate' : 'no array');
      continue;
    }
    const local = viewOf(file.read(offset, 30));
    const packed = partOf(
      file,
      offset + 30 + local.getUint16(26, true) + local.getUint16(28, true),
      packedSize,
    );
    addNpy(container, {
      name: name.slice(0, -4),
      head: method === stored ? headOf(packed, 4096) : inflateHead(packed, 'raw'),
      size,
      async whole() {
        const bytes = method === stored ? packed.read(0, size) : await inflate(packed, size, 'raw');
        if (crc32(bytes) !== entry.getUint32(16, true)) throw new Error(`the checksum of "${name}" is wrong`);
        return inMemory(bytes);
      },
    });
  }
  return container;
}
