// The energy's density, as in ../exact/wave-terms.ts: a sum of factor·coefficient·kᵖ·(a field)·(another field).
import { coefficient as c } from '../exact/layout.js';

/** The fields are u1, u2 and u3, and then their derivatives in depth. */
const [u1, u2, u3, d1, d2, d3] = [0, 1, 2, 3, 4, 5];

export interface EnergyTerm {
  readonly coefficient: c;
  readonly power: number;
  readonly left: number;
  readonly right: number;
  /** That of the density is also multiplied by ω². */
  readonly factor: number;
}

/** From kg/m³ times (1/µs)² to Pa/mm². */
const inertia = -1e6;

// prettier-ignore
export const energyTerms: readonly EnergyTerm[] = [
  [c.Q11, 2, u1, u1, 1], [c.Q12, 2, u1, u2, 2], [c.Q22, 2, u2, u2, 1], [c.Q33, 2, u3, u3, 1],
  [c.T11, 0, d1, d1, 1], [c.T12, 0, d1, d2, 2], [c.T22, 0, d2, d2, 1], [c.T33, 0, d3, d3, 1],
  [c.R13, 1, u1, d3, 2], [c.R23, 1, u2, d3, 2], [c.R31, 1, u3, d1, -2], [c.R32, 1, u3, d2, -2],
  [c.density, 0, u1, u1, inertia], [c.density, 0, u2, u2, inertia], [c.density, 0, u3, u3, inertia],
  [c.P1, 1, u1, u3, 2], [c.P2, 1, u2, u3, 2],
  [c.S11, 0, u1, u1, 1], [c.S12, 0, u1, u2, 2], [c.S22, 0, u2, u2, 1], [c.S33, 0, u3, u3, 1],
  [c.N11, 0, u1, d1, 2], [c.N12, 0, u1, d2, 2], [c.N21, 0, u2, d1, 2], [c.N22, 0, u2, d2, 2], [c.N33, 0, u3, d3, 2],
].map(([coefficient, power, left, right, factor]) => ({ coefficient, power, left, right, factor }));

/** Those that a flat part has. */
export const flatTerms = energyTerms.slice(0, 15);
