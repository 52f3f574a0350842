// A part as the Green's function sees it: its media, and the speeds that set every scale.
import { stressFree, type Material, type PartShape, type StressProfile } from '@raystress/core';
import { coefficient } from '../exact/layout.js';
import { mediumFactory, type Medium } from '../exact/medium.js';
import { surfacesOf, type Surface } from '../exact/surface.js';
import { perDirection } from '../wave-frame.js';
import { energyTerms, flatTerms, type EnergyTerm } from './energy-terms.js';

/** A material whose shear modulus differs by more than this share from the substrate's is layered. */
const layeredContrast = 0.03;
/** The centre of a convex part is kept out of the mesh. */
const convexShare = 0.85;

export class HalfSpace {
  readonly surface: Surface;
  readonly terms: readonly EnergyTerm[];
  /** The depth to which the stress-free material differs widely from the substrate, mm. */
  readonly layeredTo: number;
  readonly mediumOf: (profile: StressProfile) => Medium;
  /** Along the surface of the stress-free substrate, mm/µs: the longitudinal wave and the faster shear wave. */
  readonly speeds: (direction: number) => { longitudinal: number; shear: number };
  /** m/s. */
  private readonly slowestShear: number;

  constructor(
    readonly material: Material,
    readonly shape: PartShape,
  ) {
    const [{ axes }] = surfacesOf(shape, material);
    this.surface = { axes, heldBelow: convexShare / Math.max(0, ...axes.map(({ curvature }) => curvature)) };
    this.terms = axes.length > 0 ? energyTerms : flatTerms;
    this.mediumOf = mediumFactory(material, this.surface);
    const knots = [0, ...material.knots];
    const shearAt = (depth: number) => material.at(depth).stiffness[21];
    const last = knots.findLastIndex(
      (depth) => Math.abs(shearAt(depth) / shearAt(knots[knots.length - 1]) - 1) > layeredContrast,
    );
    this.layeredTo = last < 0 ? 0 : knots[last + 1];
    const unstressed = this.mediumOf(stressFree);
    this.slowestShear = unstressed.slowestShear;
    this.speeds = perDirection((direction) => {
      const found = unstressed.coefficientsAtBottom(unstressed.terms(direction));
      const [across, coupling, along, normal] = [
        coefficient.Q11,
        coefficient.Q12,
        coefficient.Q22,
        coefficient.Q33,
      ].map((c) => found[c]);
      const [middle, spread] = [(along + across) / 2, Math.hypot((along - across) / 2, coupling)];
      const speed = (modulus: number) => Math.sqrt(modulus / found[coefficient.density]) / 1000;
      return { longitudinal: speed(middle + spread), shear: speed(Math.max(normal, middle - spread)) };
    });
  }

  /** The steps are sized for a shear wave half as fast as the longitudinal one. This divides them for a slower one. */
  get fineness(): number {
    return Math.max(1, (495 * this.speeds(0).longitudinal) / this.slowestShear);
  }

  /** The greatest, of either sign, 1/mm. */
  get curvature(): number {
    return Math.max(0, ...this.surface.axes.map(({ curvature }) => Math.abs(curvature)));
  }
}
