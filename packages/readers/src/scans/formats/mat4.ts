// MATLAB's level 4 MAT-file, which PicoScope writes: matrices one after another, each with five integers and a name before it.
// The first integer has the decimal digits M0PT: the machine's number format, the precision and the kind of matrix.
import { partOf, textOf, type Bytes } from '../bytes.js';
import { Container, LimitError } from '../container.js';
import { samplerOf, sizeOf, viewOf, type NumericType } from '../numeric.js';

const precisions: readonly NumericType[] = ['float64', 'float32', 'int32', 'int16', 'uint16', 'uint8'];
const kinds = [undefined, 'text', 'a sparse matrix'];
const [headerSize, longestName] = [20, 256];

export function open(file: Bytes): Container {
  const container = new Container('MATLAB 4');
  for (let at = 0; at < file.size;) {
    const header = viewOf(file.read(at, headerSize));
    const littleEndian = header.getUint32(16, true) <= longestName;
    const [code, rows, columns, isComplex, nameLength] = [0, 4, 8, 12, 16].map((field) =>
      header.getUint32(field, littleEndian),
    );
    const [machine, type, kind] = [
      Math.floor(code / 1000),
      precisions.at(Math.floor((code % 1000) / 10)),
      code % 10,
    ];
    if (machine >= 2 && machine <= 4)
      throw new LimitError('it holds the numbers of a VAX or a Cray. Load it in MATLAB, and save it again');
    if (
      machine !== Number(!littleEndian) ||
      !type ||
      kind >= kinds.length ||
      isComplex > 1 ||
      nameLength < 2 ||
      nameLength > longestName
    )
      throw new Error('a variable is of no known kind');
    const [name] = textOf(file.read(at + headerSize, nameLength)).split('\0');
    const data = partOf(file, at + headerSize + nameLength, rows * columns * sizeOf(type) * (1 + isComplex));
    at += headerSize + nameLength + data.size;
    const other = kinds[kind] ?? (isComplex ? 'complex numbers' : undefined);
    const load = () => Promise.resolve(samplerOf(data.read(0, data.size), type, littleEndian));
    if (other) container.addOther(name, other);
    else container.add({ name, parent: '', shape: [rows, columns], type, order: 'F', load });
  }
  return container;
}
