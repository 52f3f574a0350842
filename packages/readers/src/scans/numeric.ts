// Numbers stay as the file stores them, and become doubles a trace at a time.

/** `count` values, `stride` apart, from the `first` in storage order. */
export type Sampler = (first: number, stride: number, count: number) => Float64Array;

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

/** IEEE 754 half precision: a sign, five bits of exponent and ten of fraction. */
function half(bits: number): number {
  const [sign, exponent, fraction] = [bits & 0x8000 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return exponent === 0 ? sign * fraction * 2 ** -14 : sign * (1 + fraction) * 2 ** (exponent - 15);
}

const getters = {
  int8: (view, at) => view.getInt8(at),
  uint8: (view, at) => view.getUint8(at),
  int16: (view, at, little) => view.getInt16(at, little),
  uint16: (view, at, little) => view.getUint16(at, little),
  int32: (view, at, little) => view.getInt32(at, little),
  uint32: (view, at, little) => view.getUint32(at, little),
  int64: (view, at, little) => Number(view.getBigInt64(at, little)),
  uint64: (view, at, little) => Number(view.getBigUint64(at, little)),
  float16: (view, at, little) => half(view.getUint16(at, little)),
  float32: (view, at, little) => view.getFloat32(at, little),
  float64: (view, at, little) => view.getFloat64(at, little),
} satisfies Record<string, Getter>;

export type NumericType = keyof typeof getters;

export const getterOf = (type: NumericType): Getter => getters[type];

export const sizeOf = (type: NumericType): number => Number(/\d+/.exec(type)?.[0]) / 8;

export function numericType(kind: 'int' | 'uint' | 'float', bytes: number): NumericType | undefined {
  const type = `${kind}${8 * bytes}`;
  return type in getters ? (type as NumericType) : undefined;
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function samplerOf(bytes: Uint8Array, type: NumericType, littleEndian: boolean): Sampler {
  const [view, get, size] = [viewOf(bytes), getterOf(type), sizeOf(type)];
  return (first, stride, count) => {
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = get(view, (first + i * stride) * size, littleEndian);
    return values;
  };
}

export const samplerOver =
  (values: readonly number[]): Sampler =>
  (first, stride, count) =>
    Float64Array.from({ length: count }, (_, i) => values[first + i * stride]);

/** Each value v as c₀ + c₁·v + c₂·v² + …, as from a converter's counts to volts. */
export function calibrated(sampler: Sampler, coefficients: readonly number[]): Sampler {
  return (first, stride, count) => {
    const values = sampler(first, stride, count);
    for (let i = 0; i < count; i++) {
      let total = 0;
      for (let power = coefficients.length - 1; power >= 0; power--)
        total = total * values[i] + coefficients[power];
      values[i] = total;
    }
    return values;
  };
}
