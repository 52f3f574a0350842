import type { Mode } from './mode.js';
import type { WaveTerms } from './wave-terms.js';

/** What is wanted of a survey. */
export interface Job {
  /** Nodes for each unit of ln f, beyond the first few. */
  readonly nodeDensity: number;
  /** How close in ln f a single solve must land. The velocity is corrected to first order; the extras are not. */
  readonly closeness: number;
  /** Relative, in v². Quantities that are first order in the mode's shape need a finer one. */
  readonly iterationTolerance: number;
  readonly extraCount: number;
  /** The most by which extras predicted from other directions may miss, as a share of the largest of them. */
  readonly extrasTolerance: number;
  /** Writes whatever else is wanted of the mode just found at `out[at]`. It is interpolated like the velocity. */
  readonly writeExtras?: (mode: Mode, terms: WaveTerms, out: Float64Array, at: number) => void;
  /** Whether a point with no guided wave is listed in `omitted`, and is no error. */
  readonly omits?: boolean;
}

/** By the index of a point. */
export interface Solution {
  readonly velocities: Float64Array;
  readonly extras: Float64Array;
  /** The points at which the wave mixes with a Love wave. */
  readonly mixed: number[];
  /** Why a point has no guided wave. */
  readonly omitted: Map<number, string>;
}
