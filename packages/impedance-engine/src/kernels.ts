import {
  InputError,
  type ForwardModel,
  type KernelRow,
  type StressProfile,
  type SurveyPoint,
} from '@raystress/core';
import { limits } from '@raystress/core/internal';
import type { BasisFunction } from '@raystress/numerics';
import { powerSeries } from '@raystress/numerics/internal';

/** Thin beside any wavelength in use, mm. */
const layerThickness = 1e-6;

/** A thin layer whose integral over depth is one. */
function unitLayer(depth: number): BasisFunction {
  return {
    support: [depth, depth + layerThickness],
    knots: [],
    at: () => 1 / layerThickness,
    taylor: (order) => powerSeries.constant(0, order),
  };
}

/** The change of each point's velocity per MPa in a layer of unit thickness at each depth. */
export function depthKernels(
  model: ForwardModel,
  profile: StressProfile,
  points: readonly SurveyPoint[],
  depths: readonly number[],
): KernelRow[] {
  if (!model.sensitivity || model.surfaceOnly)
    throw new InputError('this forward model has no depth kernels; use forward/exact');
  const count = depths.length;
  if (points.length * count > limits.tableRows)
    throw new InputError(
      `the kernels would take ${points.length * count} rows, and the limit is ${limits.tableRows}`,
    );
  const { jacobian } = model.sensitivity(profile, points, depths.map(unitLayer));
  return points.flatMap(({ direction, frequency }, i) =>
    depths.map((depth, j) => {
      const [s11, s22, s12] = [0, 1, 2].map((c) => jacobian[(3 * i + c) * count + j]);
      return { direction, frequency, depth, s11, s22, s12 };
    }),
  );
}
