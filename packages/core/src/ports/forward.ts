import type { BasisFunction } from '@raystress/numerics';
import { InputError } from '../errors.js';
import type { PortType } from '../stage/port.js';
import type { StressComponent } from '../stress.js';
import type { SkimmingPath, SurveyPoint } from './dispersion.js';
import type { Material } from './material.js';
import type { StressProfile } from './profile.js';

export type Warn = (message: string) => void;

export interface Sensitivity {
  readonly velocities: Float64Array;
  /**
   * One row for each point, in m/s per MPa. Column c·basis.length + j is the change of velocity when
   * basis function j is added to component c of `inPlaneComponents`.
   */
  readonly jacobian: Float64Array;
}

/** The high-frequency series v = Σ vm·εᵐ, with ε = 1/k in mm and vm in m/s·mmᵐ. */
export interface SeriesModel {
  /** The order that is reported when none is asked for. */
  readonly order: number;
  coefficients(profile: StressProfile, direction: number, order: number): number[];
  /** Element [j][c][m] is the derivative of vm in the coefficient of depthʲ of `components[c]`. */
  slopes(
    profile: StressProfile,
    direction: number,
    order: number,
    components: readonly StressComponent[],
  ): number[][][];
}

/** The part where it is surveyed. Radii are in mm, convex positive; one that is left out is flat. */
export interface PartShape {
  /** Along the direction 90° + `radiusAngle`: material axis 1, unless turned. */
  readonly radius1?: number;
  /** Along the direction `radiusAngle`: material axis 2, unless turned. */
  readonly radius2?: number;
  /** Degrees, measured as a wave's direction is: from material axis 2 towards axis 1. */
  readonly radiusAngle?: number;
  /** To the back wall, mm. */
  readonly thickness?: number;
}

/** For each point, in m/s per 1/mm of further convex normal curvature along the wave, and across it. */
export interface CurvatureSensitivity {
  readonly along: Float64Array;
  readonly across: Float64Array;
}

export interface OmittedPoint {
  /** Its place among the points that were asked for. */
  readonly index: number;
  /** Why it has no guided wave. It does not name the point. */
  readonly reason: string;
}

export interface GuidedVelocities {
  /** One for each point that was asked for, m/s; NaN at those that are omitted. */
  readonly velocities: Float64Array;
  /** By ascending index. */
  readonly omitted: readonly OmittedPoint[];
}

export interface SkimmingArrivals {
  /** Apparent velocities in m/s, one for each path. */
  readonly velocities: Float64Array;
  /** The size of each arrival at `to`, over its size without stress. Where it is small, a measured phase is poor. */
  readonly amplitudes: Float64Array;
}

/** A change of the stress-free stiffness that fades with depth, such as cold work makes. */
export interface StiffnessChange {
  /** The change of the Voigt matrix in the material frame where `share` is one: 6 × 6 by rows, GPa. */
  readonly stiffness: ArrayLike<number>;
  /** How much of it there is at a depth in mm. */
  share(depth: number): number;
}

/** A line of force along the outward normal, or the dipole along the surface that a line of heating makes. */
export type SourceKind = 'normal' | 'thermoelastic';

/**
 * G(k, ω) at ω = 2π·frequency + i·damping (MHz and 1/µs), for time as exp(−iωt): the real and then the imaginary part
 * for each wavenumber (1/mm, not negative). The outward displacement at a distance x from the source is
 * ∫ G·cos(kx) dk/π over k > 0, in mm, for a force of 1 N/mm or a dipole of 1 N. The damping must be positive.
 */
export type SurfaceResponse = (frequency: number, damping: number, wavenumbers: Float64Array) => Float64Array;

/** The longitudinal wave that skims the surface. */
export interface SkimmingModel {
  arrivals(profile: StressProfile, paths: readonly SkimmingPath[], warn?: Warn): SkimmingArrivals;
  /** The Jacobian is laid out as the Rayleigh wave's is. */
  sensitivity(
    profile: StressProfile,
    paths: readonly SkimmingPath[],
    basis: readonly BasisFunction[],
  ): Sensitivity & SkimmingArrivals;
  /** For each change, what it adds to each path's velocity in m/s: to first order, about the stress-free part. */
  stiffnessSensitivity?(paths: readonly SkimmingPath[], changes: readonly StiffnessChange[]): Float64Array[];
}

/** Velocities from a stress profile. Only `velocities` is needed: stages say so when they need more. */
export interface ForwardModel {
  /** Phase velocities in m/s, one for each point. */
  velocities(profile: StressProfile, points: readonly SurveyPoint[], warn?: Warn): Float64Array;
  /** As `velocities`, but a point with no guided wave, such as one beyond a coating's cut-off, is no error. */
  guidedVelocities?(profile: StressProfile, points: readonly SurveyPoint[], warn?: Warn): GuidedVelocities;
  /** dω/dk along the direction of travel, in m/s. */
  groupVelocities?(profile: StressProfile, points: readonly SurveyPoint[]): Float64Array;
  /** Analytic derivatives at fixed frequency. An inversion takes finite differences of a model without them. */
  sensitivity?(
    profile: StressProfile,
    points: readonly SurveyPoint[],
    basis: readonly BasisFunction[],
  ): Sensitivity;
  /** To first order, about the flat and stress-free part. */
  curvatureSensitivity?(points: readonly SurveyPoint[]): CurvatureSensitivity;
  readonly series?: SeriesModel;
  /** The second wave. All other velocities are the Rayleigh wave's. */
  readonly skimming?: SkimmingModel;
  /** The surface's Green's function along a direction, for the model's source. It holds every wave. */
  surfaceResponse?(profile: StressProfile, direction: number): SurfaceResponse;
  /** As it was given; absent if nothing was. */
  readonly shape?: PartShape;
  /** What it is a model of. */
  readonly material?: Material;
  /** The same model, with the same shape of part, for another material. */
  withMaterial?(material: Material): ForwardModel;
  /** The same model for each of its material's `withRaisedConstants`. */
  withRaisedConstants?(): ForwardModel[];
  /** More stress than the material could carry, MPa. It bounds a prior, and marks an estimate as absurd. */
  readonly stressLimit?: number;
  /** True if it sees a profile only through its derivatives at the surface, and so has no depth kernels. */
  readonly surfaceOnly?: boolean;
}

/** The model's series, for a stage that cannot do without. */
export function seriesOf({ series }: ForwardModel): SeriesModel {
  if (!series)
    throw new InputError('this forward model has no high-frequency series; use forward/asymptotic');
  return series;
}

/** The model's second wave, for a stage that has been given skimming points. */
export function skimmingOf({ skimming }: ForwardModel): SkimmingModel {
  if (!skimming)
    throw new InputError(
      'this forward model knows only the Rayleigh wave, and the survey has skimming points; use forward/exact, or leave them out, as `waves: rayleigh` does in invert/bayes',
    );
  return skimming;
}

export const forwardType: PortType<ForwardModel> = { name: 'forward' };
