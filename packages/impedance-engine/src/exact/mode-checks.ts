// The slowest wave of a medium is not always its Rayleigh wave. These checks refuse the others.
import { formatNumber } from '@raystress/core/internal';
import { elementStride } from './block-algebra.js';
import { coefficient, component } from './layout.js';
import type { Medium } from './medium.js';
import type { Mode } from './mode.js';
import { NoGuidedWave } from './no-guided-wave.js';

const { Q11, Q12, Q22, Q33, T11, T12, T22, T33, R13, R23, R31, R32, density } = coefficient;
const { u1, u2, u3 } = component;

/** A bound on A in Δv/v = A·κ/k, by which a convex surface may carry the Rayleigh wave past a bulk wave's speed. */
const convexGain = 3;

/** Whether it is too slow to feed a bulk wave. `substrate` holds the coefficients below all that varies. */
export function isBound({ surface }: Medium, substrate: Float64Array, mode: Mode): boolean {
  let convex = 0;
  for (const { curvature } of surface.axes) convex = Math.max(convex, curvature);
  // The allowance is the solver's own error, for a wave that is barely subsonic.
  return isSubsonic(
    substrate,
    mode.velocity / (1 + (convexGain * convex) / mode.wavenumber) - 1e-3,
    mode.coupled,
  );
}

const powerAt = (shape: Float64Array, at: number) =>
  shape[at + u1] ** 2 + shape[at + u2] ** 2 + shape[at + u3] ** 2;

/** Where a Love wave crosses the Rayleigh wave, each is half transverse, and that does not count. */
export function isLoveWave({ shape, transverseShare }: Mode): boolean {
  return transverseShare > 0.7 && shape[u1] ** 2 > 0.5 * powerAt(shape, 0);
}

export function requireRayleighWave(mode: Mode, medium: Medium, substrate: Float64Array): void {
  const { shape, mesh, velocity } = mode;
  if (!isBound(medium, substrate, mode))
    throw new NoGuidedWave(
      `the surface wave (${formatNumber(velocity, 4)} m/s) is faster than a bulk wave at depth, and leaks into it`,
    );
  for (let e = 1; e < mesh.length; e++)
    if (powerAt(shape, e * elementStride) > 10 * powerAt(shape, 0))
      throw new NoGuidedWave(
        `the slowest wave (${formatNumber(velocity, 4)} m/s) runs in a slow layer about ${formatNumber(mesh[e].top, 2)} mm ` +
          'down, and the Rayleigh wave would leak into it',
      );
  // In a uniform crystal the one surface wave may be mostly transverse.
  if (medium.graded && isLoveWave(mode))
    throw new NoGuidedWave(
      `the wave that was found (${formatNumber(velocity, 4)} m/s) is a Love wave, not a Rayleigh wave`,
    );
}

/** Tangents of the angles from the surface at which bulk waves are tried. */
const tilts = Float64Array.from({ length: 30 }, (_, i) => Math.tan((i * Math.PI) / 72));

/** Whether every bulk wave that this velocity could feed is faster: Q + p(R + Rᵀ) + p²T − ρv² is positive definite. */
function isSubsonic(c: Float64Array, velocity: number, coupled: boolean): boolean {
  const inertia = c[density] * velocity * velocity;
  for (let i = 0; i < tilts.length; i++) {
    const p = tilts[i];
    const a = c[Q22] + p * p * c[T22] - inertia;
    const b = p * (c[R23] + c[R32]);
    const d = c[Q33] + p * p * c[T33] - inertia;
    const minor = a * d - b * b;
    if (!(a > 0 && minor > 0)) return false;
    const x = c[Q12] + p * p * c[T12];
    const y = p * (c[R13] + c[R31]);
    if (coupled && !((c[Q11] + p * p * c[T11] - inertia) * minor > d * x * x - 2 * b * x * y + a * y * y))
      return false;
  }
  return true;
}
