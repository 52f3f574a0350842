// MATLAB's level 5 MAT-file, which versions 5 to 7 write: tagged elements, each perhaps compressed.
// mat-for-js is not used: it is under the GPL, and turns a whole file into nested lists of doubles.
import { limits } from '@raystress/core/internal';
import { inflate, inflateHead, inMemory, partOf, textOf, type Bytes } from '../bytes.js';
import { childName, Container, countOf, deepest, LimitError, requireUnpackedSize } from '../container.js';
import { samplerOf, sizeOf, viewOf, type NumericType } from '../numeric.js';

const [matrixElement, compressedElement] = [14, 15];
const storageTypes: Readonly<Record<number, NumericType | undefined>> = {
  1: 'int8',
  2: 'uint8',
  3: 'int16',
  4: 'uint16',
  5: 'int32',
  6: 'uint32',
  7: 'float32',
  9: 'float64',
  12: 'int64',
  13: 'uint64',
};
const classes = { cell: 1, struct: 2, object: 3, firstNumeric: 6, lastNumeric: 15, opaque: 17 };
const otherClasses: Readonly<Record<number, string>> = { 4: 'text', 5: 'a sparse matrix', 16: 'a function' };
const flags = { complex: 0x800, logical: 0x200 };

/** The elements of a file or of a matrix, in turn. */
class Elements {
  private at = 0;

  constructor(
    private readonly bytes: Bytes,
    readonly littleEndian: boolean,
  ) {}

  get areLeft(): boolean {
    return this.at + 8 <= this.bytes.size;
  }

  next(): { type: number; data: Bytes } {
    const tag = viewOf(this.bytes.read(this.at, 8));
    const word = tag.getUint32(0, this.littleEndian);
    // Up to four bytes share the tag, whose first word then holds their count too.
    const isSmall = word >>> 16 !== 0;
    const [type, size] = isSmall ? [word & 0xffff, word >>> 16] : [word, tag.getUint32(4, this.littleEndian)];
    const data = partOf(this.bytes, this.at + (isSmall ? 4 : 8), size);
    this.at += isSmall ? 8 : 8 + (type === compressedElement ? size : 8 * Math.ceil(size / 8));
    return { type, data };
  }

  /** Names and sizes are short. */
  private short(): Uint8Array {
    const { data } = this.next();
    if (data.size > 2 ** 22) throw new Error('a name or a size is too long');
    return data.read(0, data.size);
  }

  integers(): number[] {
    const bytes = this.short();
    return [...samplerOf(bytes, 'uint32', this.littleEndian)(0, 1, Math.min(64, bytes.length >> 2))];
  }

  text(): string {
    return textOf(this.short());
  }
}

function fieldNames(elements: Elements): string[] {
  const [width] = elements.integers();
  const names = elements.text();
  const count = width > 0 ? Math.min(Math.floor(names.length / width), limits.arrays) : 0;
  return Array.from({ length: count }, (_, i) =>
    names
      .slice(i * width, (i + 1) * width)
      .split('\0')[0]
      .slice(0, 64),
  );
}

class Walker {
  private visited = 0;

  constructor(
    private readonly container: Container,
    private readonly littleEndian: boolean,
  ) {}

  /** A variable has its own name. A field or a cell has the one that is `given`. */
  matrix(bytes: Bytes, depth = 0, parent = '', given?: string): void {
    if (++this.visited > 2 * limits.arrays || depth > deepest)
      throw new LimitError(
        `it holds more than ${limits.arrays} variables or ${deepest} levels, which is the limit`,
      );
    if (bytes.size === 0) return;
    const elements = new Elements(bytes, this.littleEndian);
    const [word] = elements.integers();
    const kind = word & 0xff;
    const shape = kind === classes.opaque ? [] : elements.integers();
    const own = elements.text().slice(0, 64);
    const name = given ?? own;
    // The nameless variable is MATLAB's store of its objects.
    if (name === '') return;
    const count = countOf(shape);
    if (kind === classes.cell)
      for (let i = 1; i <= count; i++) this.matrix(elements.next().data, depth + 1, name, `${name}{${i}}`);
    else if (kind === classes.struct || kind === classes.object) {
      if (kind === classes.object) elements.text();
      const fields = fieldNames(elements);
      for (let i = 1; i <= count && fields.length > 0; i++) {
        const owner = count > 1 ? `${name}(${i})` : name;
        for (const field of fields)
          this.matrix(elements.next().data, depth + 1, owner, childName(owner, field));
      }
    } else if (kind < classes.firstNumeric || kind > classes.lastNumeric)
      this.container.addOther(name, otherClasses[kind] ?? 'an object, such as a table');
    else if (word & (flags.complex | flags.logical))
      this.container.addOther(name, word & flags.complex ? 'complex numbers' : 'true or false');
    else {
      // Doubles that are whole numbers may be stored in a smaller type.
      const { type: code, data } = elements.next();
      const type = storageTypes[code];
      if (!type || data.size !== count * sizeOf(type)) throw new Error(`"${name}" is not of its stated size`);
      const load = () => Promise.resolve(samplerOf(data.read(0, data.size), type, this.littleEndian));
      this.container.add({ name, parent, shape, type, order: 'F', load });
    }
  }
}

export async function open(file: Bytes): Promise<Container> {
  const container = new Container('MATLAB 5 to 7');
  const littleEndian = textOf(file.read(126, 2)) === 'IM';
  const top = new Elements(partOf(file, 128, file.size - 128), littleEndian);
  const variables: { data: Bytes; unpackedSize?: number }[] = [];
  while (top.areLeft && variables.length <= limits.arrays) {
    const { type, data } = top.next();
    if (type !== matrixElement && type !== compressedElement)
      throw new Error('a variable is of no known kind');
    const unpackedSize =
      type === compressedElement
        ? 8 + viewOf(inflateHead(data, 'zlib')).getUint32(4, littleEndian)
        : undefined;
    requireUnpackedSize((container.heldBytes += unpackedSize ?? 0));
    variables.push({ data, unpackedSize });
  }
  const walker = new Walker(container, littleEndian);
  for (const { data, unpackedSize } of variables) {
    // A struct's fields lie one after another in one stream, so all of it is unpacked to list them.
    const unpacked = unpackedSize && inMemory(await inflate(data, unpackedSize, 'zlib'));
    walker.matrix(unpacked ? new Elements(unpacked, littleEndian).next().data : data);
  }
  return container;
}
