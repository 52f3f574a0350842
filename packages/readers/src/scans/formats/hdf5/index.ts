// HDF5, and MATLAB 7.3, which is HDF5 with each array's axes reversed and its cells kept as references.
import { limits } from '@raystress/core/internal';
import type { Dataset, Metadata } from 'h5wasm';
import { axisUnitOf, isAxisUnit, numberOfText } from '../../../setting-text.js';
import { headOf, textOf, type Bytes } from '../../bytes.js';
import { childName, Container, countOf, deepest, LimitError, type NamedArray } from '../../container.js';
import { numericType, samplerOf, type NumericType } from '../../numeric.js';
import { isOfTimeBase } from '../../variables.js';
import { mount, type MountedFile } from './library.js';
import { storedBits, widen } from './precision.js';
import { rawBytes } from './raw-bytes.js';

const typeClasses = { integer: 0, float: 1, reference: 7 };
const otherClasses: Readonly<Record<number, string>> = {
  3: 'text',
  6: 'complex numbers or records',
  8: 'named values',
};
/** The attributes of netCDF, PyTables and HDF5's own conventions. */
const housekeeping =
  /^(?:_|(?:DIMENSION|REFERENCE|PYTABLES|IMAGE|FIELD)_|(?:NROWS|EXTDIM|FILTERS|VERSION|CLASS)$)/;
const matlabNumbers = /^(?:double|single|u?int\d+)$/;

export interface DatasetArray extends NamedArray {
  /** Little-endian, whatever the file holds. */
  readonly bytes: () => Uint8Array;
}

function typeOf({ type, size, signed }: Metadata): NumericType | undefined {
  if (type === typeClasses.float) return numericType('float', size);
  return type === typeClasses.integer ? numericType(signed ? 'int' : 'uint', size) : undefined;
}

class Walker {
  private visited = 0;

  constructor(
    private readonly container: Container,
    private readonly file: MountedFile,
    private readonly isMatlab: boolean,
    private readonly bytes: Bytes,
  ) {}

  visit(entity: unknown, name: string, parent: string, depth: number): void {
    if (++this.visited > 2 * limits.arrays || depth > deepest)
      throw new LimitError(
        `it holds more than ${limits.arrays} variables or ${deepest} levels, which is the limit, or a group that holds itself`,
      );
    const { Group, Dataset } = this.file.h5;
    if (!(entity instanceof Group || entity instanceof Dataset))
      return this.container.addOther(name, 'a link or a type');
    const attributes = entity.attrs;
    const text = (key: string) => {
      const isShort = key in attributes && attributes[key].metadata.total_size === 1;
      const [value] = isShort ? [attributes[key].value].flat() : [];
      return typeof value === 'string' ? value : undefined;
    };
    if ('MATLAB_empty' in attributes) return;
    if ('MATLAB_sparse' in attributes) return this.container.addOther(name, 'a sparse matrix');
    if (entity instanceof Dataset)
      this.dataset(
        entity,
        { name, parent, unit: text('units') ?? text('unit') },
        text('MATLAB_class'),
        depth,
      );
    else
      for (const key of entity.keys())
        if (!(this.isMatlab && key.startsWith('#')))
          this.visit(entity.get(key), childName(name, key), name, depth + 1);
    if (this.isMatlab) return;
    // Rates and positions are often attributes.
    const units = Object.keys(attributes)
      .filter(isAxisUnit)
      .map((key) => [key, text(key)] as const);
    for (const [key, attribute] of Object.entries(attributes)) {
      const { metadata, shape } = attribute;
      const [type, unit] = [typeOf(metadata), axisUnitOf(key, units)];
      const written = !type && isOfTimeBase(key) && numberOfText(text(key) ?? '');
      if (written) this.container.addSetting(name, key, [written.value], written.unit || unit);
      if (!type || !shape || metadata.total_size > limits.rangeLength || housekeeping.test(key)) continue;
      const load = () => {
        const values = [this.file.call(10, () => attribute.json_value)].flat(2).map(Number);
        return Promise.resolve(samplerOf(new Uint8Array(Float64Array.from(values).buffer), 'float64', true));
      };
      if (shape.length <= 1)
        this.container.add({ name: childName(name, key), parent: name, shape, type, order: 'C', unit, load });
    }
  }

  private dataset(
    dataset: Dataset,
    identity: { name: string; parent: string; unit?: string },
    matlabClass: string | undefined,
    depth: number,
  ): void {
    const { name, parent } = identity;
    const { metadata, shape } = dataset;
    const type = typeOf(metadata);
    if (!shape) return;
    if (this.isMatlab && metadata.type === typeClasses.reference && countOf(shape) <= limits.arrays) {
      // A cell array, or one field of every element of a struct array.
      for (const [i, reference] of [dataset.value].flat().entries()) {
        const target = reference instanceof this.file.h5.Reference ? dataset.dereference(reference) : null;
        const owner = matlabClass === 'cell' ? name : `${parent}(${i + 1})`;
        const element = matlabClass === 'cell' ? `${name}{${i + 1}}` : owner + name.slice(parent.length);
        this.visit(target, element, owner, depth + 1);
      }
    } else if (!type) this.container.addOther(name, otherClasses[metadata.type] ?? 'no numbers');
    else if (matlabClass && !matlabNumbers.test(matlabClass))
      this.container.addOther(name, matlabClass === 'char' ? 'text' : `of class ${matlabClass}`);
    else {
      const array: DatasetArray = {
        ...identity,
        shape: this.isMatlab ? shape.toReversed() : shape,
        type,
        order: this.isMatlab ? 'F' : 'C',
        bytes: () => this.bytesOf(dataset, type),
        load: () => Promise.resolve(samplerOf(array.bytes(), type, true)),
      };
      this.container.add(array);
    }
  }

  private bytesOf(dataset: Dataset, type: NumericType): Uint8Array {
    const { call, h5 } = this.file;
    const seconds = Math.min(3600, 10 + dataset.metadata.total_size / 1e5);
    return call(seconds, () => {
      this.requireSources(dataset);
      const bits = storedBits(this.bytes, dataset, type);
      const raw = rawBytes(h5.Module, dataset, this.bytes.size);
      return bits ? widen(raw, type, bits) : raw;
    });
  }

  /** The library fills a virtual dataset with zeros wherever it cannot find a source. */
  private requireSources({ metadata, path }: Dataset, depth = 0): void {
    for (const { file_name: file, dset_name: name } of metadata.virtual_sources ?? []) {
      const source = file === '.' && depth === 0 ? this.file.root.get(name) : null;
      if (!(source instanceof this.file.h5.Dataset))
        throw new LimitError(
          `${path} is a virtual dataset, whose samples are in ${name}${file === '.' ? '' : ` of ${file}`}. Read that, or save a plain copy`,
        );
      this.requireSources(source, depth + 1);
    }
  }
}

export async function open(bytes: Bytes): Promise<Container> {
  if (!('WebAssembly' in globalThis))
    throw new LimitError(
      'HDF5 is read by WebAssembly, which --jitless turns off. Start Node without it, or save the scan in another format',
    );
  const isMatlab = textOf(headOf(bytes, 10)) === 'MATLAB 7.3';
  const container = new Container(isMatlab ? 'MATLAB 7.3' : 'HDF5');
  const file = await mount(bytes);
  container.close = file.unmount;
  try {
    const walker = new Walker(container, file, isMatlab, bytes);
    file.call(Math.min(120, 10 + bytes.size / 2e5), () => walker.visit(file.root, '', '', 0));
  } catch (error) {
    file.unmount();
    throw error;
  }
  return container;
}
