// The paths on which the skimming wave is an arrival of its own. All lengths are in its wavelengths.
import { InputError, type SkimmingPath, type Warn } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import type { HalfSpace } from './half-space.js';

/** Nearer than these, the velocity depends on how the arrival is cut out: by 2 m/s at 6.5, and by 15 at 4. */
const nearest = { refused: 6, warned: 7.5 };
const farthest = 200;
const shortest = 0.5;
/** An echo must come this much later. */
const echoDelay = 6;
/** In radians of arc. Beyond this, the wave has left the surface for the chord. */
const longestArc = 0.9;
/** The window about k_L needs the shear waves this far off, in k/k_L − 1, and is narrowed where they are nearer. */
const shearClearance = 0.78;

/** Returns the factor by which the window must be narrowed. */
export function checkPath(part: HalfSpace, path: SkimmingPath, warn?: Warn): number {
  const { direction, frequency, from, to } = path;
  const refuse = (why: string) =>
    new InputError(
      `the skimming wave at ${direction}° and ${frequency} MHz, from ${formatNumber(from, 6)} to ${formatNumber(to, 6)} mm: ${why}`,
    );
  if (!(Number.isFinite(direction) && frequency > 0 && frequency < Infinity && to > from))
    throw refuse('it needs a direction, a positive frequency, and a second distance beyond the first');
  const { longitudinal, shear } = part.speeds(direction);
  const wavelength = longitudinal / frequency;
  const narrowing = Math.min(1, (longitudinal / shear - 1) / shearClearance);
  const mm = (wavelengths: number) => `${formatNumber(wavelengths * wavelength, 3)} mm`;
  if (from < (nearest.refused * wavelength) / narrowing)
    throw refuse(`it has not yet parted from the other waves; start at ${mm(8 / narrowing)} or beyond`);
  if (to > farthest * wavelength)
    throw refuse(`it is computed to ${farthest} wavelengths, ${mm(farthest)}, and no further`);
  if (to - from < shortest * wavelength) throw refuse(`the path must be ${mm(shortest)} long at least`);
  const { thickness = Infinity } = part.shape;
  if (Math.hypot(to, 2 * thickness) - to < echoDelay * wavelength)
    throw refuse(
      `the echo of the back wall, ${thickness} mm down, comes within ${echoDelay} periods of it; use a higher frequency or a shorter path`,
    );
  if (to * part.curvature > longestArc)
    throw refuse(`the path is too long for a radius of ${formatNumber(1 / part.curvature)} mm`);
  if (from < (nearest.warned * wavelength) / narrowing)
    warn?.(
      `a skimming path that starts within ${nearest.warned} wavelengths of the source depends by a few m/s on how the arrival is gated`,
    );
  return narrowing;
}
