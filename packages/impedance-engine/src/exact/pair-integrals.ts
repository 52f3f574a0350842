// From the Legendre moments of the coefficients over an element (by degree, then by coefficient) to its integrals
// for each pair of shapes. `half` is half its thickness, the length of a unit of ξ.
import { coefficient, pairIntegral } from './layout.js';
import * as shapes from './shapes.js';

const { pairCount } = shapes;
const { values, slopes, valueSlope, slopeValue } = shapes.products;
const { Q11, Q12, Q22, Q33, T11, T12, T22, T33, R13, R23, R31, R32, density } = coefficient;
const { P1, P2, S11, S12, S22, S33, N11, N12, N21, N22, N33, count: coefficientCount } = coefficient;
const {
  A11,
  A12,
  A22,
  A33,
  B13,
  B23,
  B31,
  B32,
  C11,
  C12,
  C21,
  C22,
  C33,
  mass,
  count: pairSize,
} = pairIntegral;

// prettier-ignore
export function writePairIntegrals(m: Float64Array, half: number, out: Float64Array): void {
  const perHalf = 1 / half;
  for (let pair = 0, b = 0; pair < pairCount; pair++, b += pairSize) {
    let a11 = 0, a12 = 0, a22 = 0, a33 = 0, rho = 0;
    for (let t = values.starts[pair], end = values.starts[pair + 1]; t < end; t++) {
      const w = values.weights[t], n = coefficientCount * values.degrees[t];
      a11 += w * m[n + Q11]; a12 += w * m[n + Q12]; a22 += w * m[n + Q22]; a33 += w * m[n + Q33];
      rho += w * m[n + density];
    }
    out[b + A11] = half * a11; out[b + A12] = half * a12; out[b + A22] = half * a22; out[b + A33] = half * a33;
    out[b + mass] = half * rho;
    let c11 = 0, c12 = 0, c22 = 0, c33 = 0;
    for (let t = slopes.starts[pair], end = slopes.starts[pair + 1]; t < end; t++) {
      const w = slopes.weights[t], n = coefficientCount * slopes.degrees[t];
      c11 += w * m[n + T11]; c12 += w * m[n + T12]; c22 += w * m[n + T22]; c33 += w * m[n + T33];
    }
    out[b + C11] = perHalf * c11; out[b + C12] = out[b + C21] = perHalf * c12;
    out[b + C22] = perHalf * c22; out[b + C33] = perHalf * c33;
    let b13 = 0, b23 = 0, b31 = 0, b32 = 0;
    for (let t = valueSlope.starts[pair], end = valueSlope.starts[pair + 1]; t < end; t++) {
      const w = valueSlope.weights[t], n = coefficientCount * valueSlope.degrees[t];
      b13 += w * m[n + R13]; b23 += w * m[n + R23]; b31 -= w * m[n + R31]; b32 -= w * m[n + R32];
    }
    for (let t = slopeValue.starts[pair], end = slopeValue.starts[pair + 1]; t < end; t++) {
      const w = slopeValue.weights[t], n = coefficientCount * slopeValue.degrees[t];
      b13 -= w * m[n + R31]; b23 -= w * m[n + R32]; b31 += w * m[n + R13]; b32 += w * m[n + R23];
    }
    out[b + B13] = b13; out[b + B23] = b23; out[b + B31] = b31; out[b + B32] = b32;
  }
}

// prettier-ignore
export function addCurvatureIntegrals(m: Float64Array, half: number, out: Float64Array): void {
  for (let pair = 0, b = 0; pair < pairCount; pair++, b += pairSize) {
    let p1 = 0, p2 = 0, c11 = 0, c12 = 0, c22 = 0, c33 = 0;
    for (let t = values.starts[pair], end = values.starts[pair + 1]; t < end; t++) {
      const w = half * values.weights[t], n = coefficientCount * values.degrees[t];
      p1 += w * m[n + P1]; p2 += w * m[n + P2];
      c11 += w * m[n + S11]; c12 += w * m[n + S12]; c22 += w * m[n + S22]; c33 += w * m[n + S33];
    }
    let c21 = c12;
    for (let t = valueSlope.starts[pair], end = valueSlope.starts[pair + 1]; t < end; t++) {
      const w = valueSlope.weights[t], n = coefficientCount * valueSlope.degrees[t];
      c11 += w * m[n + N11]; c12 += w * m[n + N12]; c21 += w * m[n + N21]; c22 += w * m[n + N22]; c33 += w * m[n + N33];
    }
    for (let t = slopeValue.starts[pair], end = slopeValue.starts[pair + 1]; t < end; t++) {
      const w = slopeValue.weights[t], n = coefficientCount * slopeValue.degrees[t];
      c11 += w * m[n + N11]; c12 += w * m[n + N21]; c21 += w * m[n + N12]; c22 += w * m[n + N22]; c33 += w * m[n + N33];
    }
    out[b + B13] += p1; out[b + B31] += p1; out[b + B23] += p2; out[b + B32] += p2;
    out[b + C11] += c11; out[b + C12] += c12; out[b + C21] += c21; out[b + C22] += c22; out[b + C33] += c33;
  }
}
