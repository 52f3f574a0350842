import type { PortType } from '../stage/port.js';

/** The elastic law at one depth, in the material frame. Stiffness and density are affine in the stress. */
export interface ElasticLaw {
  /** The stress-free Voigt matrix, 6 × 6 by rows, in GPa. */
  readonly stiffness: Float64Array;
  /** kg/m³, stress-free. */
  readonly density: number;
  /** The change of the Voigt matrix with each of `voigtComponents`, in GPa per MPa. */
  readonly stiffnessSlopes: readonly Float64Array[];
  /** The change of density with each of `voigtComponents`, in kg/m³ per MPa. */
  readonly densitySlopes: readonly number[];
}

export const constantStep = 0.05;

/** The joint uncertainty of some of a material's constants, in their own units. */
export interface ConstantCovariance {
  readonly names: readonly string[];
  /** One row and one column for each name. It may be singular. */
  readonly matrix: readonly (readonly number[])[];
}

export interface Material {
  /** False where the acoustoelastic constants are unknown: a forward model then refuses any stress. */
  readonly acoustoelastic: boolean;
  /** The depths (mm) of the rows that the law varies between; empty where it does not vary. */
  readonly knots: readonly number[];
  /** The constants at the surface, for the record. */
  readonly constants: Readonly<Record<string, number>>;
  /** The knots at which the law jumps. `at` gives the law below a jump. */
  readonly jumps?: readonly number[];
  /** The names, among `constants`, of those that couple stress to stiffness. */
  readonly acoustoelasticNames?: readonly string[];
  /** How well its constants are known. An inversion carries this into its bands. */
  readonly covariance?: ConstantCovariance;
  /** The same law with each of these constants larger by so much, at every depth, and with no covariance. */
  withShiftedConstants?(shifts: Readonly<Record<string, number>>): Material;
  at(depth: number): ElasticLaw;
  /** The law's coefficients of depth⁰ … depth^order at the surface. */
  taylor(order: number): ElasticLaw[];
  /** For each acoustoelastic constant, the material with that one larger by the share `constantStep`. */
  withRaisedConstants?(): Material[];
}

export const materialType: PortType<Material> = {
  name: 'material',
  fields: ['constants', 'graded', 'acoustoelastic'],
  toJson: ({ constants, knots, acoustoelastic }) => ({ constants, graded: knots.length > 0, acoustoelastic }),
};
