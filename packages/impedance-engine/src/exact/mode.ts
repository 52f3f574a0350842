import { wavenumberSlope } from './block-algebra.js';
import type { Element } from './element.js';

/** A mode of a mesh at one wavenumber. Its arrays are reused by the next solve, unless they are replaced. */
export interface Mode {
  readonly mesh: readonly Element[];
  /** 1/mm. */
  readonly wavenumber: number;
  /** v², (m/s)². */
  readonly eigenvalue: number;
  readonly velocity: number;
  shape: Float64Array;
  /** xᵀMx, and each element's part of it. */
  readonly mass: number;
  readonly massShares: Float64Array;
  /** The part of xᵀMx that is in u1, as a share. */
  readonly transverseShare: number;
  /** The squared force at the bottom of the mesh, for this `shape`. */
  readonly reaction: number;
  readonly coupled: boolean;
  /** How many of the modes that it is coupled to are slower. */
  readonly slowerModes: number;
}

/** vg = v + dv/d(ln k). */
export function groupVelocityOf({ mesh, wavenumber, shape, velocity, mass }: Mode): number {
  return velocity - wavenumberSlope(mesh, wavenumber, shape) / (2 * velocity * mass);
}
