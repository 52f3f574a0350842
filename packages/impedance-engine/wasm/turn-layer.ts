// From a layer's moments and a direction's terms to the integrals for each pair of its shapes.
import { zeros } from '../../numerics/wasm/arena';
import { after, Doubles } from '../../numerics/wasm/pointers';
import { addProduct, first, second } from '../../numerics/wasm/vectors';
import { coefficient as c, momentCount } from '../src/exact/layout';
import { ProductTable, ProductTerm, slopes, slopeValue, values, valueSlope } from './shapes';
import { Layer, pairCount } from './structures';
import { terms } from './terms';

/** The Legendre moments of the coefficients: by degree, then by coefficient. */
const sums = zeros((momentCount + 1) * c.count);

function sumsFor(term: ProductTerm): Doubles {
  return sums.from(i32(term.degree) * c.count);
}

/** Two degrees at a time. Their count is odd, so one number more is read, and one row more is written. */
// prettier-ignore
function sumMoments(moments: Doubles): void {
  sums.clear(momentCount * c.count);
  const factors = terms.factors, sources = terms.sources, targets = terms.targets;
  for (let t = 0; t < terms.count; t += 4) {
    const a = moments.from(sources[t] * momentCount), b = moments.from(sources[t + 1] * momentCount);
    const d = moments.from(sources[t + 2] * momentCount), e = moments.from(sources[t + 3] * momentCount);
    const target = sums.from(targets[t]);
    if (ASC_FEATURE_SIMD) {
      const p = f64x2.splat(factors[t]), q = f64x2.splat(factors[t + 1]);
      const r = f64x2.splat(factors[t + 2]), s = f64x2.splat(factors[t + 3]);
      for (let n = 0; n < momentCount; n += 2) {
        const sum = f64x2.add(addProduct(f64x2.mul(p, a.two(n)), q, b.two(n)), addProduct(f64x2.mul(r, d.two(n)), s, e.two(n)));
        const to = target.from(n * c.count);
        to[0] += first(sum);
        to[c.count] += second(sum);
      }
    } else
      for (let n = 0; n < momentCount; n++)
        target[n * c.count] += (factors[t] * a[n] + factors[t + 1] * b[n]) + (factors[t + 2] * d[n] + factors[t + 3] * e[n]);
  }
}

/** `half` is half the layer's thickness, the length of a unit of ξ. */
// prettier-ignore
function writeIntegrals(layer: Layer, half: f64): void {
  const perHalf = 1 / half, zero = f64x2.splat(0);
  for (let p = 0, out = layer.pairs; p < pairCount; p++, out = after(out, 1)) {
    // Each vector holds two coefficients that are neighbours in the layout.
    let q1 = zero, q2 = zero, rho = 0.0;
    for (let t = after(values.terms, values.starts[p]), end = after(values.terms, values.starts[p + 1]); t !== end; t = after(t, 1)) {
      const w = f64x2.splat(half * t.weight), m = sumsFor(t);
      q1 = addProduct(q1, w, m.two(c.Q11)); q2 = addProduct(q2, w, m.two(c.Q22)); rho += t.weight * m[c.density];
    }
    out.A11 = first(q1); out.A12 = second(q1); out.A22 = first(q2); out.A33 = second(q2); out.mass = half * rho;
    let t1 = zero, t2 = zero;
    for (let t = after(slopes.terms, slopes.starts[p]), end = after(slopes.terms, slopes.starts[p + 1]); t !== end; t = after(t, 1)) {
      const w = f64x2.splat(perHalf * t.weight), m = sumsFor(t);
      t1 = addProduct(t1, w, m.two(c.T11)); t2 = addProduct(t2, w, m.two(c.T22));
    }
    out.C11 = first(t1); out.C12 = second(t1); out.C21 = second(t1); out.C22 = first(t2); out.C33 = second(t2);
    let above = zero, below = zero;
    for (let t = after(valueSlope.terms, valueSlope.starts[p]), end = after(valueSlope.terms, valueSlope.starts[p + 1]); t !== end; t = after(t, 1)) {
      const w = f64x2.splat(t.weight), m = sumsFor(t);
      above = addProduct(above, w, m.two(c.R13)); below = addProduct(below, f64x2.neg(w), m.two(c.R31));
    }
    for (let t = after(slopeValue.terms, slopeValue.starts[p]), end = after(slopeValue.terms, slopeValue.starts[p + 1]); t !== end; t = after(t, 1)) {
      const w = f64x2.splat(t.weight), m = sumsFor(t);
      above = addProduct(above, f64x2.neg(w), m.two(c.R31)); below = addProduct(below, w, m.two(c.R13));
    }
    out.B13 = first(above); out.B23 = second(above); out.B31 = first(below); out.B32 = second(below);
  }
}

