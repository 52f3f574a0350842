// K·x = v²·M·x on a mesh, from the shape that was given or last found. ../../wasm/eigensolver.ts has the method.
import { ComputationError } from '@raystress/core';
import type { Element } from './element.js';
import { workspace } from './kernels.js';
import { elementStride, figure, search } from './layout.js';
import type { Mode } from './mode.js';
import { NoGuidedWave } from './no-guided-wave.js';

export class Eigensolver {
  private readonly memory = workspace();
  private readonly kernels = this.memory.kernels;
  private readonly shapeAddress = this.kernels.shape.value;
  private readonly figuresIndex = this.kernels.figures.value >> 3;
  private mesh: readonly Element[] = [];
  private k = NaN;

  /** `start` is the shape of a similar mode on the same mesh. */
  pose(mesh: readonly Element[], k: number, start?: Float64Array): void {
    const { kernels } = this;
    this.mesh = mesh;
    this.k = k;
    for (let e = 0; e < mesh.length; e++) kernels.placeLayer(e, mesh[e].layer);
    kernels.pose(mesh.length, k);
    if (start) this.memory.write(start, this.shapeAddress);
    else kernels.startLikeRayleighWave();
  }

  /** The slowest wave, to `tolerance` of its v². With `sagittal`, u1 has no inertia, which takes transverse waves away. */
  lowestMode(guess: number, tolerance: number, sagittal = false): Mode {
    const outcome: search = this.kernels.lowestMode(guess, tolerance, sagittal);
    if (outcome === search.buckled)
      throw new ComputationError('the stressed material is not positive definite: it would buckle');
    if (outcome === search.unsettled)
      throw new NoGuidedWave('the slowest wave could not be told from the next');
    return this.found();
  }

  /** The mode most like the present shape, whose v² is `guess`. */
  nearestMode(guess: number): Mode {
    const outcome: search = this.kernels.nearestMode(guess);
    if (outcome !== search.found)
      throw new NoGuidedWave('the Rayleigh wave could not be told from a Love wave');
    return this.found();
  }

  /** A copy of the present shape. Allocating costs as much as a step of the solver, so `spare` is used if it fits. */
  copyShape(spare?: Float64Array): Float64Array {
    const size = this.mesh.length * elementStride + 3;
    if (spare?.length !== size) return this.memory.read(this.shapeAddress, size);
    spare.set(this.memory.peek(this.shapeAddress, size));
    return spare;
  }

  /** The error in v² that each element leaves. */
  elementErrors(): number[] {
    return [...this.memory.peek(this.kernels.elementErrors.value, this.mesh.length)];
  }

  private found(): Mode {
    const { doubles } = this.memory;
    const at = this.figuresIndex;
    return {
      mesh: this.mesh,
      wavenumber: this.k,
      eigenvalue: doubles[at + figure.eigenvalue],
      velocity: Math.sqrt(doubles[at + figure.eigenvalue]),
      mass: doubles[at + figure.mass],
      transverseShare: doubles[at + figure.transverseShare],
      surfaceTransverseShare: doubles[at + figure.surfaceTransverseShare],
      bottomShare: doubles[at + figure.bottomShare],
      truncationError: doubles[at + figure.truncationError],
      meshError: doubles[at + figure.meshError],
      buriedElement: doubles[at + figure.buriedElement] | 0,
      coupled: doubles[at + figure.coupled] > 0,
      slowerModes: doubles[at + figure.slowerModes] | 0,
    };
  }
}
