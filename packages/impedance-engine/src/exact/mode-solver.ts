import { ComputationError } from '@raystress/core';
import { elementStride, shapeEnergy, wavenumberSlope } from './block-algebra.js';
import { Eigensolver, type MeshMode } from './eigensolver.js';
import type { Element } from './element.js';
import type { Medium } from './medium.js';
import { Mesher } from './mesher.js';
import { degree } from './shapes.js';
import type { WaveTerms } from './wave-terms.js';

/** The estimated discretisation error at which refinement stops, m/s. */
const tolerance = 3e-4;
const bounds = { rounds: 80, elements: 400, scaledDepth: 1e7 };

/** Modes crowd together in a graded solid, or below this k·depth, so iteration goes on to `finest` there. */
const crowded = { scaledDepth: 600, finest: 1e-14 };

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
}

/** vg = v + dv/d(ln k). */
export function groupVelocityOf({ mesh, wavenumber, shape, velocity, mass }: Mode): number {
  return velocity - wavenumberSlope(mesh, wavenumber, shape) / (2 * velocity * mass);
}

/** Finds the slowest wave at a wavenumber, refining and deepening the mesh until its error estimate is met. */
export class ModeSolver {
  private readonly eigensolver = new Eigensolver();
  private readonly mesher: Mesher;

  /** `iterationTolerance` is relative, in v². Quantities that are first order in the mode's shape need a finer one. */
  constructor(
    readonly medium: Medium,
    private readonly iterationTolerance: number,
  ) {
    this.mesher = new Mesher(medium);
  }

  solve(terms: WaveTerms, k: number, guess: number, similar?: SimilarMode): Mode {
    let mesh = similar?.mesh ?? this.mesher.firstMesh(k);
    let eigenvalue = guess * guess;
    for (let round = 0; round < bounds.rounds && mesh.length <= bounds.elements; round++) {
      for (const element of mesh) element.turnTo(terms);
      const isCrowded = this.medium.graded || k * mesh[mesh.length - 1].bottom > crowded.scaledDepth;
      const stopAt = isCrowded ? crowded.finest : this.iterationTolerance;
      const mode = this.eigensolver.lowestMode(
        mesh,
        k,
        eigenvalue,
        stopAt,
        round === 0 ? similar?.shape : undefined,
      );
      const better = this.improve(mesh, k, mode);
      if (!better) {
        const { shape, mass, massShares, reaction, coupled } = mode;
        const velocity = Math.sqrt(mode.eigenvalue);
        return {
          eigenvalue: mode.eigenvalue,
          shape,
          mass,
          massShares,
          reaction,
          coupled,
          mesh,
          wavenumber: k,
          velocity,
        };
      }
      mesh = better;
      eigenvalue = mode.eigenvalue;
    }
    throw new ComputationError(
      'no wave bound to the surface was found: the solution did not converge as the mesh was refined',
    );
  }

  /** A better mesh, or nothing if this one is good enough. Errors are in v². */
  private improve(mesh: readonly Element[], k: number, mode: MeshMode): Element[] | undefined {
    const { eigenvalue, shape, mass, massShares } = mode;
    const allowed = 2 * Math.sqrt(eigenvalue) * tolerance;
    const last = mesh[mesh.length - 1];
    // Holding the bottom still costs at most force²·depth/modulus, however slowly the wave decays.
    const truncation = (mode.reaction * last.bottom) / (last.shearModulus * mass);
    if (truncation > allowed / 2 || massShares[mesh.length - 1] > 0.1 * mass) {
      if (k * last.bottom > bounds.scaledDepth)
        throw new ComputationError('there is no Rayleigh wave slower than the bulk waves');
      return [...mesh, this.mesher.below(last.bottom)];
    }
    let total = 0;
    const errors = mesh.map((element, e) => {
      // The next degree would add a fraction of what the last two did. That alone would miss a layer too thin for
      // any of them to notice, whose effect is of second order in its contrast.
      const highest = shapeEnergy(element, k, degree - 1, shape, e * elementStride);
      const next = shapeEnergy(element, k, degree - 2, shape, e * elementStride);
      const error = (0.1 * highest + 0.002 * next + element.roughness * eigenvalue * massShares[e]) / mass;
      total += error;
      return error;
    });
    if (total <= allowed) return undefined;
    const worst = Math.max(...errors);
    return mesh.flatMap((element, e) => (errors[e] >= worst / 3 ? element.split() : element));
  }
}
