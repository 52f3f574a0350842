import { addScaled } from './products.js';

/**
 * Independent patterns pₖ whose Σ pₖ[i]·pₖ[j] is `covariance(i, j)`, by pivoted Cholesky. They end once no
 * variance above `negligible` is left. Only the diagonal and one row for each pattern are evaluated.
 */
export function independentPatterns(
  size: number,
  covariance: (i: number, j: number) => number,
  negligible: number,
): Float64Array[] {
  const remaining = Float64Array.from({ length: size }, (_, i) => covariance(i, i));
  const patterns: Float64Array[] = [];
  while (patterns.length < size) {
    let pivot = 0;
    for (let i = 1; i < size; i++) if (remaining[i] > remaining[pivot]) pivot = i;
    if (!(remaining[pivot] > Math.max(negligible, 1e-13 * covariance(pivot, pivot)))) break;
    const pattern = remaining.map((_, i) => covariance(pivot, i));
    for (const earlier of patterns) addScaled(pattern, earlier, -earlier[pivot]);
    const scale = 1 / Math.sqrt(remaining[pivot]);
    for (let i = 0; i < size; i++) remaining[i] -= (pattern[i] *= scale) ** 2;
    remaining[pivot] = 0;
    patterns.push(pattern);
  }
  return patterns;
}
