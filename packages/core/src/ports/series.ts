import { powerSeries } from '@raystress/numerics/internal';
import { columnsOf, listed, type Cell, type Columns, type PortType } from '../stage/port.js';
import type { DispersionPoint } from './dispersion.js';

export interface DirectionSeries {
  readonly direction: number;
  /** v0 … vn, in m/s·mmᵐ. */
  readonly coefficients: readonly number[];
  readonly covariance?: readonly (readonly number[])[];
}

export interface FittedPoint extends DispersionPoint {
  readonly predicted: number;
}

export interface DispersionSeries {
  readonly order: number;
  readonly directions: readonly DirectionSeries[];
  /** Where the series was fitted to data. `noise` is given where it was estimated from the residuals. */
  readonly fit?: {
    readonly points: readonly FittedPoint[];
    readonly reducedChiSquare: number;
    readonly noise?: number;
  };
}

/** ε = 1/k = v/(2πf) in mm, from m/s and MHz. */
export function inverseWavenumber(velocity: number, frequency: number): number {
  return velocity / (2000 * Math.PI * frequency);
}

/** Solves v = Σ vm·(v/2πf)ᵐ by Newton's method from v0. Undefined where the series has no such root. */
export function seriesVelocity(coefficients: readonly number[], frequency: number): number | undefined {
  const slopes = powerSeries.derivative(coefficients);
  const perVelocity = inverseWavenumber(1, frequency);
  let velocity = coefficients[0];
  for (let step = 0; step < 50; step++) {
    const epsilon = velocity * perVelocity;
    const change =
      (powerSeries.evaluate(coefficients, epsilon) - velocity) /
      (1 - powerSeries.evaluate(slopes, epsilon) * perVelocity);
    velocity += change;
    if (Math.abs(change) < 1e-12 * velocity) return velocity;
  }
  return undefined;
}

/** The coefficients of 1/(πf)ᵐ, with f in MHz, when ε is taken as v0/(2πf) as the paper does. */
export function inFrequencyForm(coefficients: readonly number[]): number[] {
  return coefficients.map((coefficient, m) => coefficient * (coefficients[0] / 2000) ** m);
}

export function fittedPointColumns(points: readonly FittedPoint[]): Columns {
  return columnsOf(points, {
    direction_deg: (point) => point.direction,
    frequency_MHz: (point) => point.frequency,
    velocity_m_s: (point) => point.velocity,
    sd_m_s: (point) => point.sd,
    predicted_m_s: (point) => point.predicted,
    residual_m_s: (point) => point.velocity - point.predicted,
  });
}

/** The correlations are written too: the coefficients are so correlated that their errors alone would mislead. */
function seriesTable({ order, directions }: DispersionSeries): Columns {
  const cells: Record<string, (row: DirectionSeries) => Cell | undefined> = {
    direction_deg: (row) => row.direction,
  };
  for (let m = 0; m <= order; m++) cells[`v${m}`] = (row) => row.coefficients[m];
  for (let m = 0; m <= order; m++) cells[`v${m}_sd`] = ({ covariance: c }) => c && Math.sqrt(c[m][m]);
  for (let m = 0; m <= order; m++)
    for (let j = m + 1; j <= order; j++)
      cells[`corr_v${m}_v${j}`] = ({ covariance: c }) => c && (c[m][j] / Math.sqrt(c[m][m] * c[j][j]) || 0);
  return columnsOf(directions, cells);
}

export const seriesType: PortType<DispersionSeries> = {
  name: 'series',
  fields: ['order', 'directions', 'reducedChiSquare', 'noise', 'fit'],
  shapes: {
    directions: [
      { direction: 'value', ...listed(['coefficients', 'frequencyForm']), covariance: [['value']] },
    ],
    fit: listed(Object.keys(fittedPointColumns([]))),
  },
  toTable: seriesTable,
  toJson: ({ order, directions, fit }) => ({
    order,
    reducedChiSquare: fit?.reducedChiSquare,
    noise: fit?.noise,
    directions: directions.map((row) => ({ ...row, frequencyForm: inFrequencyForm(row.coefficients) })),
    fit: fit && fittedPointColumns(fit.points),
  }),
};
