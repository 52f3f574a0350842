// Tells a binary format by its content, and loads its reader only then.
import { InputError, type InputFile } from '@raystress/core';
import { messageOf } from '@raystress/core/internal';
import { hasRoomForWebAssembly } from '@raystress/numerics/internal';
import { LimitError, type Container } from './container.js';

interface Format {
  readonly name: string;
  /** `head` is the file's beginning, a character to a byte. */
  readonly test: (head: string) => boolean;
  readonly reader: () => Promise<{ open: (file: InputFile) => Container | Promise<Container> }>;
}

const canHostHdf5 = () =>
  hasRoomForWebAssembly() ||
  /--disable-wasm-trap-handler|--jitless/.test([...process.execArgv, process.env.NODE_OPTIONS].join());

const formats: readonly Format[] = [
  {
    name: 'HDF5',
    // A user block may come first, as MATLAB's does.
    test: (head) => [0, 512, 1024, 2048, 4096].some((at) => head.startsWith('\x89HDF\r\n\x1a\n', at)),
    reader: () => (canHostHdf5() ? import('./formats/hdf5/index.js') : import('./formats/hdf5/apart.js')),
  },
  {
    name: 'MATLAB',
    test: (head) => ['\0\x01IM', '\x01\0MI'].includes(head.slice(124, 128)),
    reader: () => import('./formats/mat5.js'),
  },
  { name: 'NumPy', test: (head) => head.startsWith('\x93NUMPY'), reader: () => import('./formats/npy.js') },
  {
    name: 'NumPy',
    // The name of a zip archive's first entry.
    test: (head) =>
      head.startsWith('PK\x03\x04') &&
      head.slice(30, 30 + head.charCodeAt(26) + 256 * head.charCodeAt(27)).endsWith('.npy'),
    reader: () => import('./formats/npz.js'),
  },
  {
    name: 'LeCroy',
    test: (head) => /^.{0,64}WAVEDESC\0/s.test(head),
    reader: () => import('./formats/trc.js'),
  },
  {
    name: 'Tektronix',
    test: (head) => /^:?WFM(?:P|PRE|O|OUTPRE):/i.test(head),
    reader: () => import('./formats/isf.js'),
  },
  {
    name: 'TDMS',
    test: (head) => /^TDS[mh].\0\0\0/s.test(head),
    reader: () => import('./formats/tdms/index.js'),
  },
  {
    name: 'a Universal File',
    // A column of whole numbers could begin alike, but would have no words and no second number in a line.
    test: (head) =>
      /^(?:\xef\xbb\xbf)?\s*-1 *\r?\n +\d{1,4}(?:b | *\r?\n)/i.test(head) && /[a-z]{2}|\d +[-\d]/i.test(head),
    reader: () => import('./formats/uff/index.js'),
  },
  {
    name: 'MATLAB 4',
    // It has no signature, only its first matrix's header: a type, two sizes, 0 or 1, and the length of the name that follows.
    test: (head) =>
      /^(?:..\0\0.{9}\0{3}[^\0]\0{3}|\0\0.{10}\0{3}.\0{3}[^\0])[a-z_][ -~]{0,254}\0/is.test(head),
    reader: () => import('./formats/mat4.js'),
  },
];

/** Whatever a parser throws on a file is a fault of that file. */
async function parsing<T>(file: InputFile, { name }: Format, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (error instanceof LimitError) throw new InputError(`${file.path}: ${error.message}.`);
    const cause = error instanceof RangeError ? 'it is cut short or damaged' : messageOf(error).slice(0, 300);
    throw new InputError(`${file.path}: cannot be read as ${name}: ${cause}. Save or copy it again.`);
  }
}

/** Nothing for a file of no binary format, which may be a table. The container must be closed. */
export async function openContainer(file: InputFile): Promise<Container | undefined> {
  const head = Buffer.from(file.read(0, Math.min(file.size, 4104))).toString('latin1');
  const format = formats.find(({ test }) => test(head));
  if (!format) return undefined;
  const { open } = await format.reader();
  const container = await parsing(file, format, () => open(file));
  for (const [i, array] of container.arrays.entries())
    container.arrays[i] = { ...array, load: () => parsing(file, format, () => array.load()) };
  return container;
}
