// The solver's inner loops, on 3 × 3 blocks and unrolled by hand. A vector's last node is held at zero.
import { reserve } from '../../numerics/wasm/arena';
import { after } from '../../numerics/wasm/pointers';
import { degree, mostElements } from '../src/exact/layout';
import { inertia, layerAt, massShares, problem, topNode } from './problem';
import { Block, Node, Pair, pairCount, pairIndex } from './structures';

/** For each element, the blocks of its lower triangle, by rows. */
const factors = changetype<Block>(reserve(mostElements * pairCount * 9));

/** Writes an element's k·(K − shift·M). `transverseShift` is the shift of u1. */
// prettier-ignore
function assemble(p: Pair, k: f64, shift: f64, transverseShift: f64, f: Block): void {
  const perK = 1 / k;
  for (let n = 0; n < pairCount; n++, p = after(p, 1), f = after(f, 1)) {
    const m = p.mass, a12 = k * p.A12;
    f.e11 = k * (p.A11 - transverseShift * m) + perK * p.C11; f.e12 = a12 + perK * p.C12; f.e13 = p.B13;
    f.e21 = a12 + perK * p.C21; f.e22 = k * (p.A22 - shift * m) + perK * p.C22; f.e23 = p.B23;
    f.e31 = p.B31; f.e32 = p.B32; f.e33 = k * (p.A33 - shift * m) + perK * p.C33;
  }
}

/** Block LDLᵀ of all but an element's bottom node. Diagonal blocks become D⁻¹. Counts D's negative eigenvalues. */
// prettier-ignore
function eliminate(f: Block, most: i32): i32 {
  let negatives = 0;
  for (let j = 0; j < degree; j++) {
    const d = after(f, pairIndex(j, j));
    const a = d.e11, b = d.e21, c = d.e31, e = d.e22, g = d.e32, h = d.e33;
    const minor = a * e - b * b;
    const determinant = a * (e * h - g * g) + b * (c * g - b * h) + c * (b * g - c * e);
    if (!(a > 0 && minor > 0 && determinant > 0)) {
      negatives += i32(!(a > 0)) + i32(!(a * minor > 0)) + i32(!(minor * determinant > 0));
      if (negatives > most) break;
    }
    const s = 1 / determinant;
    const d11 = (e * h - g * g) * s, d12 = (c * g - b * h) * s, d13 = (b * g - c * e) * s;
    const d22 = (a * h - c * c) * s, d23 = (b * c - a * g) * s, d33 = minor * s;
    d.e11 = d11; d.e12 = d12; d.e13 = d13; d.e22 = d22; d.e23 = d23; d.e33 = d33;
    // From the last row up, so that the rows still to come find column j unscaled.
    for (let i = degree; i > j; i--) {
      const p = after(f, pairIndex(i, j));
      const l11 = p.e11 * d11 + p.e12 * d12 + p.e13 * d13;
      const l12 = p.e11 * d12 + p.e12 * d22 + p.e13 * d23;
      const l13 = p.e11 * d13 + p.e12 * d23 + p.e13 * d33;
      const l21 = p.e21 * d11 + p.e22 * d12 + p.e23 * d13;
      const l22 = p.e21 * d12 + p.e22 * d22 + p.e23 * d23;
      const l23 = p.e21 * d13 + p.e22 * d23 + p.e23 * d33;
      const l31 = p.e31 * d11 + p.e32 * d12 + p.e33 * d13;
      const l32 = p.e31 * d12 + p.e32 * d22 + p.e33 * d23;
      const l33 = p.e31 * d13 + p.e32 * d23 + p.e33 * d33;
      for (let m = j + 1, t = after(p, 1), u = after(d, m); m <= i; m++, t = after(t, 1), u = after(u, m)) {
        let x = u.e11, y = u.e12, z = u.e13;
        t.e11 -= l11 * x + l12 * y + l13 * z; t.e21 -= l21 * x + l22 * y + l23 * z; t.e31 -= l31 * x + l32 * y + l33 * z;
        x = u.e21; y = u.e22; z = u.e23;
        t.e12 -= l11 * x + l12 * y + l13 * z; t.e22 -= l21 * x + l22 * y + l23 * z; t.e32 -= l31 * x + l32 * y + l33 * z;
        x = u.e31; y = u.e32; z = u.e33;
        t.e13 -= l11 * x + l12 * y + l13 * z; t.e23 -= l21 * x + l22 * y + l23 * z; t.e33 -= l31 * x + l32 * y + l33 * z;
      }
      p.e11 = l11; p.e12 = l12; p.e13 = l13; p.e21 = l21; p.e22 = l22; p.e23 = l23; p.e31 = l31; p.e32 = l32; p.e33 = l33;
    }
  }
  return negatives;
}

