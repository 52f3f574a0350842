import { linspace } from '@raystress/numerics';
import type { Resolution, StressPart } from '../ports/grounds.js';
import { checkedCovariance, checkedDepths, type Covariance } from './node-values.js';
import { covarianceAt, placeAmong } from './piecewise-linear.js';

const resolvedVarianceRatio = 1 / 9;

/** Of (s11 + s22)/2, or of the worst-known combination of (s11 − s22)/2 and s12. `c` is 3 × 3 by rows. */
function varianceOf(part: StressPart, c: readonly number[]): number {
  if (part === 'mean') return (c[0] + 2 * c[1] + c[4]) / 4;
  const [half, cross, shear] = [(c[0] - 2 * c[1] + c[4]) / 4, (c[2] - c[5]) / 2, c[8]];
  return (half + shear) / 2 + Math.hypot((half - shear) / 2, cross);
}

/**
 * A depth is resolved where the data cut the prior's sd to a third. The prior must not tie great depths to the surface,
 * or they would seem resolved too. `withoutEffects` is the posterior were no effect unknown, if any is.
 */
export function resolutionFrom(
  depths: ArrayLike<number>,
  covariances: {
    readonly prior: Covariance;
    readonly posterior: Covariance;
    readonly withoutEffects?: Covariance;
  },
): Resolution {
  const nodes = checkedDepths(depths);
  const prior = checkedCovariance('the prior covariance', nodes, covariances.prior);
  const testOf = (given: Covariance) => {
    const posterior = checkedCovariance('the posterior covariance', nodes, given);
    return (part: StressPart, depth: number) => {
      const [before, after] = [prior, posterior].map((covariance) =>
        varianceOf(part, covarianceAt(covariance, placeAmong(nodes, depth))),
      );
      return depth <= nodes[nodes.length - 1] && after < resolvedVarianceRatio * before;
    };
  };
  const resolves = testOf(covariances.posterior);
  return { resolves, reaches: covariances.withoutEffects ? testOf(covariances.withoutEffects) : resolves };
}

/** Where the first stretch of resolved depths ends, mm. */
export function resolvedDepthOf(resolution: Resolution, reach: number): Record<StressPart, number> {
  const depths = linspace(0, 1, 301).map((x) => x * x * reach);
  const depthOf = (part: StressPart) => {
    const start = depths.findIndex((depth) => resolution.resolves(part, depth));
    const end = depths.findIndex((depth, i) => i > start && !resolution.resolves(part, depth));
    return start < 0 ? 0 : end < 0 ? reach : depths[end - 1];
  };
  return { mean: depthOf('mean'), deviatoric: depthOf('deviatoric') };
}
