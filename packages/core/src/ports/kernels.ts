import { columnsOf, listed, type Columns, type PortType } from '../stage/port.js';
import type { InPlaneComponent } from '../stress.js';
import type { SurveyPoint } from './dispersion.js';

/** δv = ∫ Σ kernel(depth)·δstress(depth) d(depth), so a kernel is in m/s per MPa per mm. */
export type KernelRow = SurveyPoint & { readonly depth: number } & Readonly<Record<InPlaneComponent, number>>;

function kernelTable(rows: readonly KernelRow[]): Columns {
  return columnsOf(rows, {
    direction_deg: (row) => row.direction,
    frequency_MHz: (row) => row.frequency,
    depth_mm: (row) => row.depth,
    k11_m_s_MPa_mm: (row) => row.s11,
    k22_m_s_MPa_mm: (row) => row.s22,
    k12_m_s_MPa_mm: (row) => row.s12,
  });
}

export const kernelsType: PortType<readonly KernelRow[]> = {
  name: 'kernels',
  fields: Object.keys(kernelTable([])),
  shapes: listed(Object.keys(kernelTable([]))),
  toTable: kernelTable,
  toJson: kernelTable,
};
