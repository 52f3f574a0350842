import { InputError, type InputFile, type JsonObject, type Warn } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { openOnDisk, reading, requireWithin } from './disk.js';
import { openTable } from './open-table.js';
import type { OpenedTable } from './table.js';
import { scaleOf } from './units.js';

export interface OpenedFile extends InputFile {
  sha256(): string;
  /** How it has been read so far, if that has been noted. */
  reading(): JsonObject | undefined;
  isSynthetic(): boolean;
}

/** The file at `path`, which the user wrote as `name`. */
export function openInputFile(path: string, name: string, mostBytes: number, warn: Warn): OpenedFile {
  const disk = openOnDisk(path, name, mostBytes);
  let table: OpenedTable | undefined;
  let notes: JsonObject | undefined;
  const file: OpenedFile = {
    path: name,
    size: disk.size,
    read(offset, length) {
      if (![offset, length].every((n) => Number.isInteger(n) && n >= 0) || offset + length > disk.size)
        throw new InputError(`${name}: the file is cut short or damaged. Save or copy it again.`);
      return disk.fill(Buffer.allocUnsafeSlow(length), offset);
    },
    async table(expected, options) {
      reading(name, () => requireWithin(disk.size, limits.fileBytes));
      return (table = await openTable(file.read(0, disk.size), name, expected, options, warn));
    },
    scaleOf,
    note: (fields) => void (notes = { ...notes, ...fields }),
    sha256: () => disk.sha256(),
    reading: () => (table || notes) && { ...table?.reading(), ...notes },
    isSynthetic: () => table?.isSynthetic ?? false,
  };
  return file;
}
