import { dot, leastSquaresOperator, pchip, powerSeries } from '@raystress/numerics';

/** A table with this many rows in this top layer (mm) counts as finely sampled. */
const fineTable = { rows: 6, layer: 0.1 };
const fitDegree = 4;

export interface DepthCurve {
  at(depth: number): number;
  /** Coefficients of depth⁰ … depth^order at the surface. */
  taylor(order: number): number[];
}

/**
 * A column against ascending depth, joined by a shape-preserving cubic and held beyond its ends.
 *
 * The higher derivatives of that cubic's first piece do not converge as rows get closer, and a wave spans many
 * rows of a fine table. So a fine table takes its surface derivatives from a quartic fitted to its top rows.
 */
export function depthCurve(depths: readonly number[], values: readonly number[]): DepthCurve {
  const curve = pchip(depths, values);
  let surfacePolynomial: readonly number[] | undefined;
  const fit = () => {
    if (depths[0] > 0) return [values[0]];
    const top = depths.filter((depth) => depth <= fineTable.layer);
    if (top.length < fineTable.rows) return curve.firstPiece;
    const design = top.map((depth) => Array.from({ length: fitDegree }, (_, m) => depth ** (m + 1)));
    const rises = top.map((_, i) => values[i] - values[0]);
    return [values[0], ...leastSquaresOperator(design).map((row) => dot(row, rises))];
  };
  return {
    at: (depth) => curve.at(depth),
    taylor: (order) => powerSeries.truncate((surfacePolynomial ??= fit()), order),
  };
}
