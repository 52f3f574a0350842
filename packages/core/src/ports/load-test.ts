import { columnsOf, listed, type Columns, type PortType, type Withheld } from '../stage/port.js';
import { radians, toPrincipal, type Stress } from '../stress.js';
import type { SkimmingPath, SurveyPoint } from './dispersion.js';

export interface LoadPoint extends SurveyPoint {
  /** Applied, and the same at every depth. */
  readonly stress: Stress;
  /** m/s. */
  readonly velocity: number;
  readonly sd?: number;
}

/** Its `velocity` is the apparent one between its two distances. */
export interface SkimmingLoadPoint extends LoadPoint, SkimmingPath {}

/** Velocities of a coupon under known stresses, in the order they were measured. */
export interface LoadTest {
  /** Of the Rayleigh wave alone. */
  readonly points: readonly LoadPoint[];
  /** A stage is given these only if its port has `understands: ['skimming']`. */
  readonly skimming?: readonly SkimmingLoadPoint[];
  /** Where the path stretches with the coupon, a velocity is only apparent: the unloaded length over the time. */
  readonly path: 'fixed' | 'stretches';
}

/** A stress of `load` MPa along the direction θ = `direction`. */
export function uniaxialStress(load: number, direction: number): Stress {
  const [x, y] = [Math.sin(radians(direction)), Math.cos(radians(direction))];
  // Rounding leaves exact zeros for a load along an axis, and adding zero turns −0 into 0.
  const part = (share: number) => load * Number(share.toFixed(14)) + 0;
  return { s11: part(x * x), s22: part(y * y), s12: part(x * y) };
}

/** The principal stress of the greater size, with its sign. */
export function loadOf(stress: Stress): number {
  const { sigma1, sigma2 } = toPrincipal(stress);
  return Number((sigma1 + sigma2 >= 0 ? sigma1 : sigma2).toPrecision(12));
}

/** The Rayleigh points, and then any skimming ones. */
export function loadTestTable({ points, skimming = [], path }: LoadTest): Columns {
  const hasBoth = skimming.length > 0;
  return columnsOf<LoadPoint & Partial<SkimmingPath>>([...points, ...skimming], {
    ...(hasBoth && { wave: (point) => (point.to === undefined ? 'rayleigh' : 'skimming') }),
    s11_MPa: (point) => point.stress.s11,
    s22_MPa: (point) => point.stress.s22,
    s12_MPa: (point) => point.stress.s12,
    direction_deg: (point) => point.direction,
    frequency_MHz: (point) => point.frequency,
    ...(hasBoth && { from_mm: (point) => point.from, to_mm: (point) => point.to }),
    [path === 'fixed' ? 'velocity_m_s' : 'apparent_velocity_m_s']: (point) => point.velocity,
    sd_m_s: (point) => point.sd,
  });
}

export const loadColumns = [
  ...Object.keys(loadTestTable({ points: [], path: 'fixed' })),
  'apparent_velocity_m_s',
  'wave',
  'from_mm',
  'to_mm',
];

function withholdSkimming(test: LoadTest, understood: readonly string[]): Withheld<LoadTest> | undefined {
  const { skimming = [], ...rest } = test;
  if (skimming.length === 0 || understood.includes('skimming')) return undefined;
  return {
    what: skimming.length === 1 ? 'the skimming point' : `the ${skimming.length} skimming points`,
    rest: test.points.length > 0 ? rest : undefined,
  };
}

export const loadTestType: PortType<LoadTest> = {
  name: 'load-test',
  fields: ['count', 'path', ...loadColumns],
  shapes: listed(loadColumns),
  withhold: withholdSkimming,
  toTable: loadTestTable,
  toJson: (test) => ({
    count: test.points.length + (test.skimming?.length ?? 0),
    path: test.path,
    ...loadTestTable(test),
  }),
};