/** `sum`, plus `scale` times the integral of one coefficient against the product for pair p. */
function plusIntegral(sum: f64, scale: f64, product: ProductTable, p: i32, coefficient: i32): f64 {
  for (let i = product.starts[p], end = product.starts[p + 1]; i < end; i++) {
    const t = after(product.terms, i);
    sum += scale * t.weight * sumsFor(t)[coefficient];
  }
  return sum;
}

/** The same without SIMD, to the last bit. */
// prettier-ignore
function writeIntegralsSingly(layer: Layer, half: f64): void {
  const perHalf = 1 / half;
  for (let p = 0, out = layer.pairs; p < pairCount; p++, out = after(out, 1)) {
    out.A11 = plusIntegral(0, half, values, p, c.Q11); out.A12 = plusIntegral(0, half, values, p, c.Q12);
    out.A22 = plusIntegral(0, half, values, p, c.Q22); out.A33 = plusIntegral(0, half, values, p, c.Q33);
    out.mass = half * plusIntegral(0, 1, values, p, c.density);
    out.C11 = plusIntegral(0, perHalf, slopes, p, c.T11); out.C12 = plusIntegral(0, perHalf, slopes, p, c.T12);
    out.C22 = plusIntegral(0, perHalf, slopes, p, c.T22); out.C33 = plusIntegral(0, perHalf, slopes, p, c.T33);
    out.C21 = out.C12;
    out.B13 = plusIntegral(plusIntegral(0, 1, valueSlope, p, c.R13), -1, slopeValue, p, c.R31);
    out.B23 = plusIntegral(plusIntegral(0, 1, valueSlope, p, c.R23), -1, slopeValue, p, c.R32);
    out.B31 = plusIntegral(plusIntegral(0, -1, valueSlope, p, c.R31), 1, slopeValue, p, c.R13);
    out.B32 = plusIntegral(plusIntegral(0, -1, valueSlope, p, c.R32), 1, slopeValue, p, c.R23);
  }
}

// prettier-ignore
function addCurvatureIntegrals(layer: Layer, half: f64): void {
  for (let p = 0, out = layer.pairs; p < pairCount; p++, out = after(out, 1)) {
    let p1 = 0.0, p2 = 0.0, c11 = 0.0, c12 = 0.0, c22 = 0.0, c33 = 0.0;
    for (let t = after(values.terms, values.starts[p]), end = after(values.terms, values.starts[p + 1]); t !== end; t = after(t, 1)) {
      const w = half * t.weight, m = sumsFor(t);
      p1 += w * m[c.P1]; p2 += w * m[c.P2];
      c11 += w * m[c.S11]; c12 += w * m[c.S12]; c22 += w * m[c.S22]; c33 += w * m[c.S33];
    }
    let c21 = c12;
    for (let t = after(valueSlope.terms, valueSlope.starts[p]), end = after(valueSlope.terms, valueSlope.starts[p + 1]); t !== end; t = after(t, 1)) {
      const w = t.weight, m = sumsFor(t);
      c11 += w * m[c.N11]; c12 += w * m[c.N12]; c21 += w * m[c.N21]; c22 += w * m[c.N22]; c33 += w * m[c.N33];
    }
    for (let t = after(slopeValue.terms, slopeValue.starts[p]), end = after(slopeValue.terms, slopeValue.starts[p + 1]); t !== end; t = after(t, 1)) {
      const w = t.weight, m = sumsFor(t);
      c11 += w * m[c.N11]; c12 += w * m[c.N21]; c21 += w * m[c.N12]; c22 += w * m[c.N22]; c33 += w * m[c.N33];
    }
    out.B13 += p1; out.B31 += p1; out.B23 += p2; out.B32 += p2;
    out.C11 += c11; out.C12 += c12; out.C21 += c21; out.C22 += c22; out.C33 += c33;
  }
}

/** Brings a layer to the present direction, unless it is there already. */
export function turnLayer(layer: Layer): void {
  if (layer.turn === terms.turn) return;
  layer.turn = terms.turn;
  const half = (layer.bottom - layer.top) / 2;
  sumMoments(layer.moments);
  if (ASC_FEATURE_SIMD) writeIntegrals(layer, half);
  else writeIntegralsSingly(layer, half);
  if (terms.curved) addCurvatureIntegrals(layer, half);
  let unresolved = 0.0;
  let coupling = 0.0;
  // Only T and R make the traction, which a coarse element fails to keep continuous.
  for (let g = 0; g < terms.fieldCount; g++) {
    const traction = terms.tractionScales[g] * layer.fieldRoughness[g];
    unresolved += traction * traction;
  }
  for (let n = 0, m = sums; n < momentCount; n++, m = m.from(c.count))
    coupling += abs(m[c.Q12]) + abs(m[c.T12]) + abs(m[c.R13]) + abs(m[c.R31]) + half * abs(m[c.P1]);
  layer.shearModulus = sums[c.T22] / 2;
  layer.roughness = unresolved / (layer.shearModulus * layer.shearModulus);
  layer.coupled = coupling > 1e-11 * layer.shearModulus;
}
