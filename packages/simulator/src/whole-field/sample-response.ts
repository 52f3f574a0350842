// G on an even grid of wavenumbers. It is smooth except near a wave's own, so most of it is interpolated: the grid is
// halved again and again, and the model is asked only where the last halving showed interpolation to fail.

/** The first grid takes every so many points. */
export const coarsestStride = 32;
/** The weights of the pairs of neighbours, nearest first, that give a midpoint to eighth order. */
const midpointWeights = [1225, -245, 49, -5].map((weight) => weight / 2048);
/** An interpolation that is off by less than this share of G is some hundred times better on the next grid. */
const tolerance = 1e-4;

/**
 * G at j·step for j from 0 to `last`, a multiple of `coarsestStride`: real and imaginary parts in turn. G is even in k.
 * The last few values are rough, so the caller's taper must have ended before them.
 */
export function sampleResponse(
  response: (wavenumbers: Float64Array) => Float64Array,
  step: number,
  last: number,
): Float64Array {
  const values = new Float64Array(2 * (last + 1));
  // A model may size its mesh by the greatest wavenumber, so every call has the same one.
  const ask = (indices: readonly number[]) =>
    response(Float64Array.from([...indices, last], (j) => j * step));
  const first = Array.from({ length: last / coarsestStride + 1 }, (_, i) => i * coarsestStride);
  const coarse = ask(first);
  first.forEach((j, i) => values.set(coarse.subarray(2 * i, 2 * i + 2), 2 * j));

  /** Beyond the end, G is continued by reflection through its last value. */
  const valueAt = (j: number, part: number): number =>
    j > last ? 2 * values[2 * last + part] - valueAt(2 * last - j, part) : values[2 * Math.abs(j) + part];
  let isDoubtful = new Uint8Array(last + 1).fill(1);
  for (let stride = coarsestStride / 2; stride >= 1; stride /= 2) {
    const doubtful: number[] = [];
    for (let j = stride; j < last; j += 2 * stride) {
      for (let part = 0; part < 2; part++)
        for (let n = 0, reach = stride; n < midpointWeights.length; n++, reach += 2 * stride)
          values[2 * j + part] += midpointWeights[n] * (valueAt(j - reach, part) + valueAt(j + reach, part));
      if (isDoubtful[j]) doubtful.push(j);
    }
    isDoubtful = new Uint8Array(last + 1);
    if (doubtful.length === 0) continue;
    const exact = ask(doubtful);
    doubtful.forEach((j, i) => {
      const [re, im] = [exact[2 * i], exact[2 * i + 1]];
      if (Math.hypot(re - values[2 * j], im - values[2 * j + 1]) > tolerance * Math.hypot(re, im))
        isDoubtful.fill(1, Math.max(0, j - 2 * stride), j + 2 * stride);
      values.set([re, im], 2 * j);
    });
  }
  return values;
}
