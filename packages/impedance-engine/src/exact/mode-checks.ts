// The slowest wave of a medium is not always its Rayleigh wave. These checks refuse the others.
import { ComputationError, formatNumber } from '@raystress/core';
import { elementStride } from './block-algebra.js';
import type { Mode } from './mode-solver.js';

export function requireRayleighShape({ shape, mesh, velocity }: Mode, graded: boolean): void {
  const power = (at: number) => shape[at] ** 2 + shape[at + 1] ** 2 + shape[at + 2] ** 2;
  for (let e = 1; e < mesh.length; e++)
    if (power(e * elementStride) > 10 * power(0))
      throw new ComputationError(
        `the slowest wave (${formatNumber(velocity, 4)} m/s) runs in a slow layer about ${formatNumber(mesh[e].top, 2)} mm ` +
          'down, and the Rayleigh wave would leak into it',
      );
  // In a uniform crystal the one surface wave may be mostly transverse; in a layered solid that is a Love wave.
  if (graded && shape[0] ** 2 > 0.5 * power(0))
    throw new ComputationError(
      `the slowest wave (${formatNumber(velocity, 4)} m/s) is a Love wave, not a Rayleigh wave`,
    );
}

/** Tangents of the angles from the surface at which bulk waves are tried. */
const tilts = Array.from({ length: 30 }, (_, i) => Math.tan((i * Math.PI) / 72));

/** Whether every bulk wave that this velocity could feed is faster: Q + p(R + Rᵀ) + p²T − ρv² is positive definite. */
export function isSubsonic(coefficients: Float64Array, velocity: number, coupled: boolean): boolean {
  const [q11, q12, q22, q33, t11, t12, t22, t33, r13, r23, r31, r32, density] = coefficients;
  const inertia = density * velocity * velocity;
  for (const p of tilts) {
    const a = q22 + p * p * t22 - inertia;
    const b = p * (r23 + r32);
    const c = q33 + p * p * t33 - inertia;
    const minor = a * c - b * b;
    if (!(a > 0 && minor > 0)) return false;
    const x = q12 + p * p * t12;
    const y = p * (r13 + r31);
    if (coupled && !((q11 + p * p * t11 - inertia) * minor > c * x * x - 2 * b * x * y + a * y * y))
      return false;
  }
  return true;
}
