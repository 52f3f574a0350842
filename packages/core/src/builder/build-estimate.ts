import { distinct, linspace } from '@raystress/numerics';
import { estimateRow, standardDeviations } from '../bands.js';
import { InputError, withContext } from '../errors.js';
import type { StressEstimate } from '../ports/estimate.js';
import { warningsAmong } from '../ports/finding.js';
import { misfitFindings } from './data-fit.js';
import { checkGrounds, type EstimateGrounds } from './grounds.js';
import { checkedDepths, type Covariance, type NodeStresses } from './node-values.js';
import { covarianceAt, piecewiseLinearProfile, placeAmong, stressAt } from './piecewise-linear.js';
import { resolvedDepthOf } from './resolution.js';
import { gaussian, sampled, type Uncertainty } from './uncertainty.js';

export type { EstimateGrounds };

interface Spread {
  readonly mean?: NodeStresses;
  readonly covariance?: Covariance;
  /** Whole profiles of equal weight, such as a Markov chain's, in place of `mean` and `covariance`. */
  readonly draws?: readonly NodeStresses[];
}

export interface EstimateParts extends Spread, EstimateGrounds {
  /** The inversion's name in results. */
  readonly method: string;
  /** Ascending from 0, mm. The stress is linear between them, and the last is the estimate's `reach`. */
  readonly depths: ArrayLike<number>;
}

/** Principal stresses are not linear between depths, so a coarse estimate gets about this many rows. */
const fewestRows = 60;

function uncertaintyOf(depths: readonly number[], { mean, covariance, draws }: Spread): Uncertainty {
  if (draws && !mean && !covariance) return sampled(depths, draws);
  if (!draws && mean && covariance) return gaussian(depths, mean, covariance);
  throw new InputError('give either mean and covariance, or draws');
}

function rowDepths(nodes: readonly number[]): number[] {
  const steps = Math.ceil(fewestRows / nodes.length);
  const between = nodes.slice(1).flatMap((end, i) => linspace(nodes[i], end, steps + 1).slice(1, -1));
  return distinct([...nodes, ...between]);
}

function assemble({
  method,
  depths: given,
  mean,
  covariance,
  draws,
  ...grounds
}: EstimateParts): StressEstimate {
  if (typeof method !== 'string' || method === '') throw new InputError('method must name the inversion');
  checkGrounds(grounds, ['method', 'depths', 'mean', 'covariance', 'draws']);
  const nodes = checkedDepths(given);
  const uncertainty = uncertaintyOf(nodes, { mean, covariance, draws });
  const profile = piecewiseLinearProfile(nodes, uncertainty.mean);
  const localCovariance = (depth: number) => covarianceAt(uncertainty.covariance, placeAmong(nodes, depth));
  const sampler = (depths: readonly number[]) => {
    const places = depths.map((depth) => placeAmong(nodes, depth));
    return (values: Float64Array) => places.map((place) => stressAt(values, place));
  };
  const { resolution, resolvedDepth, fit, details = {}, findings: own = [] } = grounds;
  const findings = [
    ...own,
    ...(fit && !own.some(({ kind }) => kind === 'misfit') ? misfitFindings(fit) : []),
  ];
  const [depths, reach] = [rowDepths(nodes), profile.constantBelow];
  return {
    ...grounds,
    ...profile,
    method,
    depths,
    reach,
    rows: depths.map((depth) => estimateRow(depth, profile.at(depth), localCovariance(depth))),
    hasErrors: uncertainty.covariance.some((entry) => entry > 0),
    resolvedDepth: resolvedDepth ?? (resolution && resolvedDepthOf(resolution, reach)),
    details,
    findings,
    warnings: warningsAmong(findings),
    doubt: findings.find(({ withholds }) => withholds)?.withholds,
    sdAt: (depth) => standardDeviations(localCovariance(depth)),
    errorModes: (at) => uncertainty.modes().map(sampler(at)),
    *draw(at, count, seed) {
      const stressesOf = sampler(at);
      for (const values of uncertainty.draw(count, seed)) yield stressesOf(values);
    },
  };
}

/**
 * A whole estimate from a mean and a covariance, or from draws. It adds only what follows from its parts: `resolvedDepth`
 * from `resolution`, `warnings` and `doubt` from `findings`, and a finding of misfit from `fit` where there is none.
 */
export function buildEstimate(parts: EstimateParts): StressEstimate {
  try {
    return assemble(parts);
  } catch (error) {
    throw error instanceof InputError ? withContext('cannot build the estimate: ', error) : error;
  }
}
