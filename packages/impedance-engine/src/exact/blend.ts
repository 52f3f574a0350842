/** Adds Σ weights[n]·(the row of `sources` at starts[n]) to the row of `target` at `to`. Rows have `size` numbers. */
// prettier-ignore
export function blend(
  target: Float64Array, to: number, size: number, sources: Float64Array, starts: Int32Array, weights: Float64Array,
): void {
  const last = weights.length - 1;
  // Four rows at a time save passes over the target.
  for (let n = 0; n <= last; n += 4) {
    const a = starts[n], b = starts[Math.min(n + 1, last)], c = starts[Math.min(n + 2, last)], d = starts[Math.min(n + 3, last)];
    const p = weights[n], q = n < last ? weights[n + 1] : 0, r = n + 1 < last ? weights[n + 2] : 0, s = n + 2 < last ? weights[n + 3] : 0;
    for (let i = 0; i < size; i++)
      target[to + i] += p * sources[a + i] + q * sources[b + i] + (r * sources[c + i] + s * sources[d + i]);
  }
}
