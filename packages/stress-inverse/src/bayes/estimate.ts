import {
  InputError,
  type Dispersion,
  type ForwardModel,
  type KernelRow,
  type StressEstimate,
} from '@raystress/core';
import { extent, linspace, median } from '@raystress/numerics';
import { estimateRow, standardDeviations } from '../bands.js';
import { constantShifts } from './constant-errors.js';
import { describePrior, listOutliers, warnOfMisfit } from './diagnostics.js';
import { iterate, type BayesSolution } from './iterate.js';
import type { BayesOptions } from './options.js';
import { Posterior } from './posterior.js';
import { againstReference, withoutReference } from './reference.js';
import { resolvedDepths } from './resolution.js';

/** Fewer points than this cannot give both a profile and their own noise. */
const leastPointsWithoutSd = 20;

function requireUsable({ points }: Dispersion): void {
  const stated = points.filter(({ sd }) => sd !== undefined).length;
  if (stated > 0 && stated < points.length)
    throw new InputError('some points have a standard deviation and some have none');
  if (stated === 0 && points.length < leastPointsWithoutSd)
    throw new InputError(
      `${points.length} points are too few to estimate the noise from; give sd_m_s, or ${leastPointsWithoutSd} points or more`,
    );
}

/** The last Jacobian as depth kernels, at four frequencies of the first direction. */
function sampleKernels({ basis, linearisation, anchors: points }: BayesSolution): KernelRow[] {
  const along = [...points.keys()].filter((i) => points[i].direction === points[0].direction);
  const [low, high] = extent(along.map((i) => Math.log(points[i].frequency)));
  const miss = (i: number, target: number) => Math.abs(Math.log(points[i].frequency) - target);
  const chosen = new Set(
    linspace(low, high, 4).map((target) =>
      along.reduce((a, b) => (miss(b, target) < miss(a, target) ? b : a)),
    ),
  );
  return [...chosen].flatMap((i) =>
    basis.splines.slice(0, -1).map(({ centre, support }, j) => {
      // A cubic B-spline's integral is a quarter of its support.
      const [mean, first, second] = [0, 1, 2].map(
        (part) =>
          (4 * linearisation.design[i * basis.size + part * basis.count + j]) / (support[1] - support[0]),
      );
      return {
        direction: points[i].direction,
        frequency: points[i].frequency,
        depth: centre,
        s11: (mean - first) / 2,
        s22: (mean + first) / 2,
        s12: second,
      };
    }),
  );
}

/** The stress profile from all directions and frequencies at once, under a smoothness prior weighed by the data. */
export function invertBayes(
  model: ForwardModel,
  data: Dispersion,
  options: BayesOptions = {},
): StressEstimate {
  requireUsable(data);
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const observations = options.reference
    ? againstReference(model, data, options.reference, warn)
    : withoutReference(data);
  const points = observations.map(({ point }) => point);
  const solution = iterate(model, observations, options);
  const { basis, noise, residuals, sds } = solution;
  const posterior = new Posterior(solution, constantShifts(model, solution, options));
  const profile = basis.profile(posterior.mean);
  const depths = options.depths ?? linspace(0, 2, 101);

  const doubt = warnOfMisfit(solution, options, warn);
  const isStated = points[0].sd !== undefined;
  if (isStated && solution.isReshaped)
    warn(
      'sd_m_s varies from point to point more than the residuals do, as sds from a few repeats would, so the values were pooled',
    );
  if (model.surfaceOnly) {
    warn(
      'this forward model sees only derivatives at the surface, which cannot describe a whole profile; use forward/exact',
    );
    model.velocities(profile, points, warn);
  }
  const resolvedDepth = resolvedDepths(
    solution,
    points.map((point, i) => ({ ...point, velocity: point.velocity - residuals[i] })),
    warn,
  );
  const offsetAt = 3 * basis.count;
  return {
    ...profile,
    method: 'bayes',
    depths,
    rows: depths.map((depth) =>
      estimateRow(depth, profile.at(depth), basis.stressCovariance(posterior.covariance, depth)),
    ),
    hasErrors: true,
    reach: basis.bottom,
    resolvedDepth,
    fit: {
      reducedChiSquare: noise.reducedChiSquare,
      points: points.map(({ direction, frequency, velocity }, i) => ({
        direction,
        frequency,
        velocity,
        sd: sds[i],
        predicted: velocity - residuals[i],
        weight: noise.weights[i],
      })),
    },
    kernels: model.surfaceOnly ? undefined : sampleKernels(solution),
    details: {
      noise: {
        source: isStated ? 'stated' : solution.isReshaped ? 'estimated by frequency' : 'estimated',
        median: median(sds),
        widening: noise.widening,
      },
      offset: {
        value: posterior.mean[offsetAt],
        sd: Math.sqrt(Math.max(0, posterior.covariance[offsetAt * (basis.size + 1)])),
      },
      outliers: listOutliers(solution, observations, warn),
      prior: describePrior(solution, options),
      iterations: solution.iterations,
      converged: solution.converged,
    },
    doubt: model.surfaceOnly ? 'a series model cannot describe a whole profile' : doubt,
    warnings,
    sdAt: (depth) => standardDeviations(basis.stressCovariance(posterior.covariance, depth)),
    draw: (at, count, seed) => posterior.draw(at, count, seed),
  };
}
