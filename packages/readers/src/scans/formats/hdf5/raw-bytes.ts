import type { Dataset } from 'h5wasm';
import { bestPacking } from '../../bytes.js';
import { countOf, LimitError, requireUnpackedSize } from '../../container.js';
import type { Module } from './library.js';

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
export function rawBytes(library: Module, dataset: Dataset, fileSize: number): Uint8Array {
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
