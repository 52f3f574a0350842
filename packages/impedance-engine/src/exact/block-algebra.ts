// The solver's inner loops, on 3 × 3 blocks and unrolled by hand. A vector holds (u1, u2, u3) for each shape,
// element after element, with neighbours sharing a node; the last node is held at zero.
import type { Element } from './element.js';
import { coefficientCount } from './medium.js';
import { degree, pairCount } from './shapes.js';

export const factorSize = 9 * pairCount;
/** The numbers that each element adds to a vector. */
export const elementStride = 3 * degree;

const rowStart = (i: number) => (9 * i * (i + 1)) >> 1;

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
  for (let b = 0, at = start; b < blocks.length; b += coefficientCount, at += 9) {
    const mass = blocks[b + 12];
    f[at] = k * (blocks[b] - transverseShift * mass) + perK * blocks[b + 4];
    f[at + 1] = f[at + 3] = k * blocks[b + 1] + perK * blocks[b + 5];
    f[at + 2] = blocks[b + 8];
    f[at + 4] = k * (blocks[b + 2] - shift * mass) + perK * blocks[b + 6];
    f[at + 5] = blocks[b + 9];
    f[at + 6] = blocks[b + 10];
    f[at + 7] = blocks[b + 11];
    f[at + 8] = k * (blocks[b + 3] - shift * mass) + perK * blocks[b + 7];
  }
}

/** Block LDLᵀ of all but an element's bottom node. Diagonal blocks become D⁻¹. False if one is not positive definite. */
// prettier-ignore
function eliminate(f: Float64Array, start: number): boolean {
  for (let j = 0; j < degree; j++) {
    const d = start + rowStart(j) + 9 * j;
    const a = f[d], b = f[d + 3], c = f[d + 6], e = f[d + 4], g = f[d + 7], h = f[d + 8];
    const minor = a * e - b * b;
    const determinant = a * (e * h - g * g) + b * (c * g - b * h) + c * (b * g - c * e);
    if (!(a > 0 && minor > 0 && determinant > 0)) return false;
    const s = 1 / determinant;
    const d00 = (e * h - g * g) * s, d01 = (c * g - b * h) * s, d02 = (b * g - c * e) * s;
    const d11 = (a * h - c * c) * s, d12 = (b * c - a * g) * s, d22 = minor * s;
    f[d] = d00; f[d + 1] = d01; f[d + 2] = d02; f[d + 4] = d11; f[d + 5] = d12; f[d + 8] = d22;
    // From the last row up, so that the rows still to come find column j unscaled.
    for (let i = degree; i > j; i--) {
      const row = start + rowStart(i), p = row + 9 * j;
      const l0 = f[p] * d00 + f[p + 1] * d01 + f[p + 2] * d02;
      const l1 = f[p] * d01 + f[p + 1] * d11 + f[p + 2] * d12;
      const l2 = f[p] * d02 + f[p + 1] * d12 + f[p + 2] * d22;
      const l3 = f[p + 3] * d00 + f[p + 4] * d01 + f[p + 5] * d02;
      const l4 = f[p + 3] * d01 + f[p + 4] * d11 + f[p + 5] * d12;
      const l5 = f[p + 3] * d02 + f[p + 4] * d12 + f[p + 5] * d22;
      const l6 = f[p + 6] * d00 + f[p + 7] * d01 + f[p + 8] * d02;
      const l7 = f[p + 6] * d01 + f[p + 7] * d11 + f[p + 8] * d12;
      const l8 = f[p + 6] * d02 + f[p + 7] * d12 + f[p + 8] * d22;
      for (let m = j + 1; m <= i; m++) {
        const t = row + 9 * m, u = start + rowStart(m) + 9 * j;
        let x = f[u], y = f[u + 1], z = f[u + 2];
        f[t] -= l0 * x + l1 * y + l2 * z; f[t + 3] -= l3 * x + l4 * y + l5 * z; f[t + 6] -= l6 * x + l7 * y + l8 * z;
        x = f[u + 3]; y = f[u + 4]; z = f[u + 5];
        f[t + 1] -= l0 * x + l1 * y + l2 * z; f[t + 4] -= l3 * x + l4 * y + l5 * z; f[t + 7] -= l6 * x + l7 * y + l8 * z;
        x = f[u + 6]; y = f[u + 7]; z = f[u + 8];
        f[t + 2] -= l0 * x + l1 * y + l2 * z; f[t + 5] -= l3 * x + l4 * y + l5 * z; f[t + 8] -= l6 * x + l7 * y + l8 * z;
      }
      f[p] = l0; f[p + 1] = l1; f[p + 2] = l2; f[p + 3] = l3; f[p + 4] = l4;
      f[p + 5] = l5; f[p + 6] = l6; f[p + 7] = l7; f[p + 8] = l8;
    }
  }
  return true;
}

