import { ComputationError } from '@raystress/core';
import { sliceDot } from '@raystress/numerics/internal';
import { elementStride, factor, factorSize, multiplyByMass, solve } from './block-algebra.js';
import type { Element } from './element.js';
import { component } from './layout.js';
import type { Mode } from './mode.js';
import { NoGuidedWave } from './no-guided-wave.js';

const { u1, u2, u3, count: nodeSize } = component;

/** How far below the guess the first shift lies, as a share of v². */
const firstGap = 0.001;
/** The residual at which a mode that is not the lowest has settled, as a share of v². It bounds the error. */
const settled = 1e-7;

/** Shifted inverse iteration on K·x = v²·M·x, from the shape that it was given or last found. */
export class Eigensolver {
  private factors = new Float64Array(0);
  private x = new Float64Array(0);
  private load = new Float64Array(0);
  private shares = new Float64Array(0);
  private mesh!: readonly Element[];
  private k = NaN;
  private size = 0;
  private coupled = false;
  private mass = NaN;
  private reaction = NaN;

  /** `start` is the shape of a similar mode on the same mesh. */
  pose(mesh: readonly Element[], k: number, start?: Float64Array): void {
    this.reserve(mesh.length);
    this.mesh = mesh;
    this.k = k;
    this.size = mesh.length * elementStride + nodeSize;
    this.coupled = false;
    for (const element of mesh) this.coupled ||= element.coupled;
    if (start) this.x.set(start);
    else this.startLikeRayleighWave();
  }

  /**
   * The shift always lies below every eigenvalue, so it cannot settle on a higher mode. Each step gives two upper
   * bounds of the eigenvalue. Iteration stops when they differ by `tolerance` of it; the better one is then closer
   * still, by the ratio of the shift's distance to the next mode's.
   *
   * With `sagittal`, or where u1 is uncoupled, u1 has no inertia, which takes the transverse waves away.
   */
  lowestMode(guess: number, tolerance: number, sagittal = false): Mode {
    const { x, size } = this;
    const withTransverse = this.coupled && !sagittal;
    // Some u1, so that a slower transverse wave is not overlooked.
    if (withTransverse && x[u1] === 0) for (let i = 0; i < size; i += nodeSize) x[i + u1] = 0.002 * x[i + u3];
    this.weigh(withTransverse);
    let eigenvalue = guess;
    for (let round = 0, gap = firstGap * guess; round < 40; round++) {
      const shift = this.factorBelow(withTransverse, eigenvalue, gap);
      for (let step = 0; step < 6; step++) {
        const overlap = this.step(gap, withTransverse);
        eigenvalue = shift + (gap * overlap) / this.mass;
        const cruder = shift + gap / overlap;
        if (cruder - eigenvalue < tolerance * eigenvalue) return this.modeOf(eigenvalue, 0);
      }
      gap = (eigenvalue - shift) / 20;
    }
    throw new NoGuidedWave('the slowest wave could not be told from the next');
  }

  /** The mode most like the present shape, by Rayleigh-quotient iteration. `guess` is that shape's v². */
  nearestMode(guess: number): Mode {
    const { mesh, k, size, coupled, factors } = this;
    const gap = settled * guess;
    this.weigh(coupled);
    for (let round = 0, eigenvalue = guess; round < 60; round++) {
      const shift = eigenvalue - gap;
      const below = factor(mesh, k, shift, coupled ? shift : 0, factors, size);
      for (let step = 0; step < 3; step++) {
        const rise = (gap * this.step(gap, coupled)) / this.mass;
        eigenvalue = shift + rise;
        if ((gap * gap) / this.mass - rise * rise < gap * gap)
          return this.modeOf(eigenvalue, rise > 0 ? below : below - 1);
      }
    }
    throw new NoGuidedWave('the Rayleigh wave could not be told from a Love wave');
  }

  /** x ← gap·(K − shift·M)⁻¹·M·x̂, where x̂ is x at unit mass. Returns xᵀMx̂. */
  private step(gap: number, withTransverse: boolean): number {
    const { x, load, size } = this;
    // The factors are of k·(K − shift·M), with K divided by k².
    const norm = this.k * gap;
    const scale = norm / Math.sqrt(this.mass);
    for (let i = 0; i < size; i++) x[i] = load[i] *= scale;
    this.reaction = solve(this.factors, this.mesh.length, x);
    const overlap = sliceDot(x, load, size) / norm;
    this.weigh(withTransverse);
    return overlap;
  }

  private weigh(withTransverse: boolean): void {
    const { x, size } = this;
    if (!withTransverse) for (let i = u1; i < size; i += nodeSize) x[i] = 0;
    this.mass = multiplyByMass(this.mesh, x, this.load, this.shares);
  }

  private modeOf(eigenvalue: number, slowerModes: number): Mode {
    const { x, load, size, mass, shares, reaction, coupled } = this;
    let transverse = 0;
    for (let i = u1; i < size; i += nodeSize) transverse += x[i] * load[i];
    const transverseShare = transverse / mass;
    return {
      mesh: this.mesh,
      wavenumber: this.k,
      eigenvalue,
      velocity: Math.sqrt(eigenvalue),
      shape: x,
      mass,
      massShares: shares,
      transverseShare,
      reaction,
      coupled,
      slowerModes,
    };
  }

  private factorBelow(withTransverse: boolean, upper: number, firstTry: number): number {
    for (let gap = firstTry, attempt = 0; attempt < 40; gap *= 4, attempt++) {
      const shift = Math.max(0, upper - gap);
      if (factor(this.mesh, this.k, shift, withTransverse ? shift : 0, this.factors, 0) === 0) return shift;
      if (shift === 0) break;
    }
    throw new ComputationError('the stressed material is not positive definite: it would buckle');
  }

  private startLikeRayleighWave(): void {
    const { x, mesh, k } = this;
    x.fill(0, 0, this.size);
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
