import { zeros } from '../../numerics/wasm/arena';
import { coefficient as c } from '../src/exact/layout';

/** For the present direction, the coefficients below all that varies. */
export const substrate = zeros(c.count);

/** Tangents of the angles from the surface at which bulk waves are tried. */
const tiltCount = 30;
const tilts = zeros(tiltCount);
for (let i = 0; i < tiltCount; i++) tilts[i] = Math.tan((i * Math.PI) / 72);

/** Whether every bulk wave that this velocity could feed is faster: Q + p(R + Rᵀ) + p²T − ρv² is positive definite. */
export function isSubsonic(velocity: f64, coupled: bool): bool {
  const m = substrate;
  const inertia = m[c.density] * velocity * velocity;
  for (let i = 0; i < tiltCount; i++) {
    const p = tilts[i];
    const a = m[c.Q22] + p * p * m[c.T22] - inertia;
    const b = p * (m[c.R23] + m[c.R32]);
    const d = m[c.Q33] + p * p * m[c.T33] - inertia;
    const minor = a * d - b * b;
    if (!(a > 0 && minor > 0)) return false;
    const x = m[c.Q12] + p * p * m[c.T12];
    const y = p * (m[c.R13] + m[c.R31]);
    if (coupled && !((m[c.Q11] + p * p * m[c.T11] - inertia) * minor > d * x * x - 2 * b * x * y + a * y * y))
      return false;
  }
  return true;
}
