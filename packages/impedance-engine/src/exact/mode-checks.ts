// The slowest wave of a medium is not always its Rayleigh wave. These checks refuse the others.
import { formatNumber } from '@raystress/core/internal';
import { workspace } from './kernels.js';
import type { Medium } from './medium.js';
import type { Mode } from './mode.js';
import { NoGuidedWave } from './no-guided-wave.js';

/** A bound on A in Δv/v = A·κ/k, by which a convex surface may carry the Rayleigh wave past a bulk wave's speed. */
const convexGain = 3;

/** Whether a mode of the present direction is too slow to feed a bulk wave at depth. */
export function isBound({ surface: { axes } }: Medium, { velocity, wavenumber, coupled }: Mode): boolean {
  const convex = axes.length > 0 ? Math.max(0, axes[0].curvature, axes[1].curvature) : 0;
  // The allowance is the solver's own error, for a wave that is barely subsonic.
  return (
    workspace().kernels.isSubsonic(velocity / (1 + (convexGain * convex) / wavenumber) - 1e-3, coupled) > 0
  );
}

/** Where a Love wave crosses the Rayleigh wave, each is half transverse, and that does not count. */
export function isLoveWave({ transverseShare, surfaceTransverseShare }: Mode): boolean {
  return transverseShare > 0.7 && surfaceTransverseShare > 0.5;
}

export function requireRayleighWave(mode: Mode, medium: Medium): void {
  const { mesh, velocity, buriedElement } = mode;
  if (!isBound(medium, mode))
    throw new NoGuidedWave(
      `the surface wave (${formatNumber(velocity, 4)} m/s) is faster than a bulk wave at depth, and leaks into it`,
    );
  if (buriedElement > 0)
    throw new NoGuidedWave(
      `the slowest wave (${formatNumber(velocity, 4)} m/s) runs in a slow layer about ${formatNumber(mesh[buriedElement].top, 2)} mm ` +
        'down, and the Rayleigh wave would leak into it',
    );
  // In a uniform crystal the one surface wave may be mostly transverse.
  if (medium.graded && isLoveWave(mode))
    throw new NoGuidedWave(
      `the wave that was found (${formatNumber(velocity, 4)} m/s) is a Love wave, not a Rayleigh wave`,
    );
}
