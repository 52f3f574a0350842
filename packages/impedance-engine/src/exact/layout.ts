// Where each number sits in the solver's flat arrays. A hot loop's file copies what it needs into constants of its
// own, which the compiler folds; it does not fold imports.

/**
 * With u = (u1, u2, i·u3)·exp(ikx2) and ′ for d/d(depth), a mirror surface makes the energy real. For α, β = 1, 2:
 *     k²·uᵀQu + u′ᵀTu′ + 2k·(Rα3·uα·u3′ − R3α·u3·uα′) = k²v²·ρ·uᵀu, integrated over depth.
 * Curvature adds 2k·Pα·uα·u3 + uᵀSu + 2·uᵀNu′ on the left. Moduli are in Pa, lengths in mm and ρ in kg/m³.
 */
// prettier-ignore
export const coefficient = {
  Q11: 0, Q12: 1, Q22: 2, Q33: 3,
  T11: 4, T12: 5, T22: 6, T33: 7,
  R13: 8, R23: 9, R31: 10, R32: 11,
  density: 12,
  P1: 13, P2: 14,
  S11: 15, S12: 16, S22: 17, S33: 18,
  N11: 19, N12: 20, N21: 21, N22: 22, N33: 23,
  count: 24,
} as const;

/** The integrals for one pair of an element's shapes: their 3 × 3 block of K is k²·A + k·B + C, and of M, mass·I. */
// prettier-ignore
export const pairIntegral = {
  A11: 0, A12: 1, A22: 2, A33: 3,
  C11: 4, C12: 5, C21: 6, C22: 7, C33: 8,
  B13: 9, B23: 10, B31: 11, B32: 12,
  mass: 13,
  count: 14,
} as const;

/** A 3 × 3 block, by rows. */
// prettier-ignore
export const blockEntry = {
  e11: 0, e12: 1, e13: 2,
  e21: 3, e22: 4, e23: 5,
  e31: 6, e32: 7, e33: 8,
  count: 9,
} as const;

/** A vector holds these for each shape, element after element, with neighbours sharing a node. */
export const component = { u1: 0, u2: 1, u3: 2, count: 3 } as const;
