// What the data can and cannot say.
import { formatList, formatNumber, radians, type DispersionPoint, type Warn } from '@raystress/core';
import { distinct, extent, linspace, nullSpace, rootMeanSquare, sum } from '@raystress/numerics';
import type { Stencil } from './depth-basis.js';
import type { BayesSolution } from './iterate.js';

/**
 * A depth is resolved where the data cut to a third the standard deviation of a prior that assumes no layer.
 * The prior that was fitted would not do: its shape carries what is known near the surface down to any depth.
 */
const resolvedVarianceRatio = 1 / 9;
/** A uniform mean stress that moves the velocities by less than this is as good as invisible, m/s per GPa. */
const faintResponse = 4;

/** The rms change of velocity with a mean stress that is the same at all depths, m/s per GPa. */
function uniformResponse({ linearisation, anchors, basis }: BayesSolution): number {
  return (
    1000 *
    rootMeanSquare(
      anchors.map((_, a) => sum(linearisation.design.subarray(a * basis.size, a * basis.size + basis.count))),
    )
  );
}

/** Which parts of a plane stress the directions separate: a wave at θ sees m and d1·cos 2θ + d2·sin 2θ. */
function separableParts(directions: readonly number[]) {
  const rows = directions.map((direction) => [
    1,
    Math.cos(2 * radians(direction)),
    Math.sin(2 * radians(direction)),
  ]);
  const lost = nullSpace(rows, 1e-6);
  return { mean: lost.every(([mean]) => Math.abs(mean) < 1e-6), deviatoric: lost.length === 0 };
}

/** The depths (mm) below which the answer is the prior's. The deviatoric one is for its worst-known part. */
export function resolvedDepths(
  solution: BayesSolution,
  points: readonly DispersionPoint[],
  warn: Warn,
): { mean: number; deviatoric: number } {
  const { basis, mixture, prior } = solution;
  const setting = prior.agnostic;
  const [before, after] = [mixture.priorCovariance(setting), mixture.posterior(setting).covariance];
  const variances = {
    mean: (covariance: Float64Array, at: Stencil) => basis.partCovariance(covariance, at, 0, 0),
    deviatoric(covariance: Float64Array, at: Stencil) {
      const [a, b, c] = [
        [1, 1],
        [1, 2],
        [2, 2],
      ].map(([i, j]) => basis.partCovariance(covariance, at, i, j));
      return (a + c) / 2 + Math.hypot((a - c) / 2, b);
    },
  };
  const depths = linspace(0, 1, 301).map((x) => x * x * basis.bottom);
  const stencils = depths.map((depth) => basis.stencil(depth));
  const axes = distinct(points.map(({ direction }) => direction));
  const separable = separableParts(axes);
  const depthOf = (part: 'mean' | 'deviatoric') => {
    const resolved = stencils.map(
      (at) => variances[part](after, at) < resolvedVarianceRatio * variances[part](before, at),
    );
    if (!separable[part] || !resolved.includes(true)) return 0;
    const end = resolved.indexOf(false, resolved.indexOf(true));
    return end < 0 ? basis.bottom : depths[end - 1];
  };
  const result = { mean: depthOf('mean'), deviatoric: depthOf('deviatoric') };

  if (!separable.deviatoric) {
    warn(
      `with ${formatList(axes.map((direction) => `${direction}°`))} only, ` +
        (separable.mean
          ? 'one of the two deviatoric parts, and so ζ and the principal stresses,'
          : 'the mean and deviatoric stress cannot be told apart, and each') +
        " cannot be known: what is shown of them is the prior's. Measure in three directions, such as 0°, 45° and 90°",
    );
  }
  // A reading at the surface resolves the first on its own, and a responsive metal is resolved to about a wavelength.
  const shallow = Math.max(
    0.25 * setting.meanShape.layerDepth,
    0.35 * extent(points.map(({ velocity, frequency }) => velocity / (1000 * frequency)))[1],
  );
  for (const part of ['mean', 'deviatoric'] as const) {
    if (separable[part] && result[part] < shallow)
      warn(
        `the ${part} stress cannot be known ${result[part] > 0 ? `below ${formatNumber(result[part], 2)} mm` : 'at any depth'} from these data: ` +
          "the material responds to it too little for this noise and these frequencies, so what is shown is the prior's",
      );
  }
  const response = uniformResponse(solution);
  if (response < faintResponse)
    warn(
      `a uniform mean stress moves this material's velocity by only ${formatNumber(response, 2)} m/s per GPa, so the ` +
        'level of the mean stress cannot be known from the survey: it rests on any readings, and on the prior',
    );
  return result;
}
