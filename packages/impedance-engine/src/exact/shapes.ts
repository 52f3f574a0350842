// The polynomials of one finite element on ξ ∈ [−1, 1]: the top node's hat, integrated Legendre bubbles of
// degree 2 … p, and the bottom node's hat.
import { gaussLegendre } from '@raystress/numerics';
import { legendreValues } from '@raystress/numerics/internal';

export const degree = 6;
export const shapeCount = degree + 1;
/** A product of two shapes is a sum of this many Legendre polynomials. */
export const momentCount = 2 * degree + 1;
/** Pairs i ≥ j of shapes; pair (i, j) is number i(i + 1)/2 + j. */
export const pairCount = (shapeCount * (shapeCount + 1)) / 2;

/** A rule that is exact for a product of two shapes times any of those Legendre polynomials. */
export const rule = gaussLegendre(momentCount);

const legendre = Array.from(rule.nodes, (xi) => legendreValues(xi, new Float64Array(momentCount)));
const bubbles = Array.from({ length: degree - 1 }, (_, i) => i + 2);
const values = legendre.map((p) => [
  (1 - p[1]) / 2,
  ...bubbles.map((n) => (p[n] - p[n - 2]) / (2 * n - 1)),
  (1 + p[1]) / 2,
]);
const slopes = legendre.map((p) => [-0.5, ...bubbles.map((n) => p[n - 1]), 0.5]);

/** By node of `rule`, then by shape. */
export const shapeValues = Float64Array.from(values.flat());
export const shapeSlopes = Float64Array.from(slopes.flat());

/** Row q turns the Legendre moments ∫ g·Pₙ dξ of any g into the weight of node q in ∫ g·(polynomial) dξ. */
export const momentsToWeights = Float64Array.from(
  legendre.flatMap((p, q) => Array.from(p, (value, n) => (n + 0.5) * value * rule.weights[q])),
);

/** Pₙ at the nodes of `rule`: by node, then by degree. */
export const legendreAtNodes = Float64Array.from(legendre.flatMap((p) => [...p]));

/** For pair p, entries starts[p] … starts[p + 1] − 1 are the Legendre coefficients of a product that are not zero. */
export interface ProductTable {
  readonly starts: Int32Array;
  readonly degrees: Int32Array;
  readonly weights: Float64Array;
}

function productTable(first: readonly number[][], second: readonly number[][]): ProductTable {
  const [starts, degrees, weights]: number[][] = [[0], [], []];
  for (let i = 0; i < shapeCount; i++) {
    for (let j = 0; j <= i; j++) {
      for (let n = 0; n < momentCount; n++) {
        let weight = 0;
        for (let q = 0; q < momentCount; q++)
          weight += first[q][i] * second[q][j] * momentsToWeights[q * momentCount + n];
        if (Math.abs(weight) < 1e-13) continue;
        degrees.push(n);
        weights.push(weight);
      }
      starts.push(degrees.length);
    }
  }
  return {
    starts: Int32Array.from(starts),
    degrees: Int32Array.from(degrees),
    weights: Float64Array.from(weights),
  };
}

/** φᵢφⱼ, φᵢ′φⱼ′, φᵢφⱼ′ and φᵢ′φⱼ. Summed against a field's moments, each is the integral of the field times it. */
export const products = {
  values: productTable(values, values),
  slopes: productTable(slopes, slopes),
  valueSlope: productTable(values, slopes),
  slopeValue: productTable(slopes, values),
};
