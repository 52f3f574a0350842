import type { SourceKind } from '@raystress/core';

/** A line of force loads u3. A dipole along the surface loads u2, by k times its strength. */
export const loadedComponent = (source: SourceKind): number => (source === 'normal' ? 2 : 1);

/** What turns u3 under a unit load into the outward displacement in mm, for a source of 1 N/mm or 1 N. */
export const sourceStrength = (source: SourceKind, kRe: number, kIm: number): [number, number] =>
  source === 'normal' ? [1e6, 0] : [-1e6 * kRe, -1e6 * kIm];
