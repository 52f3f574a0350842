import { dot, pchip } from '@raystress/numerics';
import { intervalIndex, leastSquaresOperator, powerSeries } from '@raystress/numerics/internal';

/** A table with this many rows in this top layer (mm) counts as finely sampled. */
const fineTable = { rows: 6, layer: 0.1 };
const fitDegree = 4;

export interface DepthCurve {
  at(depth: number): number;
  /** Coefficients of depth⁰ … depth^order at the surface. */
  taylor(order: number): number[];
}

/**
 * The higher derivatives of that cubic's first piece do not converge as rows get closer, and a wave spans many
 * rows of a fine table. So a fine table takes its surface derivatives from a quartic fitted to its top rows.
 */
function smoothCurve(depths: readonly number[], values: readonly number[]): DepthCurve {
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
    at: curve.at,
    taylor: (order) => powerSeries.truncate((surfacePolynomial ??= fit()), order),
  };
}

/**
 * A column against ascending depth, joined by a shape-preserving cubic and held beyond its ends.
 * Two rows at one depth are a jump: each side is joined on its own, and the jump's depth has the value below it.
 */
export function depthCurve(depths: readonly number[], values: readonly number[]): DepthCurve {
  const starts = [...depths.keys()].filter((row) => row === 0 || depths[row] === depths[row - 1]);
  if (starts.length <= 1) return smoothCurve(depths, values);
  const pieces = starts.map((start, i) =>
    smoothCurve(depths.slice(start, starts[i + 1]), values.slice(start, starts[i + 1])),
  );
  const tops = [-Infinity, ...starts.slice(1).map((start) => depths[start]), Infinity];
  return {
    at: (depth) => pieces[intervalIndex(tops, depth)].at(depth),
    taylor: (order) => pieces[0].taylor(order),
  };
}
