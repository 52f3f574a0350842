export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

export function rootMeanSquare(values: ArrayLike<number>): number {
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += values[i] * values[i];
  return Math.sqrt(squares / values.length);
}

/** The sample standard deviation, with n − 1 in the denominator. */
export function standardDeviation(values: ArrayLike<number>): number {
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return Math.sqrt(squares / (values.length - 1));
}

/** Hoare's selection: reorders `values` so that the one at `rank` is in its sorted place, with none smaller after it. */
function select(values: Float64Array, rank: number): void {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}

/** Quantiles by linear interpolation between order statistics, the default of R and NumPy. */
export function quantile(values: ArrayLike<number>, probabilities: readonly number[]): number[] {
  const ranked = new Float64Array(values);
  // Selection is some five times faster than a sort, but cannot put NaN last.
  const isSorted = ranked.length < 64 || probabilities.length > 4 || Number.isNaN(sum(ranked));
  if (isSorted) ranked.sort();
  return probabilities.map((probability) => {
    const position = probability * (ranked.length - 1);
    const [lower, upper] = [Math.floor(position), Math.ceil(position)];
    if (!isSorted) select(ranked, lower);
    let above = ranked[upper];
    for (let i = upper + 1; !isSorted && upper > lower && i < ranked.length; i++)
      above = Math.min(above, ranked[i]);
    const below = ranked[lower];
    return below === above ? below : below + (position % 1) * (above - below);
  });
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, [0.5])[0];
}
