import { columnsOf, listed, type Columns, type PortType } from '../stage/port.js';
import type { InPlaneComponent } from '../stress.js';
import type { SurveyPoint, SkimmingPath } from './dispersion.js';

/** δv = ∫ Σ kernel(depth)·δstress(depth) d(depth), so a kernel is in m/s per MPa per mm. A skimming one has `from` and `to`. */
export type KernelRow = SurveyPoint &
  Partial<SkimmingPath> & { readonly depth: number } & Readonly<Record<InPlaneComponent, number>>;

function kernelTable(rows: readonly KernelRow[]): Columns {
  const hasSkimming = rows.some(({ to }) => to !== undefined);
  return columnsOf(rows, {
    ...(hasSkimming && { wave: (row) => (row.to === undefined ? 'rayleigh' : 'skimming') }),
    direction_deg: (row) => row.direction,
    frequency_MHz: (row) => row.frequency,
    ...(hasSkimming && { from_mm: (row) => row.from, to_mm: (row) => row.to }),
    depth_mm: (row) => row.depth,
    k11_m_s_MPa_mm: (row) => row.s11,
    k22_m_s_MPa_mm: (row) => row.s22,
    k12_m_s_MPa_mm: (row) => row.s12,
  });
}

const columns = [...Object.keys(kernelTable([])), 'wave', 'from_mm', 'to_mm'];

export const kernelsType: PortType<readonly KernelRow[]> = {
  name: 'kernels',
  fields: columns,
  shapes: listed(columns),
  toTable: kernelTable,
  toJson: kernelTable,
};
