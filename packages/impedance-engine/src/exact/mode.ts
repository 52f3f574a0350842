import type { Element } from './element.js';
import { workspace } from './kernels.js';

/** A mode of a mesh at one wavenumber. Its shape x stays in the kernels, until the next solve. */
export interface Mode {
  readonly mesh: readonly Element[];
  /** 1/mm. */
  readonly wavenumber: number;
  /** v², (m/s)². */
  readonly eigenvalue: number;
  readonly velocity: number;
  /** xᵀMx. */
  readonly mass: number;
  /** The share of xᵀMx that is in u1, and that of u1² in the motion of the surface. */
  readonly transverseShare: number;
  readonly surfaceTransverseShare: number;
  /** The share of xᵀMx that is in the deepest element. */
  readonly bottomShare: number;
  /** The estimated errors in v², from where the mesh ends and from how coarse it is. */
  readonly truncationError: number;
  readonly meshError: number;
  /** The first element whose top moves far more than the surface; zero for none. */
  readonly buriedElement: number;
  readonly coupled: boolean;
  /** How many of the modes that it is coupled to are slower. */
  readonly slowerModes: number;
}

/** A mode with a copy of its shape, from which a solve of a similar one can start. */
export interface KeptMode {
  readonly mode: Mode;
  readonly shape: Float64Array;
}

/** Of the mode that was found last. */
export function lastGroupVelocity(): number {
  return workspace().kernels.groupVelocity();
}
