// The HDF5 library, as h5wasm builds it. It sees no disk, only the one file that is mounted for it,
// so a link or an external dataset in that file leads nowhere.
import h5wasm, { type Dataset, type File } from 'h5wasm';
import { bestPacking, type Bytes } from '../../bytes.js';
import { countOf, LimitError, requireUnpackedSize } from '../../container.js';

/** The part of Emscripten's file system that is used. */
interface FileSystem {
  create(path: string, mode: number): { usedBytes: number; stream_ops: object };
  unlink(path: string): void;
}

const library = await h5wasm.ready;
// Otherwise it prints its errors and goes on.
library.activate_throwing_error_handler();
const fileSystem = library.FS as unknown as FileSystem;
let mounted = 0;

export function mount(bytes: Bytes): { file: File; unmount: () => void } {
  const path = `/input${++mounted}`;
  const node = fileSystem.create(path, 0o444);
  node.usedBytes = bytes.size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_: unknown, heap: Int8Array, at: number, wanted: number, position: number) {
      const length = Math.max(0, Math.min(wanted, bytes.size - position));
      if (length > 0)
        new Uint8Array(heap.buffer, heap.byteOffset + at, length).set(bytes.read(position, length));
      return length;
    },
  };
  try {
    const file = new h5wasm.File(path, 'r');
    return { file, unmount: () => (file.close(), fileSystem.unlink(path)) };
  } catch (error) {
    fileSystem.unlink(path);
    throw error;
  }
}

/** Deflate, shuffle, Fletcher's checksum, szip, n-bit and scale-offset. */
const lastBuiltInFilter = 6;
const blockBytes = 2 ** 23;

/** Blocks of whole chunks, so that none is unpacked twice and the library's own memory stays small. */
function blockShape(shape: readonly number[], chunks: readonly number[] | null, size: number): number[] {
  const block = shape.map((length, axis) => Math.max(1, Math.min(length, chunks?.[axis] ?? 1)));
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const times = Math.max(1, Math.floor(blockBytes / (size * countOf(block))));
    block[axis] = Math.min(shape[axis], block[axis] * times);
  }
  return block;
}

/** The bytes of a dataset with at most two axes longer than one, in C order. */
export function rawBytes(dataset: Dataset, fileSize: number): Uint8Array {
  const { chunks, size } = dataset.metadata;
  const shape = dataset.shape ?? [];
  const total = countOf(shape) * size;
  requireUnpackedSize(Math.max(total, countOf(chunks ?? []) * size));
  if (total > bestPacking * fileSize) throw new Error(`${dataset.path} declares more than the file can hold`);
  const filter = dataset.filters.find(({ id }) => id > lastBuiltInFilter);
  if (filter)
    throw new LimitError(
      `${dataset.path} is compressed with ${filter.name || filter.id}, which is not read. Save it with gzip`,
    );
  const bytes = new Uint8Array(total);
  const block = blockShape(shape, chunks, size);
  const long = [...shape.keys()].filter((axis) => shape[axis] > 1);
  const [rowAxis, columnAxis] = [long.at(-2) ?? -1, long.at(-1) ?? -1];
  const along = (lengths: readonly number[]) => [lengths[rowAxis] ?? 1, lengths[columnAxis] ?? 1];
  const [[rows, columns], [rowStep, columnStep]] = [along(shape), along(block)];
  const place = (row: number, column: number, otherwise: number) =>
    shape.map((_, axis) => BigInt(axis === rowAxis ? row : axis === columnAxis ? column : otherwise));
  const pointer = library._malloc(rowStep * columnStep * size);
  if (pointer === 0) throw new LimitError(`${dataset.path} has chunks too large to unpack`);
  try {
    for (let row = 0; row < rows; row += rowStep)
      for (let column = 0; column < columns; column += columnStep) {
        const [height, width] = [Math.min(rowStep, rows - row), Math.min(columnStep, columns - column)];
        const slab = shape.length > 0 ? [place(height, width, 1), place(row, column, 0), place(1, 1, 1)] : [];
        library.get_dataset_data(
          dataset.file_id,
          dataset.path,
          slab[0] ?? null,
          slab[1] ?? null,
          slab[2] ?? null,
          BigInt(pointer),
        );
        for (let i = 0; i < height; i++) {
          const from = pointer + i * width * size;
          bytes.set(
            library.HEAPU8.subarray(from, from + width * size),
            ((row + i) * columns + column) * size,
          );
        }
      }
  } finally {
    library._free(pointer);
  }
  return bytes;
}
