// Tektronix's .isf: the answer to WFMOutpre? and CURVe?, once for each channel that was saved.
// Sample n is at XZERO + XINCR·(n − PT_OFF), and its value is YZERO + YMULT·(level − YOFF).
import { limits } from '@raystress/core/internal';
import { headOf, inMemory, partOf, textOf, type Bytes } from '../bytes.js';
import { Container, LimitError } from '../container.js';
import { calibrated, numericType, samplerOf, sizeOf, type NumericType } from '../numeric.js';

const levelKinds = { RI: 'int', RP: 'uint', FP: 'float' } as const;

/** A setting by the shortest form of its keyword, since any longer one may stand in the file. */
function settingsOf(preamble: string): (keyword: string) => string | undefined {
  const settings = [...preamble.matchAll(/([A-Z_]{2,20}) ("[^"]*"|[^;]*)/gi)];
  return (keyword) =>
    settings
      .findLast(([, key]) => key.toUpperCase().startsWith(keyword))?.[2]
      .replaceAll('"', '')
      .trim();
}

interface Curve {
  readonly type: NumericType;
  readonly littleEndian: boolean;
  readonly data: Bytes;
  /** How many bytes of the file it takes. */
  readonly length: number;
}

/** "#", a digit that counts the digits of the length, the length, and the bytes. */
function binaryCurve(rest: Bytes, setting: ReturnType<typeof settingsOf>): Curve {
  const head = textOf(headOf(rest, 11));
  const digits = Number(/^#([1-9])/.exec(head)?.[1]);
  const size = Number(/^\d+$/.exec(head.slice(2, 2 + digits))?.[0]);
  const kind = Object.entries(levelKinds).find(([code]) => code === setting('BN_F')?.toUpperCase())?.[1];
  const [type, order] = [
    kind && numericType(kind, Number(setting('BYT_N'))),
    setting('BYT_O')?.toUpperCase(),
  ];
  if (!type || (order !== 'LSB' && order !== 'MSB')) throw new Error('its samples are of no known type');
  return {
    type,
    littleEndian: order === 'LSB',
    data: partOf(rest, 2 + digits, size),
    length: 2 + digits + size,
  };
}

function textCurve(rest: Bytes): Curve {
  const [list] = /^[-+\d.eE, ]*/.exec(textOf(headOf(rest, limits.fileBytes / 4))) ?? [''];
  const levels = Float64Array.from(list.split(','), (cell) => (cell.trim() ? Number(cell) : NaN));
  const bytes = new Uint8Array(levels.buffer);
  return { type: 'float64', littleEndian: true, data: inMemory(bytes), length: list.length };
}

export function open(file: Bytes): Container {
  const container = new Container('Tektronix .isf');
  for (let at = 0; file.size - at > 8;) {
    if (container.arrays.length >= 64)
      throw new LimitError('it holds more than 64 curves, which is the limit');
    const head = textOf(file.read(at, Math.min(8192, file.size - at)));
    const marker = /:CURVE? +/i.exec(head);
    if (!marker) throw new Error('a preamble is followed by no curve');
    const setting = settingsOf(head.slice(0, marker.index));
    const number = (keyword: string, byDefault = NaN) => Number(setting(keyword) ?? byDefault);
    if (!/^y$/i.test(setting('PT_F') ?? 'Y') || !/^s$/i.test(setting('XUN') ?? 's'))
      throw new LimitError('it holds an envelope or a spectrum. Save a channel in sample or average mode');
    at += marker.index + marker[0].length;
    const rest = partOf(file, at, file.size - at);
    const { type, littleEndian, data, length } = /^asc/i.test(setting('ENC') ?? '')
      ? textCurve(rest)
      : binaryCurve(rest, setting);
    at += length;
    const count = data.size / sizeOf(type);
    if (!Number.isInteger(count) || count !== number('NR_P', count))
      throw new Error('its curve is not of its stated length');
    const [interval, gain] = [1e6 * number('XIN'), number('YMU')];
    const source = /^\w+/.exec(setting('WFI') ?? '')?.[0] ?? 'trace';
    const isTaken = container.arrays.some(({ name }) => name === source);
    const calibration = [number('YZE', 0) - gain * number('YOF', 0), gain];
    container.add({
      name: isTaken ? `${source}_${container.arrays.length + 1}` : source,
      parent: '',
      shape: [count],
      type,
      order: 'C',
      timing: { starts: [1e6 * number('XZE') - interval * number('PT_O', 0)], interval },
      load: () =>
        Promise.resolve(calibrated(samplerOf(data.read(0, data.size), type, littleEndian), calibration)),
    });
  }
  return container;
}
