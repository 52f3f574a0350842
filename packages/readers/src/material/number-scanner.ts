// Numbers straight from a file's bytes: a map has millions of them, and a string for each would take most of the time.

const [tab, lineFeed, carriageReturn, space] = [9, 10, 13, 32];
const [hash, plus, comma, minus, point, zero] = [...'#+,-.0'].map((character) => character.charCodeAt(0));
const powersOfTen = Array.from({ length: 16 }, (_, power) => 10 ** power);

/** ASCII-compatible bytes without a byte-order mark. */
function singleBytes(bytes: Uint8Array): Buffer {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const [isLittle, isBig] = [buffer[0] === 0xff || buffer[1] === 0, buffer[0] === 0xfe || buffer[0] === 0];
  if (isLittle || isBig) return Buffer.from(new TextDecoder(isBig ? 'utf-16be' : 'utf-16le').decode(buffer));
  return buffer[0] === 0xef && buffer[1] === 0xbb ? buffer.subarray(3) : buffer;
}

/** Walks through lines of numbers that white space sets apart. A decimal comma is read as a point. */
export class NumberScanner {
  /** The current line, from 1. */
  line = 0;
  private readonly bytes: Buffer;
  private start = 0;
  private end = -1;

  constructor(bytes: Uint8Array) {
    this.bytes = singleBytes(bytes);
  }

  /** Moves to the next line that holds anything. False at the end of the file. */
  next(): boolean {
    const { bytes } = this;
    let at = this.end + 1;
    while (at < bytes.length) {
      if (bytes[at] === lineFeed && bytes[at - 1] === carriageReturn) at++;
      this.line++;
      while (bytes[at] <= space && bytes[at] !== lineFeed && bytes[at] !== carriageReturn) at++;
      this.start = at;
      while (at < bytes.length && bytes[at] !== lineFeed && bytes[at] !== carriageReturn) at++;
      this.end = at++;
      if (this.end > this.start) return true;
    }
    this.start = this.end = bytes.length;
    return false;
  }

  get isComment(): boolean {
    return this.bytes[this.start] === hash;
  }

  /** The start of the line, for headers and errors. */
  text(): string {
    return this.bytes.toString('utf8', this.start, Math.min(this.end, this.start + 2000));
  }

  /** Fills `values` from the start of the line. False if the line has fewer, or one is no number. */
  read(values: Float64Array): boolean {
    const { bytes, end } = this;
    let at = this.start;
    for (let column = 0; column < values.length; column++) {
      while (at < end && (bytes[at] === space || bytes[at] === tab)) at++;
      const from = at;
      if (bytes[at] === minus || bytes[at] === plus) at++;
      let digits = 0;
      let whole = 0;
      let beforeMark = -1;
      let isPlain = true;
      for (; at < end && bytes[at] > space; at++) {
        const digit = bytes[at] - zero;
        if (digit >= 0 && digit <= 9) {
          whole = 10 * whole + digit;
          digits++;
        } else if ((bytes[at] === point || bytes[at] === comma) && beforeMark < 0) beforeMark = digits;
        else isPlain = false;
      }
      if (digits === 0) return false;
      values[column] =
        isPlain && digits < powersOfTen.length
          ? (bytes[from] === minus ? -whole : whole) / powersOfTen[beforeMark < 0 ? 0 : digits - beforeMark]
          : Number(bytes.toString('latin1', from, at).replace(',', '.'));
      if (!Number.isFinite(values[column])) return false;
    }
    return true;
  }
}
