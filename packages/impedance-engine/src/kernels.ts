import {
  InputError,
  type ForwardModel,
  type KernelRow,
  type StressProfile,
  type SurveyPoint,
  type Sensitivity,
  type SkimmingPath,
  type SkimmingModel,
  stressFree,
} from '@raystress/core';
import { limits, skimmingOf, skimmingReach } from '@raystress/core/internal';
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

/**
 * A thin layer reflects the skimming wave, so its kernel ripples with each Fresnel zone, at any depth. No smooth stress
 * feels that. So it is taken for a cos² layer, folded at the surface, which reaches this far to either side.
 */
const spread = { ofFresnelDepth: 0.35, ofDepth: 0.35 };

function smoothLayer(depth: number, fresnelDepth: number): BasisFunction {
  const half = spread.ofFresnelDepth * fresnelDepth + spread.ofDepth * depth;
  const bump = (gap: number) =>
    Math.abs(gap) < half ? Math.cos((Math.PI * gap) / (2 * half)) ** 2 / half : 0;
  return {
    ...unitLayer(depth),
    support: [Math.max(0, depth - half), depth + half],
    at: (z) => bump(z - depth) + bump(z + depth),
  };
}

function skimmingSensitivity(
  model: SkimmingModel,
  profile: StressProfile,
  path: SkimmingPath,
  depths: readonly number[],
): Sensitivity {
  const [velocity] = model.arrivals(stressFree, [path]).velocities;
  const fresnelDepth = skimmingReach(path, velocity);
  return model.sensitivity(
    profile,
    [path],
    depths.map((depth) => smoothLayer(depth, fresnelDepth)),
  );
}

/** The change of each point's velocity, and then each skimming path's, per MPa in a layer of unit thickness at each depth. */
export function depthKernels(
  model: ForwardModel,
  profile: StressProfile,
  points: readonly SurveyPoint[],
  depths: readonly number[],
  paths: readonly SkimmingPath[] = [],
): KernelRow[] {
  if (!model.sensitivity || model.surfaceOnly)
    throw new InputError('this forward model has no depth kernels; use forward/exact');
  const count = depths.length;
  const rows = (points.length + paths.length) * count;
  if (rows > limits.tableRows)
    throw new InputError(`the kernels would take ${rows} rows, and the limit is ${limits.tableRows}`);
  const layers = depths.map(unitLayer);
  const rowsOf = (own: readonly SurveyPoint[], { jacobian }: Sensitivity) =>
    own.flatMap((point, i) =>
      depths.map((depth, j) => {
        const [s11, s22, s12] = [0, 1, 2].map((c) => jacobian[(3 * i + c) * count + j]);
        return { ...point, depth, s11, s22, s12 };
      }),
    );
  return [
    ...rowsOf(
      points.map(({ direction, frequency }) => ({ direction, frequency })),
      model.sensitivity(profile, points, layers),
    ),
    ...paths.flatMap((path) => rowsOf([path], skimmingSensitivity(skimmingOf(model), profile, path, depths))),
  ];
}
