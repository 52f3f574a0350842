// Tables of an element's polynomials on ξ ∈ [−1, 1], at the nodes of a Gauss rule of `momentCount` points.
import { create, reserve, zeros } from '../../numerics/wasm/arena';
import { after, Doubles, Integers } from '../../numerics/wasm/pointers';
import { degree, momentCount } from '../src/exact/layout';
import { pairCount, pairIndex, shapeCount } from './structures';

/** Pₙ: by node, then by degree. */
export const legendreAtNodes = zeros(momentCount * momentCount);
/** Row q turns the Legendre moments ∫ g·Pₙ dξ of any g into the weight of node q in ∫ g·(polynomial) dξ. */
export const momentsToWeights = zeros(momentCount * momentCount);
/** By node, then by shape. */
export const shapeValues = zeros(momentCount * shapeCount);
export const shapeSlopes = zeros(momentCount * shapeCount);

/** One term of a product of two shapes, as a sum of Legendre polynomials. */
@unmanaged
export class ProductTerm {
  weight: f64;
  degree: i64;
}

/** For pair p, terms starts[p] … starts[p + 1] − 1 are those that are not zero. */
@unmanaged
export class ProductTable {
  starts: Integers;
  terms: ProductTerm;

  fill(first: Doubles, second: Doubles): void {
    this.starts = changetype<Integers>(zeros(pairCount + 1));
    this.terms = changetype<ProductTerm>(reserve(2 * pairCount * momentCount));
    for (let i = 0, count = 0; i < shapeCount; i++) {
      for (let j = 0; j <= i; j++) {
        for (let n = 0; n < momentCount; n++) {
          let weight = 0.0;
          for (let q = 0; q < momentCount; q++)
            weight +=
              first[q * shapeCount + i] * second[q * shapeCount + j] * momentsToWeights[q * momentCount + n];
          if (abs(weight) < 1e-13) continue;
          const term = after(this.terms, count++);
          term.weight = weight;
          term.degree = n;
        }
        this.starts[pairIndex(i, j) + 1] = count;
      }
    }
  }
}

/** φᵢφⱼ, φᵢ′φⱼ′, φᵢφⱼ′ and φᵢ′φⱼ. Summed against a field's moments, each is the integral of the field times it. */
export const values = create<ProductTable>();
export const slopes = create<ProductTable>();
export const valueSlope = create<ProductTable>();
export const slopeValue = create<ProductTable>();

/** Fills the tables, once. `legendre` is as `legendreAtNodes`. */
export function tabulateShapes(legendre: Doubles, weights: Doubles): void {
  for (let q = 0; q < momentCount; q++) {
    const p = legendre.from(q * momentCount);
    for (let n = 0; n < momentCount; n++) {
      legendreAtNodes[q * momentCount + n] = p[n];
      momentsToWeights[q * momentCount + n] = (n + 0.5) * p[n] * weights[q];
    }
    const value = shapeValues.from(q * shapeCount);
    const slope = shapeSlopes.from(q * shapeCount);
    value[0] = (1 - p[1]) / 2;
    slope[0] = -0.5;
    for (let n = 2; n <= degree; n++) {
      value[n - 1] = (p[n] - p[n - 2]) / (2 * n - 1);
      slope[n - 1] = p[n - 1];
    }
    value[degree] = (1 + p[1]) / 2;
    slope[degree] = 0.5;
  }
  values.fill(shapeValues, shapeValues);
  slopes.fill(shapeSlopes, shapeSlopes);
  valueSlope.fill(shapeValues, shapeSlopes);
  slopeValue.fill(shapeSlopes, shapeValues);
}
