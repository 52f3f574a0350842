import { columnsOf, listed, type Columns, type PortType } from '../stage/port.js';
import { radians, toPrincipal, type Stress } from '../stress.js';
import type { SurveyPoint } from './dispersion.js';

export interface LoadPoint extends SurveyPoint {
  /** Applied, and the same at every depth. */
  readonly stress: Stress;
  /** m/s. */
  readonly velocity: number;
  readonly sd?: number;
}

/** Velocities of a coupon under known stresses, in the order they were measured. */
export interface LoadTest {
  readonly points: readonly LoadPoint[];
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

export function loadTestTable({ points, path }: LoadTest): Columns {
  return columnsOf(points, {
    s11_MPa: (point) => point.stress.s11,
    s22_MPa: (point) => point.stress.s22,
    s12_MPa: (point) => point.stress.s12,
    direction_deg: (point) => point.direction,
    frequency_MHz: (point) => point.frequency,
    [path === 'fixed' ? 'velocity_m_s' : 'apparent_velocity_m_s']: (point) => point.velocity,
    sd_m_s: (point) => point.sd,
  });
}

export const loadColumns = [
  ...Object.keys(loadTestTable({ points: [], path: 'fixed' })),
  'apparent_velocity_m_s',
];

export const loadTestType: PortType<LoadTest> = {
  name: 'load-test',
  fields: ['count', 'path', ...loadColumns],
  shapes: listed(loadColumns),
  toTable: loadTestTable,
  toJson: (test) => ({ count: test.points.length, path: test.path, ...loadTestTable(test) }),
};
