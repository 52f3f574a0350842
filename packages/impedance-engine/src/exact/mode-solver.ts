import { elementStride, shapeEnergy } from './block-algebra.js';
import { Eigensolver } from './eigensolver.js';
import type { Element } from './element.js';
import type { Medium } from './medium.js';
import { Mesher, meshOf } from './mesher.js';
import { isBound, isLoveWave } from './mode-checks.js';
import type { Mode } from './mode.js';
import { NoGuidedWave } from './no-guided-wave.js';
import { degree } from './shapes.js';
import type { WaveTerms } from './wave-terms.js';

/** The estimated discretisation error at which refinement stops, m/s. */
const tolerance = 3e-4;
const bounds = { rounds: 80, elements: 400, scaledDepth: 1e7 };

/** Modes crowd together in a graded solid, or below this k·depth, so iteration goes on to `finest` there. */
const crowded = { scaledDepth: 600, finest: 1e-14, roughest: 1e-7 };

/**
 * The error in v² that an element leaves. The next degree would add a fraction of what the last two did. That alone
 * would miss a layer too thin for any of them to notice, whose effect is of second order in its contrast.
 */
function errorIn({ mesh, wavenumber, eigenvalue, shape, mass, massShares }: Mode, e: number): number {
  const highest = shapeEnergy(mesh[e], wavenumber, degree - 1, shape, e * elementStride);
  const next = shapeEnergy(mesh[e], wavenumber, degree - 2, shape, e * elementStride);
  return (0.1 * highest + 0.002 * next + mesh[e].roughness * eigenvalue * massShares[e]) / mass;
}

/** Finds the Rayleigh wave at a wavenumber, refining and deepening the mesh until its error estimate is met. */
export class ModeSolver {
  /** For the present direction: its terms, and the coefficients below all that varies. */
  terms!: WaveTerms;
  substrate!: Float64Array;
  private readonly eigensolver = new Eigensolver();
  private readonly mesher: Mesher;

  constructor(
    readonly medium: Medium,
    private readonly iterationTolerance: number,
  ) {
    this.mesher = new Mesher(medium);
  }

  /** Sets the direction of the solves that follow. */
  turnTo(direction: number): void {
    this.terms = this.medium.terms(direction);
    this.substrate = this.medium.coefficientsAt(this.terms, this.medium.bottom);
  }

  /** It starts from the mesh and shape of `similar`. `stay` keeps to its branch, even where another has become more like a Rayleigh wave. */
  solve(k: number, guess: number, similar?: Mode, stay = false): Mode {
    let mesh = similar?.mesh ?? this.mesher.firstMesh(k);
    let eigenvalue = guess * guess;
    // A mode that is not yet bound only shows where the mesh must grow, and needs no fine iteration.
    let rough = false;
    for (let round = 0; round < bounds.rounds && mesh.length <= bounds.elements; round++) {
      for (const element of mesh) element.turnTo(this.terms);
      const start = round === 0 ? similar : undefined;
      this.eigensolver.pose(mesh, k, start?.shape);
      const isCrowded = this.medium.graded || k * mesh[mesh.length - 1].bottom > crowded.scaledDepth;
      const stopAt: number = rough ? crowded.roughest : isCrowded ? crowded.finest : this.iterationTolerance;
      const mode =
        stay && start
          ? this.eigensolver.nearestMode(eigenvalue)
          : this.rayleighMode(mesh, k, eigenvalue, stopAt, start);
      const better = this.improve(mode);
      if (!better && !rough) return mode;
      rough = better !== undefined && !isBound(this.medium, this.substrate, mode);
      mesh = better ?? mesh;
      eigenvalue = mode.eigenvalue;
    }
    throw new NoGuidedWave(
      'no wave bound to the surface was found: the solution did not converge as the mesh was refined',
    );
  }

  /**
   * The slowest wave, unless that is a Love wave. Then the Rayleigh wave is found without the inertia of u1, and
   * followed as that inertia is given back.
   */
  private rayleighMode(
    mesh: readonly Element[],
    k: number,
    guess: number,
    stopAt: number,
    similar?: Mode,
  ): Mode {
    const { eigensolver, medium } = this;
    if (!similar?.slowerModes) {
      const lowest = eigensolver.lowestMode(guess, stopAt);
      if (!medium.graded || lowest.transverseShare <= 0.5) return lowest;
      eigensolver.pose(mesh, k);
    }
    const sagittal = eigensolver.lowestMode(guess, stopAt, true);
    if (!sagittal.coupled) return sagittal;
    const followed = eigensolver.nearestMode(sagittal.eigenvalue);
    if (isBound(medium, this.substrate, followed)) return followed;
    // In a strongly anisotropic solid, the only bound wave may be mostly transverse at depth.
    eigensolver.pose(mesh, k);
    const lowest = eigensolver.lowestMode(guess, stopAt);
    if (!isLoveWave(lowest)) return lowest;
    eigensolver.pose(mesh, k);
    return eigensolver.nearestMode(eigensolver.lowestMode(guess, stopAt, true).eigenvalue);
  }

  /** A better mesh, or nothing if this one is good enough. Errors are in v². */
  private improve(mode: Mode): Element[] | undefined {
    const { mesh, wavenumber: k, velocity, mass, massShares } = mode;
    const allowed = 2 * velocity * tolerance;
    const last = mesh[mesh.length - 1];
    // Holding the bottom still costs at most force²·depth/modulus, however slowly the wave decays.
    const truncation = (mode.reaction * last.bottom) / (last.shearModulus * mass);
    if (truncation > allowed / 2 || massShares[mesh.length - 1] > 0.1 * mass) {
      if (k * last.bottom > bounds.scaledDepth)
        throw new NoGuidedWave('there is no Rayleigh wave slower than the bulk waves');
      return meshOf([...mesh, this.mesher.below(last.bottom)]);
    }
    let total = 0;
    for (let e = 0; e < mesh.length; e++) total += errorIn(mode, e);
    return total <= allowed ? undefined : refined(mode);
  }
}

function refined(mode: Mode): Element[] {
  const errors = mode.mesh.map((_, e) => errorIn(mode, e));
  const worst = Math.max(...errors);
  return meshOf(mode.mesh.flatMap((element, e) => (errors[e] >= worst / 3 ? element.split() : element)));
}
