import { isUtf8 } from 'node:buffer';
import { InputError } from '@raystress/core';
import iconv from 'iconv-lite';

const byteOrderMarks: readonly (readonly [string, readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

export const startsWith = (bytes: Uint8Array, prefix: readonly number[]): boolean =>
  prefix.every((byte, i) => bytes[i] === byte);

function encodingOf(bytes: Uint8Array): string {
  const marked = byteOrderMarks.find(([, mark]) => startsWith(bytes, mark));
  if (marked) return marked[0];
  // Without a mark, UTF-16 shows as a zero in every other byte.
  const head = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, i) => i % 2 === parity && byte === 0).length);
  if (odd > head.length / 4 && even < odd / 4) return 'utf-16le';
  if (even > head.length / 4 && odd < even / 4) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** A file's text with line feeds for line ends, whatever its encoding. `file` is for the error. */
export function decodeText(bytes: Uint8Array, file: string): { text: string; encoding: string } {
  const encoding = encodingOf(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // Node's own windows-1252 decoder gets some characters wrong.
  const decoded = encoding === 'utf-8' ? buffer.toString() : iconv.decode(buffer, encoding);
  // Some programs end a file with Ctrl-Z or zeros.
  let end = decoded.length;
  while (end > 0 && '\0\x1a'.includes(decoded[end - 1])) end--;
  const text = decoded
    .slice(0, end)
    .replaceAll('\ufeff', '')
    .replace(/\r\r\n|\r\n?/g, '\n');
  if (text.includes('\0'))
    throw new InputError(`${file}: this is a binary file, not text. Export it as text from its program.`);
  return { text, encoding };
}
