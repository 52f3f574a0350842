import { addStretch } from '@raystress/numerics/internal';

/** Adds Σ weights[n]·(the row of `sources` at starts[n]) to the row of `target` at `to`. Rows have `size` numbers. */
// prettier-ignore
export function blend(
  target: Float64Array, to: number, size: number, sources: Float64Array, starts: Int32Array, weights: Float64Array,
): void {
  for (let n = 0; n < weights.length; n++) addStretch(target, to, sources, starts[n], size, weights[n]);
}