/**
 * Factors k·(K − shift·M), with `transverseShift` for u1, and returns how many eigenvalues lie below the shift.
 * It gives up as soon as they are more than `most`.
 */
// prettier-ignore
export function factor(shift: f64, transverseShift: f64, most: i32): i32 {
  let below = 0;
  for (let e = 0, f = factors; e < problem.elements && below <= most; e++, f = after(f, pairCount)) {
    assemble(layerAt(e).pairs, problem.k, shift, transverseShift, f);
    if (e > 0) {
      const above = after(f, -1);
      f.e11 += above.e11; f.e21 += above.e21; f.e22 += above.e22; f.e31 += above.e31; f.e32 += above.e32; f.e33 += above.e33;
    }
    below += eliminate(f, most);
  }
  return below;
}

/** Solves with those factors, in the place of x. Returns the squared force that holds the last node at zero. */
// prettier-ignore
export function solve(): f64 {
  const elements = problem.elements;
  for (let e = 0, x = topNode(0); e < elements; e++) {
    for (let j = 0; j < degree; j++, x = after(x, 1)) {
      const a = x.u1, b = x.u2, c = x.u3, d = after(factors, e * pairCount + pairIndex(j, j));
      for (let i = j + 1, p = after(d, i), to = after(x, 1); i <= degree; i++, p = after(p, i), to = after(to, 1)) {
        to.u1 -= p.e11 * a + p.e12 * b + p.e13 * c;
        to.u2 -= p.e21 * a + p.e22 * b + p.e23 * c;
        to.u3 -= p.e31 * a + p.e32 * b + p.e33 * c;
      }
      x.u1 = d.e11 * a + d.e12 * b + d.e13 * c;
      x.u2 = d.e12 * a + d.e22 * b + d.e23 * c;
      x.u3 = d.e13 * a + d.e23 * b + d.e33 * c;
    }
  }
  const last = topNode(elements);
  const reaction = last.u1 * last.u1 + last.u2 * last.u2 + last.u3 * last.u3;
  last.u1 = 0; last.u2 = 0; last.u3 = 0;
  for (let e = elements - 1, x = after(last, -1); e >= 0; e--) {
    for (let j = degree - 1; j >= 0; j--, x = after(x, -1)) {
      let a = x.u1, b = x.u2, c = x.u3;
      // The node that was solved last is taken last, so that the others need not wait for it.
      for (let i = degree, p = after(factors, e * pairCount + pairIndex(i, j)), from = after(x, i - j); i > j; p = after(p, -i), i--, from = after(from, -1)) {
        const u = from.u1, v = from.u2, w = from.u3;
        a -= p.e11 * u + p.e21 * v + p.e31 * w;
        b -= p.e12 * u + p.e22 * v + p.e32 * w;
        c -= p.e13 * u + p.e23 * v + p.e33 * w;
      }
      x.u1 = a; x.u2 = b; x.u3 = c;
    }
  }
  return reaction;
}

/** Writes `inertia` and `massShares` for the present x. Returns xᵀMx. */
// prettier-ignore
export function multiplyByMass(): f64 {
  let total = 0.0;
  inertia[0] = 0; inertia[1] = 0; inertia[2] = 0;
  for (let e = 0; e < problem.elements; e++) {
    const x = topNode(e), out = after(changetype<Node>(inertia), e * degree);
    let share = 0.0;
    for (let i = 0, p = layerAt(e).pairs; i <= degree; i++, p = after(p, 1)) {
      const own = after(x, i), u = own.u1, v = own.u2, w = own.u3;
      let a = 0.0, b = 0.0, c = 0.0, to = out;
      for (let other = x; other !== own; other = after(other, 1), to = after(to, 1), p = after(p, 1)) {
        const m = p.mass;
        a += m * other.u1; b += m * other.u2; c += m * other.u3;
        to.u1 += m * u; to.u2 += m * v; to.u3 += m * w;
      }
      const m = p.mass;
      share += u * (2 * a + m * u) + v * (2 * b + m * v) + w * (2 * c + m * w);
      // The top node already has its part from the element above.
      if (i === 0) { a += to.u1; b += to.u2; c += to.u3; }
      to.u1 = a + m * u; to.u2 = b + m * v; to.u3 = c + m * w;
    }
    massShares[e] = share;
    total += share;
  }
  return total;
}
