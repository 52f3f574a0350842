/** `count` evenly spaced values, ends included. */
export function linspace(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) =>
    count === 1 ? from : from + ((to - from) * i) / (count - 1),
  );
}

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((total, value, i) => total + value * b[i], 0);
}

/** Σ a[aStart + i]·b[bStart + i] over `length` terms. It sees one kind of array only, which keeps it fast. */
export function sliceDot(
  a: Float64Array,
  b: Float64Array,
  length = a.length,
  aStart = 0,
  bStart = 0,
): number {
  // Four sums, so that no addition waits for the one before it.
  let p = 0;
  let q = 0;
  let r = 0;
  let s = 0;
  let i = aStart;
  let j = bStart;
  const end = aStart + length;
  for (; i + 3 < end; i += 4, j += 4) {
    p += a[i] * b[j];
    q += a[i + 1] * b[j + 1];
    r += a[i + 2] * b[j + 2];
    s += a[i + 3] * b[j + 3];
  }
  for (; i < end; i++, j++) p += a[i] * b[j];
  return p + q + (r + s);
}

/** The least and greatest value. Unlike `Math.max(...values)`, it takes a list of any length. */
export function extent(values: Iterable<number>): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}

/** The distinct values, ascending. */
export function distinct(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

/** Groups in order of first appearance. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** As `Float64Array.from(items, valueOf)`, which goes through an iterator and takes ten times as long. */
export function tabulate<T>(items: ArrayLike<T>, valueOf: (item: T, index: number) => number): Float64Array {
  const values = new Float64Array(items.length);
  for (let i = 0; i < values.length; i++) values[i] = valueOf(items[i], i);
  return values;
}
