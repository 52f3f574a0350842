import { formatNumber } from '../format.js';
import { shaped, type PortType } from '../stage/port.js';
import {
  calibrationFields,
  calibrationShapes,
  describeCombination,
  type Calibration,
} from './calibration.js';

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

/** With a material's constants, all that is needed to build it again. */
export type MaterialRecipe = {
  readonly law: string;
  readonly depthTable?: {
    readonly depths: readonly number[];
    readonly columns: Readonly<Record<string, readonly number[]>>;
  };
  /** From the surface down. The last has no thickness. */
  readonly layers?: readonly (MaterialRecipe & { readonly thickness?: number })[];
};

export interface Material {
  /** False where the acoustoelastic constants are unknown: a forward model then refuses any stress. */
  readonly acoustoelastic: boolean;
  /** The depths (mm) of the rows that the law varies between; empty where it does not vary. */
  readonly knots: readonly number[];
  /** The constants at the surface, for the record. Those of layers are at each one's top, and end in `_1`, `_2` and so on. */
  readonly constants: Readonly<Record<string, number>>;
  /** The knots at which the law jumps. `at` gives the law below a jump. */
  readonly jumps?: readonly number[];
  /** The names, among `constants`, of those that couple stress to stiffness. */
  readonly acoustoelasticNames?: readonly string[];
  /** The names, among `constants`, of the moduli that set the stress-free velocity. */
  readonly modulusNames?: readonly string[];
  /** How well its constants are known. An inversion carries this into its bands. */
  readonly covariance?: ConstantCovariance;
  readonly calibration?: Calibration;
  /** Reasons, from a calibration, to think its constants further off than `covariance` says. Each withholds a PASS. */
  readonly doubts?: readonly string[];
  readonly recipe?: MaterialRecipe;
  /** The same law with each of these constants larger by so much, at every depth, and with no covariance. */
  withShiftedConstants?(shifts: Readonly<Record<string, number>>): Material;
  at(depth: number): ElasticLaw;
  /** The law's coefficients of depth⁰ … depth^order at the surface. */
  taylor(order: number): ElasticLaw[];
  /** For each acoustoelastic constant, the material with that one larger by the share `constantStep`. */
  withRaisedConstants?(): Material[];
}

/** The standard deviation of each constant that has one. */
export function constantSds({ covariance }: Material): Record<string, number> {
  return Object.fromEntries(
    covariance?.names.map((name, i) => [name, Math.sqrt(covariance.matrix[i][i])]) ?? [],
  );
}

function describeCalibrated(material: Material): string[] {
  const { calibration, constants } = material;
  if (!calibration) return [];
  const values = Object.entries(constantSds(material)).map(
    ([name, sd]) => `${name} ${formatNumber(constants[name], 4)} ± ${formatNumber(sd, 2)}`,
  );
  return [
    values.join(', '),
    ...calibration.unknown.map((shifts) => `the test cannot see a change of ${describeCombination(shifts)}`),
  ];
}

export const materialType: PortType<Material> = {
  name: 'material',
  fields: [
    'constants',
    'graded',
    'acoustoelastic',
    'law',
    'depthTable',
    'layers',
    'sd',
    'covariance',
    'doubts',
    'calibration',
    'fit',
  ],
  shapes: {
    ...shaped(['constants', 'sd'], shaped(['*'])),
    ...shaped(['depthTable', 'layers'], 'any'),
    covariance: { names: ['value'], matrix: [['value']] },
    doubts: ['value'],
    ...calibrationShapes,
  },
  toJson(material) {
    const { constants, knots, acoustoelastic, recipe, covariance, doubts, calibration } = material;
    return {
      constants,
      graded: knots.length > 0,
      acoustoelastic,
      ...(recipe ?? { law: null }),
      ...(covariance && { sd: constantSds(material), covariance: { ...covariance } }),
      ...(doubts && { doubts }),
      ...(calibration && calibrationFields(calibration)),
    };
  },
  describe: describeCalibrated,
};
