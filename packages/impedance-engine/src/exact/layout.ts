// Sizes, and where each number sits in the arrays that pass between the solver and its kernels in wasm/. Both compile
// this file, so it holds only whole numbers and enums.

/** An element's shapes: its top node's hat, integrated Legendre bubbles up to this degree, and its bottom node's hat. */
export const degree = 6;
/** A product of two shapes is a sum of this many Legendre polynomials, and so many Gauss nodes integrate it times one. */
export const momentCount = 2 * degree + 1;
/** A shape of the wave holds u1, u2 and u3 for each of an element's shapes, with neighbours sharing a node. */
export const elementStride = 3 * degree;
export const mostElements = 400;
/** A table of any length is integrated in batches of this many points, which stay in the processor's cache. */
export const batchSize = 128;
/** The factors that a curved surface puts on the terms of the energy: see surface.ts. */
export const metricCount = 6;

/**
 * With u = (u1, u2, i·u3)·exp(ikx2) and ′ for d/d(depth), a mirror surface makes the energy real. For α, β = 1, 2:
 *     k²·uᵀQu + u′ᵀTu′ + 2k·(Rα3·uα·u3′ − R3α·u3·uα′) = k²v²·ρ·uᵀu, integrated over depth.
 * Curvature adds 2k·Pα·uα·u3 + uᵀSu + 2·uᵀNu′ on the left. Moduli are in Pa, lengths in mm and ρ in kg/m³.
 */
// prettier-ignore
export enum coefficient {
  Q11, Q12, Q22, Q33,
  T11, T12, T22, T33,
  R13, R23, R31, R32,
  density,
  P1, P2,
  S11, S12, S22, S33,
  N11, N12, N21, N22, N33,
  count,
}

/** How a search for a mode ended. */
export enum search {
  found,
  unsettled,
  buckled,
}

/** What the kernels tell of the mode that they found. `Mode` says what each is. */
export enum figure {
  eigenvalue,
  mass,
  transverseShare,
  surfaceTransverseShare,
  bottomShare,
  truncationError,
  meshError,
  buriedElement,
  coupled,
  slowerModes,
  count,
}
