// The solver's inner loops, on 3 × 3 blocks and unrolled by hand. A vector's last node is held at zero.
import type { Element } from './element.js';
import { blockEntry, component, pairIntegral } from './layout.js';
import * as shapes from './shapes.js';

const { degree, pairCount } = shapes;
// prettier-ignore
const { A11, A12, A22, A33, B13, B23, B31, B32, C11, C12, C21, C22, C33, mass, count: pairSize } = pairIntegral;
const { e11, e12, e13, e21, e22, e23, e31, e32, e33, count: blockSize } = blockEntry;
const { u1, u2, u3, count: nodeSize } = component;
const blocksSize = blockSize * pairCount;
const stride = nodeSize * degree;

/** The numbers that each element adds to a factor, and to a vector. */
export const factorSize = blocksSize;
export const elementStride = stride;

/** The blocks of an element are those of its lower triangle, by rows. */
const rowStart = (i: number) => (blockSize * i * (i + 1)) >> 1;

/** Writes an element's K − shift·M, divided by k. `transverseShift` is the shift of u1. */
function assemble(
  blocks: Float64Array,
  k: number,
  shift: number,
  transverseShift: number,
  f: Float64Array,
  start: number,
): void {
  const perK = 1 / k;
  for (let b = 0, at = start; b < blocks.length; b += pairSize, at += blockSize) {
    const m = blocks[b + mass];
    f[at + e11] = k * (blocks[b + A11] - transverseShift * m) + perK * blocks[b + C11];
    f[at + e12] = k * blocks[b + A12] + perK * blocks[b + C12];
    f[at + e13] = blocks[b + B13];
    f[at + e21] = k * blocks[b + A12] + perK * blocks[b + C21];
    f[at + e22] = k * (blocks[b + A22] - shift * m) + perK * blocks[b + C22];
    f[at + e23] = blocks[b + B23];
    f[at + e31] = blocks[b + B31];
    f[at + e32] = blocks[b + B32];
    f[at + e33] = k * (blocks[b + A33] - shift * m) + perK * blocks[b + C33];
  }
}

/** Block LDLᵀ of all but an element's bottom node. Diagonal blocks become D⁻¹. Counts D's negative eigenvalues. */
// prettier-ignore
function eliminate(f: Float64Array, start: number, most: number): number {
  let negatives = 0;
  for (let j = 0; j < degree; j++) {
    const d = start + rowStart(j) + blockSize * j;
    const a = f[d + e11], b = f[d + e21], c = f[d + e31], e = f[d + e22], g = f[d + e32], h = f[d + e33];
    const minor = a * e - b * b;
    const determinant = a * (e * h - g * g) + b * (c * g - b * h) + c * (b * g - c * e);
    if (!(a > 0 && minor > 0 && determinant > 0)) {
      negatives += Number(!(a > 0)) + Number(!(a * minor > 0)) + Number(!(minor * determinant > 0));
      if (negatives > most) break;
    }
    const s = 1 / determinant;
    const d11 = (e * h - g * g) * s, d12 = (c * g - b * h) * s, d13 = (b * g - c * e) * s;
    const d22 = (a * h - c * c) * s, d23 = (b * c - a * g) * s, d33 = minor * s;
    f[d + e11] = d11; f[d + e12] = d12; f[d + e13] = d13; f[d + e22] = d22; f[d + e23] = d23; f[d + e33] = d33;
    // From the last row up, so that the rows still to come find column j unscaled.
    for (let i = degree; i > j; i--) {
      const row = start + rowStart(i), p = row + blockSize * j;
      const l11 = f[p + e11] * d11 + f[p + e12] * d12 + f[p + e13] * d13;
      const l12 = f[p + e11] * d12 + f[p + e12] * d22 + f[p + e13] * d23;
      const l13 = f[p + e11] * d13 + f[p + e12] * d23 + f[p + e13] * d33;
      const l21 = f[p + e21] * d11 + f[p + e22] * d12 + f[p + e23] * d13;
      const l22 = f[p + e21] * d12 + f[p + e22] * d22 + f[p + e23] * d23;
      const l23 = f[p + e21] * d13 + f[p + e22] * d23 + f[p + e23] * d33;
      const l31 = f[p + e31] * d11 + f[p + e32] * d12 + f[p + e33] * d13;
      const l32 = f[p + e31] * d12 + f[p + e32] * d22 + f[p + e33] * d23;
      const l33 = f[p + e31] * d13 + f[p + e32] * d23 + f[p + e33] * d33;
      for (let m = j + 1; m <= i; m++) {
        const t = row + blockSize * m, u = start + rowStart(m) + blockSize * j;
        let x = f[u + e11], y = f[u + e12], z = f[u + e13];
        f[t + e11] -= l11 * x + l12 * y + l13 * z; f[t + e21] -= l21 * x + l22 * y + l23 * z; f[t + e31] -= l31 * x + l32 * y + l33 * z;
        x = f[u + e21]; y = f[u + e22]; z = f[u + e23];
        f[t + e12] -= l11 * x + l12 * y + l13 * z; f[t + e22] -= l21 * x + l22 * y + l23 * z; f[t + e32] -= l31 * x + l32 * y + l33 * z;
        x = f[u + e31]; y = f[u + e32]; z = f[u + e33];
        f[t + e13] -= l11 * x + l12 * y + l13 * z; f[t + e23] -= l21 * x + l22 * y + l23 * z; f[t + e33] -= l31 * x + l32 * y + l33 * z;
      }
      f[p + e11] = l11; f[p + e12] = l12; f[p + e13] = l13; f[p + e21] = l21; f[p + e22] = l22;
      f[p + e23] = l23; f[p + e31] = l31; f[p + e32] = l32; f[p + e33] = l33;
    }
  }
  return negatives;
}

