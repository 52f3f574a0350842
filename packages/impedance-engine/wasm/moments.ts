// Legendre moments over an element, from batches of samples at the points of a Gauss rule.
import { create, zeros } from '../../numerics/wasm/arena';
import { Doubles } from '../../numerics/wasm/pointers';
import { addScaled, dot } from '../../numerics/wasm/vectors';
import { batchSize, degree, metricCount, momentCount } from '../src/exact/layout';
import { legendreAtNodes, momentsToWeights } from './shapes';
import { Layer, Pair, pairCount } from './structures';

/** Weight·Pₙ(ξ), with weights in ξ: by degree, then by point. So the first row is the weights. */
const weighted = zeros(momentCount * batchSize);
let pointCount = 0;

/** Sets the points of the batch. `rule` holds their ξ, and from `batchSize` on their weights. */
export function layPoints(rule: Doubles, count: i32): void {
  pointCount = count;
  for (let p = 0; p < count; p++) {
    weighted[p] = rule[batchSize + p];
    weighted[batchSize + p] = weighted[p] * rule[p];
  }
  for (let n = 1; n < momentCount - 1; n++) {
    const ratio = f64(n) / (n + 1);
    const row = weighted.from(n * batchSize);
    if (ASC_FEATURE_SIMD) {
      const rising = f64x2.splat(1 + ratio);
      const falling = f64x2.splat(ratio);
      // An odd count takes in one more point, which is never summed.
      for (let p = 0; p < count; p += 2) {
        const term = f64x2.mul(f64x2.mul(rising, rule.two(p)), row.two(p));
        row.setTwo(p + batchSize, f64x2.sub(term, f64x2.mul(falling, row.two(p - batchSize))));
      }
    } else
      for (let p = 0; p < count; p++)
        row[p + batchSize] = (1 + ratio) * rule[p] * row[p] - ratio * row[p - batchSize];
  }
}

/** Adds the moments of a function with these values in the batch. */
export function addMoments(samples: Doubles, moments: Doubles): void {
  for (let n = 0; n < momentCount; n++) moments[n] += dot(samples, weighted.from(n * batchSize), pointCount);
}

/** The weight of a node of the elements' rule, in the integral of a polynomial times the function with these moments. */
export function nodeWeight(moments: Doubles, node: i32): f64 {
  return dot(momentsToWeights.from(node * momentCount), moments, momentCount);
}

/** A layer is begun, given its batches, and ended. Until then, `fieldRoughness` holds the integrals of the squares. */
export function beginLayer(top: f64, bottom: f64, fieldCount: i32): Layer {
  const layer = create<Layer>();
  layer.top = top;
  layer.bottom = bottom;
  layer.moments = zeros(fieldCount * momentCount + 1);
  layer.fieldRoughness = zeros(fieldCount);
  layer.pairs = create<Pair>(pairCount);
  return layer;
}

/**
 * `samples` has `batchSize` places for each field. Fields are taken relative to their `middle` value, so that the
 * roughness is no difference of large numbers.
 */
export function addBatch(layer: Layer, samples: Doubles, middle: Doubles, fieldCount: i32): void {
  for (let g = 0; g < fieldCount; g++) {
    const field = samples.from(g * batchSize);
    let square = 0.0;
    for (let p = 0; p < pointCount; p++) {
      const change = field[p] - middle[g];
      field[p] = change;
      square += weighted[p] * change * change;
    }
    layer.fieldRoughness[g] += square;
    if (square > 0) addMoments(field, layer.moments.from(g * momentCount));
  }
}

export function endLayer(layer: Layer, middle: Doubles, fieldCount: i32): void {
  for (let g = 0; g < fieldCount; g++) {
    const moments = layer.moments.from(g * momentCount);
    let square = layer.fieldRoughness[g];
    for (let n = 0; n < degree; n++) square -= (n + 0.5) * moments[n] * moments[n];
    layer.fieldRoughness[g] = sqrt(max(0, square / 2));
    moments[0] += 2 * middle[g];
  }
}

/** The metric is smooth within an element, so it multiplies a field at the nodes. `metrics` is by node. */
export function curveLayer(layer: Layer, metrics: Doubles, fieldCount: i32): void {
  const out = zeros(metricCount * fieldCount * momentCount + 1);
  for (let q = 0; q < momentCount; q++) {
    for (let g = 0; g < fieldCount; g++) {
      const weight = nodeWeight(layer.moments.from(g * momentCount), q);
      for (let m = 0; m < metricCount; m++)
        addScaled(
          out.from((m * fieldCount + g) * momentCount),
          legendreAtNodes.from(q * momentCount),
          weight * metrics[q * metricCount + m],
          momentCount,
        );
    }
  }
  layer.moments = out;
}
