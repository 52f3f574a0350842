// A Universal File is a row of numbered datasets, each between two lines that hold only -1.
import { limits } from '@raystress/core/internal';
import { LimitError } from '../../container.js';

export interface Dataset {
  readonly number: number;
  /** Of dataset 58: the eleven lines before its values. */
  readonly records: readonly string[];
  readonly body: Buffer;
  /** Of dataset 58b, whose values are binary. */
  readonly binary?: { readonly littleEndian: boolean };
}

export const functionDataset = 58;
const [recordCount, longestLine, ieee754] = [11, 200, 2];

class Lines {
  at = 0;

  constructor(private readonly bytes: Buffer) {}

  get areLeft(): boolean {
    return this.at < this.bytes.length;
  }

  take(length: number): Buffer {
    if (!(length >= 0 && this.at + length <= this.bytes.length)) throw new RangeError();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  next(): string {
    if (!this.areLeft) throw new RangeError();
    const [start, end] = [this.at, this.bytes.indexOf('\n', this.at)];
    this.at = end < 0 ? this.bytes.length : end + 1;
    return this.bytes.toString('utf8', start, Math.min(this.at, start + longestLine));
  }

  hasDelimiterAfter(length: number): boolean {
    return /^\s*-1\s/.test(`${this.bytes.toString('latin1', this.at + length, this.at + length + 12)}\n`);
  }

  /** Passes blank lines and a delimiter. False at the end of the file. */
  passDelimiter(): boolean {
    while (this.areLeft) {
      const line = this.next().trim();
      if (line === '-1') return true;
      if (line !== '') throw new Error('a dataset does not begin or end with a line of -1');
    }
    return false;
  }

  /** What lies before the next delimiter, which it passes. */
  rest(): Buffer {
    for (const start = this.at; ;) {
      const end = this.at;
      if (this.next().trim() === '-1') return this.bytes.subarray(start, end);
    }
  }
}

export function* datasetsOf(bytes: Uint8Array): Generator<Dataset> {
  const lines = new Lines(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  for (let count = 1; lines.passDelimiter(); count++) {
    if (count > limits.arrays)
      throw new LimitError(`it holds more than ${limits.arrays} datasets, which is the limit`);
    const [, digits, mark, fields] = /^ *(\d+)(b?)(.*)/i.exec(lines.next()) ?? [];
    if (!digits) throw new Error('a dataset has no number');
    const number = Number(digits);
    if (!mark) {
      const records = Array.from({ length: number === functionDataset ? recordCount : 0 }, () =>
        lines.next(),
      );
      yield { number, records, body: lines.rest() };
      continue;
    }
    const [order, format, textLines, size] = fields.trim().split(/ +/).map(Number);
    if (number !== functionDataset || textLines !== recordCount || (order !== 1 && order !== 2))
      throw new Error('a binary dataset is of no known kind');
    if (format !== ieee754)
      throw new LimitError('its binary numbers are not those of IEEE 754. Export it as text');
    const records = Array.from({ length: recordCount }, () => lines.next());
    // For uneven spacing, pyuff counts only the ordinates.
    const body = lines.take(lines.hasDelimiterAfter(size) ? size : 2 * size);
    if (!lines.passDelimiter()) throw new RangeError();
    yield { number, records, body, binary: { littleEndian: order === 1 } };
  }
}
