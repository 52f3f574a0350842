import { Doubles } from '../../numerics/wasm/pointers';
import { triangleSize } from '../../numerics/wasm/triangles';
import { degree } from '../src/exact/layout';

export const shapeCount = degree + 1;
/** Pairs i ≥ j of an element's shapes. */
export const pairCount = (shapeCount * (shapeCount + 1)) / 2;

export function pairIndex(i: i32, j: i32): i32 {
  return triangleSize(i) + j;
}

/** The amplitudes of one shape. */
// prettier-ignore
@unmanaged
export class Node {
  u1: f64; u2: f64; u3: f64;
}

// prettier-ignore
@unmanaged
export class Block {
  e11: f64; e12: f64; e13: f64;
  e21: f64; e22: f64; e23: f64;
  e31: f64; e32: f64; e33: f64;
}

/** The integrals for one pair of an element's shapes: their block of K is k²·A + k·B + C, and of M, mass·I. */
// prettier-ignore
@unmanaged
export class Pair {
  A11: f64; A12: f64; A22: f64; A33: f64;
  C11: f64; C12: f64; C21: f64; C22: f64; C33: f64;
  B13: f64; B23: f64; B31: f64; B32: f64;
  mass: f64;
}

/** An element's integrals. They do not depend on k, so they serve every frequency. */
@unmanaged
export class Layer {
  top: f64;
  bottom: f64;
  /** The Legendre moments of each metric times each field: by metric, then by field, then by degree. */
  moments: Doubles;
  /** For each field, the root mean square of what the element's polynomials cannot follow. */
  fieldRoughness: Doubles;
  /** The turn, as terms.ts counts them, for which the rest holds. */
  turn: i32;
  pairs: Pair;
  /** The mean square of the relative variation in the moduli that the polynomials cannot follow. */
  roughness: f64;
  /** The mean of T22, Pa. */
  shearModulus: f64;
  /** Whether u1 is coupled to the motion in the sagittal plane. */
  coupled: bool;
}
