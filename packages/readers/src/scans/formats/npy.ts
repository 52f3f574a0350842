// NumPy's .npy, versions 1 to 3: a magic string, a Python dict that describes the array, and its bytes.
// npyjs is not used: it refuses big-endian arrays, and needs the whole file in memory to read a header.
import { headOf, requireInside, textOf, type Bytes } from '../bytes.js';
import { Container, countOf } from '../container.js';
import { numericType, samplerOf, sizeOf, viewOf } from '../numeric.js';

const kinds = { i: 'int', u: 'uint', f: 'float' } as const;
const otherKinds: Readonly<Record<string, string>> = {
  c: 'complex numbers',
  O: 'pickled Python objects',
  U: 'text',
  S: 'text',
  b: 'true or false',
  f: 'extended-precision numbers',
};

/** One .npy, of which only the `head` need be at hand until it is loaded. */
export interface NpyEntry {
  readonly name: string;
  readonly head: Uint8Array;
  readonly size: number;
  whole(): Bytes | Promise<Bytes>;
}

export function addNpy(container: Container, entry: NpyEntry): void {
  const { name, head } = entry;
  if (textOf(head.subarray(0, 6)) !== '\x93NUMPY') throw new Error(`"${name}" is no array`);
  const start = head[6] === 1 ? 10 + viewOf(head).getUint16(8, true) : 12 + viewOf(head).getUint32(8, true);
  const header = textOf(head.subarray(8, Math.min(start, 4096)));
  if (/'descr': *\[/.test(header)) return container.addOther(name, 'records with named fields');
  const [, byteOrder, kind, bytes] = /'descr': *'([<>|=])([A-Za-z])(\d*)/.exec(header) ?? [];
  const isFortran = /'fortran_order': *(True|False)/.exec(header)?.[1];
  const lengths = /'shape': *\(([\dL, ]{0,400})\)/.exec(header)?.[1];
  if (!kind || !isFortran || lengths === undefined) throw new Error('its header is damaged');
  const type = kind in kinds ? numericType(kinds[kind as keyof typeof kinds], Number(bytes)) : undefined;
  if (!type) return container.addOther(name, otherKinds[kind] ?? 'no numbers');
  const shape = lengths.match(/\d+/g)?.map(Number) ?? [];
  const length = countOf(shape) * sizeOf(type);
  requireInside(entry, start, length);
  container.add({
    name,
    parent: '',
    shape,
    type,
    order: isFortran === 'True' ? 'F' : 'C',
    load: async () => samplerOf((await entry.whole()).read(start, length), type, byteOrder !== '>'),
  });
}

export function open(file: Bytes): Container {
  const container = new Container('NumPy .npy');
  addNpy(container, { name: 'array', head: headOf(file, 4096), size: file.size, whole: () => file });
  return container;
}
