import { ComputationError } from '@raystress/core';
import { sliceDot } from '@raystress/numerics';
import { elementStride, factor, factorSize, multiplyByMass, solve } from './block-algebra.js';
import type { Element } from './element.js';
import { component } from './layout.js';

const { u1, u2, u3, count: nodeSize } = component;

/** The lowest mode of a mesh at one wavenumber. Its arrays are reused by the next solve. */
export interface MeshMode {
  /** v², (m/s)². */
  readonly eigenvalue: number;
  readonly shape: Float64Array;
  /** xᵀMx, and each element's part of it. */
  readonly mass: number;
  readonly massShares: Float64Array;
  /** The squared force at the bottom of the mesh, for this `shape`. */
  readonly reaction: number;
  readonly coupled: boolean;
}

/** How far below the guess the first shift lies, as a share of v². */
const firstGap = 0.001;

/** Shifted inverse iteration. The shift always lies below every eigenvalue, so it cannot settle on a higher mode. */
export class Eigensolver {
  private factors = new Float64Array(0);
  private x = new Float64Array(0);
  private load = new Float64Array(0);
  private shares = new Float64Array(0);

  /**
   * Each step gives two upper bounds of the eigenvalue. Iteration stops when they differ by `tolerance` of it; the
   * better one is then closer still, by the ratio of the shift's distance to the next mode's.
   * `start` is the shape of a similar mode on the same mesh.
   */
  lowestMode(
    mesh: readonly Element[],
    k: number,
    guess: number,
    tolerance: number,
    start?: Float64Array,
  ): MeshMode {
    this.reserve(mesh.length);
    const { x, load, shares } = this;
    const size = mesh.length * elementStride + nodeSize;
    const coupled = mesh.some((element) => element.coupled);
    if (start) x.set(start);
    else this.startLikeRayleighWave(mesh, k);
    // Some u1, so that a slower transverse wave is not overlooked; none where it is uncoupled.
    if (!coupled) for (let i = 0; i < size; i += nodeSize) x[i + u1] = 0;
    else if (x[u1] === 0) for (let i = 0; i < size; i += nodeSize) x[i + u1] = 0.002 * x[i + u3];
    let mass = multiplyByMass(mesh, x, load, shares);
    let [eigenvalue, gap] = [guess, firstGap * guess];
    for (let round = 0; round < 40; round++) {
      const shift = this.factorBelow(mesh, k, coupled, eigenvalue, gap);
      for (let step = 0; step < 6; step++) {
        const norm = k * gap;
        const scale = norm / Math.sqrt(mass);
        for (let i = 0; i < size; i++) x[i] = load[i] *= scale;
        const reaction = solve(this.factors, mesh.length, x);
        const work = sliceDot(x, load, size);
        mass = multiplyByMass(mesh, x, load, shares);
        eigenvalue = shift + work / (k * mass);
        const cruder = shift + (norm * norm) / (k * work);
        if (cruder - eigenvalue < tolerance * eigenvalue)
          return { eigenvalue, shape: x, mass, massShares: shares, reaction, coupled };
      }
      gap = (eigenvalue - shift) / 20;
    }
    throw new ComputationError('the slowest wave could not be told from the next');
  }

  private factorBelow(
    mesh: readonly Element[],
    k: number,
    coupled: boolean,
    upper: number,
    firstTry: number,
  ): number {
    for (let gap = firstTry, attempt = 0; attempt < 40; gap *= 4, attempt++) {
      const shift = Math.max(0, upper - gap);
      if (factor(mesh, k, shift, coupled, this.factors)) return shift;
      if (shift === 0) break;
    }
    throw new ComputationError('the stressed material is not positive definite: it would buckle');
  }

  private startLikeRayleighWave(mesh: readonly Element[], k: number): void {
    const { x } = this;
    x.fill(0, 0, mesh.length * elementStride + nodeSize);
    for (let e = 0; e < mesh.length; e++) {
      x[e * elementStride + u2] = e === 0 ? -0.4 : 0;
      x[e * elementStride + u3] = Math.exp(-0.2 * k * mesh[e].top);
    }
  }

  private reserve(elements: number): void {
    if (this.shares.length >= elements) return;
    const capacity = 2 * elements;
    this.factors = new Float64Array(capacity * factorSize);
    this.x = new Float64Array(capacity * elementStride + nodeSize);
    this.load = new Float64Array(capacity * elementStride + nodeSize);
    this.shares = new Float64Array(capacity);
  }
}
