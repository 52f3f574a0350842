import type { Address } from '@raystress/numerics/internal';
import { Eigensolver } from './eigensolver.js';
import type { Element } from './element.js';
import { workspace } from './kernels.js';
import { mostElements } from './layout.js';
import type { Medium } from './medium.js';
import { Mesher } from './mesher.js';
import { isBound, isLoveWave } from './mode-checks.js';
import type { KeptMode, Mode } from './mode.js';
import { NoGuidedWave } from './no-guided-wave.js';
import type { WaveTerms } from './wave-terms.js';

/** The estimated discretisation error at which refinement stops, m/s. */
const tolerance = 3e-4;
const bounds = { rounds: 80, elements: mostElements, scaledDepth: 1e7 };

/** Modes crowd together in a graded solid, or below this k·depth, so iteration goes on to `finest` there. */
const crowded = { scaledDepth: 600, finest: 1e-14, roughest: 1e-7 };

/** Finds the Rayleigh wave at a wavenumber, refining and deepening the mesh until its error estimate is met. */
export class ModeSolver {
  /** Those of the present direction. */
  terms!: WaveTerms;
  /** Where the kernels are given them, which each direction uses again. */
  private termsRoom: { readonly address: Address; readonly size: number } = { address: 0, size: 0 };
  private readonly eigensolver = new Eigensolver();
  private readonly mesher: Mesher;

  constructor(
    readonly medium: Medium,
    private readonly iterationTolerance: number,
  ) {
    workspace().kernels.setMedium(medium.fieldCount, medium.surface.axes.length > 0);
    this.mesher = new Mesher(medium);
  }

  /** Sets the direction of the solves that follow. */
  turnTo(direction: number): void {
    const terms = this.medium.terms(direction);
    if (terms === this.terms) return;
    this.terms = terms;
    const memory = workspace();
    const { kernels } = memory;
    const { factors, tractionScales, sources, targets } = terms;
    const count = factors.length;
    const size = 2 * count + tractionScales.length;
    if (size > this.termsRoom.size) this.termsRoom = { address: kernels.reserve(size), size };
    // Two lists of doubles, and then two of 4-byte integers.
    const factorsAt = this.termsRoom.address;
    const scalesAt = factorsAt + factors.byteLength;
    const sourcesAt = scalesAt + tractionScales.byteLength;
    kernels.setTerms(
      count,
      memory.write(factors, factorsAt),
      memory.write(tractionScales, scalesAt),
      memory.writeIntegers(sources, sourcesAt),
      memory.writeIntegers(targets, sourcesAt + sources.byteLength),
    );
    memory.write(this.medium.coefficientsAtBottom(terms), kernels.substrate.value);
  }

  /** The mode just found, for a later solve to start from. That uses up `spare`. */
  keep(mode: Mode, spare?: KeptMode): KeptMode {
    return { mode, shape: this.eigensolver.copyShape(spare?.shape) };
  }

  /** It starts from the mesh and shape of `similar`. `stay` keeps to its branch, even where another has become more like a Rayleigh wave. */
  solve(k: number, guess: number, similar?: KeptMode, stay = false): Mode {
    let mesh = similar?.mode.mesh ?? this.mesher.firstMesh(k);
    let eigenvalue = guess * guess;
    // A mode that is not yet bound only shows where the mesh must grow, and needs no fine iteration.
    let rough = false;
    for (let round = 0; round < bounds.rounds && mesh.length <= bounds.elements; round++) {
      const start = round === 0 ? similar : undefined;
      this.eigensolver.pose(mesh, k, start?.shape);
      const isCrowded = this.medium.graded || k * mesh[mesh.length - 1].bottom > crowded.scaledDepth;
      const stopAt: number = rough ? crowded.roughest : isCrowded ? crowded.finest : this.iterationTolerance;
      const mode =
        stay && start
          ? this.eigensolver.nearestMode(eigenvalue)
          : this.rayleighMode(mesh, k, eigenvalue, stopAt, start?.mode);
      const better = this.improve(mode);
      if (!better && !rough) return mode;
      rough = better !== undefined && !isBound(this.medium, mode);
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
    if (isBound(medium, followed)) return followed;
    // In a strongly anisotropic solid, the only bound wave may be mostly transverse at depth.
    eigensolver.pose(mesh, k);
    const lowest = eigensolver.lowestMode(guess, stopAt);
    if (!isLoveWave(lowest)) return lowest;
    eigensolver.pose(mesh, k);
    return eigensolver.nearestMode(eigensolver.lowestMode(guess, stopAt, true).eigenvalue);
  }

  /** A better mesh, or nothing if this one is good enough. Errors are in v². */
  private improve(mode: Mode): Element[] | undefined {
    const { mesh, wavenumber: k, velocity } = mode;
    const allowed = 2 * velocity * tolerance;
    const { bottom } = mesh[mesh.length - 1];
    if (mode.truncationError > allowed / 2 || mode.bottomShare > 0.1) {
      if (k * bottom > bounds.scaledDepth)
        throw new NoGuidedWave('there is no Rayleigh wave slower than the bulk waves');
      return [...mesh, this.mesher.below(bottom)];
    }
    if (mode.meshError <= allowed) return undefined;
    const errors = this.eigensolver.elementErrors();
    const worst = Math.max(...errors);
    // flatMap would make another kind of array than the first mesh, and the solver would be optimised anew.
    const finer: Element[] = [];
    mesh.forEach((element, e) =>
      finer.push(...(errors[e] >= worst / 3 ? this.mesher.split(element) : [element])),
    );
    return finer;
  }
}
