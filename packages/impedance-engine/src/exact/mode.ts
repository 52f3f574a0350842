import { wavenumberSlope } from './block-algebra.js';
import type { MeshMode } from './eigensolver.js';
import type { Element } from './element.js';

export interface Mode extends MeshMode {
  readonly mesh: readonly Element[];
  /** 1/mm. */
  readonly wavenumber: number;
  readonly velocity: number;
}

/** A solve to start from, which saves refining and iterating again. */
export interface SimilarMode {
  readonly mesh: readonly Element[];
  readonly shape: Float64Array;
  readonly slowerModes: number;
}

/** vg = v + dv/d(ln k). */
export function groupVelocityOf({ mesh, wavenumber, shape, velocity, mass }: Mode): number {
  return velocity - wavenumberSlope(mesh, wavenumber, shape) / (2 * velocity * mass);
}