/**
 * Factors K − shift·M into `f`, with `transverseShift` for u1, and returns how many eigenvalues lie below the shift.
 * It gives up as soon as they are more than `most`.
 */
export function factor(
  mesh: readonly Element[],
  k: number,
  shift: number,
  transverseShift: number,
  f: Float64Array,
  most: number,
): number {
  let below = 0;
  for (let e = 0; e < mesh.length && below <= most; e++) {
    const start = e * blocksSize;
    assemble(mesh[e].blocks, k, shift, transverseShift, f, start);
    if (e > 0) for (let i = 0; i < blockSize; i++) f[start + i] += f[start - blockSize + i];
    below += eliminate(f, start, most);
  }
  return below;
}

/** x ← (K − shift·M)⁻¹·x. Returns the squared force that holds the last node at zero. */
// prettier-ignore
export function solve(f: Float64Array, elements: number, x: Float64Array): number {
  for (let e = 0; e < elements; e++) {
    const start = e * blocksSize, base = e * stride;
    for (let j = 0; j < degree; j++) {
      const at = base + nodeSize * j, a = x[at + u1], b = x[at + u2], c = x[at + u3];
      const d = start + rowStart(j) + blockSize * j;
      for (let i = j + 1, p = d + blockSize * i, to = at + nodeSize; i <= degree; i++, p += blockSize * i, to += nodeSize) {
        x[to + u1] -= f[p + e11] * a + f[p + e12] * b + f[p + e13] * c;
        x[to + u2] -= f[p + e21] * a + f[p + e22] * b + f[p + e23] * c;
        x[to + u3] -= f[p + e31] * a + f[p + e32] * b + f[p + e33] * c;
      }
      x[at + u1] = f[d + e11] * a + f[d + e12] * b + f[d + e13] * c;
      x[at + u2] = f[d + e12] * a + f[d + e22] * b + f[d + e23] * c;
      x[at + u3] = f[d + e13] * a + f[d + e23] * b + f[d + e33] * c;
    }
  }
  const last = elements * stride;
  const reaction = x[last + u1] ** 2 + x[last + u2] ** 2 + x[last + u3] ** 2;
  x[last + u1] = x[last + u2] = x[last + u3] = 0;
  for (let e = elements - 1; e >= 0; e--) {
    const start = e * blocksSize, base = e * stride;
    for (let j = degree - 1; j >= 0; j--) {
      const at = base + nodeSize * j;
      let a = x[at + u1], b = x[at + u2], c = x[at + u3];
      for (let i = j + 1, p = start + rowStart(i) + blockSize * j, from = at + nodeSize; i <= degree; i++, p += blockSize * i, from += nodeSize) {
        const u = x[from + u1], v = x[from + u2], w = x[from + u3];
        a -= f[p + e11] * u + f[p + e21] * v + f[p + e31] * w;
        b -= f[p + e12] * u + f[p + e22] * v + f[p + e32] * w;
        c -= f[p + e13] * u + f[p + e23] * v + f[p + e33] * w;
      }
      x[at + u1] = a; x[at + u2] = b; x[at + u3] = c;
    }
  }
  return reaction;
}

