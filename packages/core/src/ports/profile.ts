import { columnsOf, listed, shaped, type Columns, type PortType } from '../stage/port.js';
import { voigtComponents, type Stress } from '../stress.js';

/** Stress against depth, which is in mm and positive downwards. */
export interface StressProfile {
  at(depth: number): Stress;
  /** Coefficients of depth⁰ … depth^order at the surface. */
  taylor(order: number): Stress[];
  /** Ascending depths between which it is smooth. A narrow feature needs knots too, or quadrature may miss it. */
  readonly knots: readonly number[];
  /** The depth below which it no longer changes; Infinity if it grows without bound. */
  readonly constantBelow: number;
  /** Where it is tabulated. */
  readonly depths: readonly number[];
  /** Where it is uncertain: its independent errors, each of one standard deviation, at `depths`. */
  errorModes?(depths: readonly number[]): Stress[][];
}

function profileTable(profile: StressProfile): Columns {
  return columnsOf(
    profile.depths.map((depth) => ({ depth, ...profile.at(depth) })),
    {
      depth_mm: (row) => row.depth,
      s11_MPa: (row) => row.s11,
      s22_MPa: (row) => row.s22,
      s12_MPa: (row) => row.s12,
      s33_MPa: (row) => row.s33,
      s23_MPa: (row) => row.s23,
      s13_MPa: (row) => row.s13,
    },
  );
}

const columns = ['depth_mm', 's11_MPa', 's22_MPa', 's12_MPa', 's33_MPa', 's23_MPa', 's13_MPa'];

export const profileType: PortType<StressProfile> = {
  name: 'profile',
  fields: ['surface', ...columns],
  shapes: { surface: shaped(voigtComponents), ...listed(columns) },
  toTable: profileTable,
  toJson: (profile) => ({ surface: { ...profile.at(0) }, ...profileTable(profile) }),
};
