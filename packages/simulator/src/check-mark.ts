import { fromPrincipal, InputError, type Stress, type StressProfile } from '@raystress/core';
import { linspace, pchip } from '@raystress/numerics';
import { powerSeries } from '@raystress/numerics/internal';

/** A peened or burnished profile. Stresses are of the mean (s11 + s22)/2, in MPa; depths in mm. */
export interface CheckMark {
  readonly surface: number;
  readonly peak: number;
  readonly peakDepth: number;
  readonly zeroDepth: number;
  /** The greatest tension below the layer; by default 12 % of the peak. */
  readonly tail?: number;
  /** By default 1.4 × `zeroDepth`. */
  readonly tailDepth?: number;
  /** Where the stress ends; by default 2.5 × `tailDepth`. */
  readonly endDepth?: number;
  /** Td = (σ2 − σ1)/2 at the surface. It fades to nothing at `zeroDepth`. */
  readonly deviatoric?: number;
  /** Degrees. */
  readonly zeta?: number;
}

function depthsOf({
  peakDepth,
  zeroDepth,
  tailDepth = 1.4 * zeroDepth,
  endDepth = 2.5 * tailDepth,
}: CheckMark) {
  return [0, peakDepth, zeroDepth, tailDepth, endDepth];
}

export function checkMarkProblem(shape: CheckMark): string | undefined {
  const depths = depthsOf(shape);
  if (!(shape.peak < 0 && shape.peak <= shape.surface))
    return `peak (${shape.peak}) must be compressive, so negative, and at or below surface (${shape.surface})`;
  if (depths.some((depth, i) => depth <= depths[i - 1]))
    return `peakDepth, zeroDepth, tailDepth and endDepth must increase, but they are ${depths.slice(1).join(', ')}`;
  return undefined;
}

/** The shape-preserving cubic through the landmarks, so that each is met exactly and none is overshot. */
export function checkMarkProfile(shape: CheckMark): StressProfile {
  const problem = checkMarkProblem(shape);
  if (problem) throw new InputError(problem);
  const { surface, peak, zeroDepth, tail = -0.12 * peak, deviatoric = 0, zeta = 0 } = shape;
  const depths = depthsOf(shape);
  const end = depths[4];
  // The extra point makes the stress end with zero slope.
  const mean = pchip([...depths, 2 * end], [surface, peak, 0, tail, 0, 0]);
  const fade = [1, 0, -3 / zeroDepth ** 2, 2 / zeroDepth ** 3];
  const stress = (tm: number, share: number): Stress =>
    fromPrincipal({ sigma1: tm - share * deviatoric, sigma2: tm + share * deviatoric, zeta });
  return {
    at: (depth) => stress(mean.at(depth), depth < zeroDepth ? powerSeries.evaluate(fade, depth) : 0),
    taylor: (order) => powerSeries.truncate(mean.firstPiece, order).map((tm, m) => stress(tm, fade[m] ?? 0)),
    knots: depths,
    constantBelow: end,
    depths: linspace(0, end, 351),
  };
}