/** out ← M·x, and each element's part of xᵀMx into `shares`. Returns xᵀMx. */
// prettier-ignore
export function multiplyByMass(mesh: readonly Element[], x: Float64Array, out: Float64Array, shares: Float64Array): number {
  let total = 0;
  out[u1] = out[u2] = out[u3] = 0;
  for (let e = 0; e < mesh.length; e++) {
    const { blocks } = mesh[e], base = e * stride, end = base + stride;
    let share = 0;
    for (let at = base, p = 0; at <= end; at += nodeSize, p += pairSize) {
      const u = x[at + u1], v = x[at + u2], w = x[at + u3];
      let a = 0, b = 0, c = 0;
      for (let other = base; other < at; other += nodeSize, p += pairSize) {
        const m = blocks[p + mass];
        a += m * x[other + u1]; b += m * x[other + u2]; c += m * x[other + u3];
        out[other + u1] += m * u; out[other + u2] += m * v; out[other + u3] += m * w;
      }
      const m = blocks[p + mass];
      share += u * (2 * a + m * u) + v * (2 * b + m * v) + w * (2 * c + m * w);
      if (at === base) { a += out[at + u1]; b += out[at + u2]; c += out[at + u3]; }
      out[at + u1] = a + m * u; out[at + u2] = b + m * v; out[at + u3] = c + m * w;
    }
    total += shares[e] = share;
  }
  return total;
}

/** −d(xᵀKx)/d(ln k), with K divided by k². */
// prettier-ignore
export function wavenumberSlope(mesh: readonly Element[], k: number, x: Float64Array): number {
  let [bending, coupling] = [0, 0];
  for (let e = 0; e < mesh.length; e++) {
    const { blocks } = mesh[e], base = e * stride;
    for (let at = base, p = 0; at <= base + stride; at += nodeSize) {
      const u = x[at + u1], v = x[at + u2], w = x[at + u3];
      for (let other = base; other <= at; other += nodeSize, p += pairSize) {
        const a = x[other + u1], b = x[other + u2], c = x[other + u3], count = other === at ? 1 : 2;
        bending += count * (blocks[p + C11] * u * a + blocks[p + C12] * u * b + blocks[p + C21] * v * a + blocks[p + C22] * v * b + blocks[p + C33] * w * c);
        coupling += count * ((blocks[p + B13] * u + blocks[p + B23] * v) * c + w * (blocks[p + B31] * a + blocks[p + B32] * b));
      }
    }
  }
  return coupling / k + (2 * bending) / (k * k);
}

/** The strain energy of one of an element's shapes on its own, with K divided by k². */
export function shapeEnergy(
  { blocks }: Element,
  k: number,
  shape: number,
  x: Float64Array,
  base: number,
): number {
  const p = ((shape * (shape + 3)) / 2) * pairSize;
  const at = base + nodeSize * shape;
  const perSquare = 1 / (k * k);
  return (
    x[at + u1] ** 2 * (blocks[p + A11] + perSquare * blocks[p + C11]) +
    x[at + u2] ** 2 * (blocks[p + A22] + perSquare * blocks[p + C22]) +
    x[at + u3] ** 2 * (blocks[p + A33] + perSquare * blocks[p + C33])
  );
}