/** Factors K − shift·M into `f`. Success proves that every eigenvalue is above the shift. */
export function factor(
  mesh: readonly Element[],
  k: number,
  shift: number,
  coupled: boolean,
  f: Float64Array,
): boolean {
  for (let e = 0; e < mesh.length; e++) {
    const start = e * factorSize;
    // An uncoupled horizontal shear wave is left unshifted: it is no Rayleigh wave, even where it is slower.
    assemble(mesh[e].blocks, k, shift, coupled ? shift : 0, f, start);
    if (e > 0) for (let i = 0; i < 9; i++) f[start + i] += f[start - 9 + i];
    if (!eliminate(f, start)) return false;
  }
  return true;
}

/** x ← (K − shift·M)⁻¹·x. Returns the squared force that holds the last node at zero. */
// prettier-ignore
export function solve(f: Float64Array, elements: number, x: Float64Array): number {
  for (let e = 0; e < elements; e++) {
    const start = e * factorSize, base = e * elementStride;
    for (let j = 0; j < degree; j++) {
      const at = base + 3 * j, a = x[at], b = x[at + 1], c = x[at + 2];
      const d = start + rowStart(j) + 9 * j;
      for (let i = j + 1, p = d + 9 * i, to = at + 3; i <= degree; i++, p += 9 * i, to += 3) {
        x[to] -= f[p] * a + f[p + 1] * b + f[p + 2] * c;
        x[to + 1] -= f[p + 3] * a + f[p + 4] * b + f[p + 5] * c;
        x[to + 2] -= f[p + 6] * a + f[p + 7] * b + f[p + 8] * c;
      }
      x[at] = f[d] * a + f[d + 1] * b + f[d + 2] * c;
      x[at + 1] = f[d + 1] * a + f[d + 4] * b + f[d + 5] * c;
      x[at + 2] = f[d + 2] * a + f[d + 5] * b + f[d + 8] * c;
    }
  }
  const last = elements * elementStride;
  const reaction = x[last] ** 2 + x[last + 1] ** 2 + x[last + 2] ** 2;
  x[last] = x[last + 1] = x[last + 2] = 0;
  for (let e = elements - 1; e >= 0; e--) {
    const start = e * factorSize, base = e * elementStride;
    for (let j = degree - 1; j >= 0; j--) {
      const at = base + 3 * j;
      let a = x[at], b = x[at + 1], c = x[at + 2];
      for (let i = j + 1, p = start + rowStart(i) + 9 * j, from = at + 3; i <= degree; i++, p += 9 * i, from += 3) {
        const u = x[from], v = x[from + 1], w = x[from + 2];
        a -= f[p] * u + f[p + 3] * v + f[p + 6] * w;
        b -= f[p + 1] * u + f[p + 4] * v + f[p + 7] * w;
        c -= f[p + 2] * u + f[p + 5] * v + f[p + 8] * w;
      }
      x[at] = a; x[at + 1] = b; x[at + 2] = c;
    }
  }
  return reaction;
}

/** out ← M·x, and each element's part of xᵀMx into `shares`. Returns xᵀMx. */
// prettier-ignore
export function multiplyByMass(mesh: readonly Element[], x: Float64Array, out: Float64Array, shares: Float64Array): number {
  let total = 0;
  out[0] = out[1] = out[2] = 0;
  for (let e = 0; e < mesh.length; e++) {
    const { blocks } = mesh[e], base = e * elementStride, end = base + elementStride;
    let share = 0;
    for (let at = base, p = 12; at <= end; at += 3, p += coefficientCount) {
      const u = x[at], v = x[at + 1], w = x[at + 2];
      let a = 0, b = 0, c = 0;
      for (let other = base; other < at; other += 3, p += coefficientCount) {
        const m = blocks[p];
        a += m * x[other]; b += m * x[other + 1]; c += m * x[other + 2];
        out[other] += m * u; out[other + 1] += m * v; out[other + 2] += m * w;
      }
      const m = blocks[p];
      share += u * (2 * a + m * u) + v * (2 * b + m * v) + w * (2 * c + m * w);
      if (at === base) { a += out[at]; b += out[at + 1]; c += out[at + 2]; }
      out[at] = a + m * u; out[at + 1] = b + m * v; out[at + 2] = c + m * w;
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
    const { blocks } = mesh[e], base = e * elementStride;
    for (let at = base, p = 0; at <= base + elementStride; at += 3) {
      const u = x[at], v = x[at + 1], w = x[at + 2];
      for (let other = base; other <= at; other += 3, p += coefficientCount) {
        const a = x[other], b = x[other + 1], c = x[other + 2], count = other === at ? 1 : 2;
        bending += count * (blocks[p + 4] * u * a + blocks[p + 5] * (u * b + v * a) + blocks[p + 6] * v * b + blocks[p + 7] * w * c);
        coupling += count * ((blocks[p + 8] * u + blocks[p + 9] * v) * c + w * (blocks[p + 10] * a + blocks[p + 11] * b));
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
  const p = ((shape * (shape + 3)) / 2) * coefficientCount;
  const at = base + 3 * shape;
  const perSquare = 1 / (k * k);
  return (
    x[at] ** 2 * (blocks[p] + perSquare * blocks[p + 4]) +
    x[at + 1] ** 2 * (blocks[p + 2] + perSquare * blocks[p + 6]) +
    x[at + 2] ** 2 * (blocks[p + 3] + perSquare * blocks[p + 7])
  );
}
