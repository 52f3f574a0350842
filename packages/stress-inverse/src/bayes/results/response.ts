// The estimate on other data: the change is taken out of the reduced data, and the prior's settings are weighed anew.
import type { ChangedEstimate, Probe, SurveyResponse } from '@raystress/core';
import { extent } from '@raystress/numerics';
import { addScaled, logNormalCdf, sliceDot } from '@raystress/numerics/internal';
import type { SurveyProblem } from '../problem.js';
import type { Solution } from '../solver/iterate.js';
import { settingsAround } from '../solver/fit.js';
import { PriorMixture } from '../solver/mixture.js';
import type { Stencil } from '../unknowns/depth-basis.js';
import { partOf } from '../unknowns/layout.js';

interface Tail {
  readonly weight: number;
  readonly offset: number;
  readonly sd: number;
}

function weightBeyond(distance: number, tails: readonly Tail[]): number {
  let total = 0;
  for (const { weight, offset, sd } of tails)
    total += weight * Math.exp(logNormalCdf((offset - distance) / sd));
  return total;
}

/** Under each component of the prior, a probe is Gaussian. */
function tailOf(
  weights: Float64Array,
  probeUnder: (component: number) => { mean: number; sd: number },
  probability: number,
  side: number,
): number {
  const found = [];
  let [total, moment] = [0, 0];
  for (let h = 0; h < weights.length; h++) {
    if (weights[h] < probability / 100) continue;
    const { mean, sd } = probeUnder(h);
    found.push({ weight: weights[h], mean, sd });
    total += weights[h];
    moment += weights[h] * mean;
  }
  const likely = found.map(({ weight, mean, sd }): Tail => ({
    weight,
    offset: side * (mean - moment / total),
    sd,
  }));
  let [near, far] = [0, Math.max(...likely.map(({ offset, sd }) => offset + 4 * sd))];
  for (let step = 0; step < 8; step++) {
    const middle = (near + far) / 2;
    if (weightBeyond(middle, likely) > probability) near = middle;
    else far = middle;
  }
  return far;
}

export function surveyResponse({ survey, model }: SurveyProblem, solution: Solution): SurveyResponse {
  const {
    values,
    layout,
    system: { anchors },
  } = solution;
  const mixture = new PriorMixture(solution.mixture.reduction, settingsAround(solution));
  // A search asks for the same depths and the same probe hundreds of times.
  const stencils = new Map<number, Stencil>();
  let last: { probe: Probe; weights: Float64Array; known: ReturnType<PriorMixture['follow']>[] } | undefined;
  const follow = (probe: Probe, h: number) => {
    if (last?.probe !== probe)
      last = { probe, weights: partOf(layout.weightsOf(probe), layout.mean), known: [] };
    return (last.known[h] ??= mixture.follow(last.weights, mixture.component(h)));
  };
  const stencilAt = (depth: number) => {
    let stencil = stencils.get(depth);
    if (!stencil) stencils.set(depth, (stencil = layout.basis.stencil(depth)));
    return stencil;
  };
  const curvatureSensitivity =
    anchors.points.length > 0 ? model.curvatureSensitivity?.bind(model) : undefined;
  const { skimming } = survey;
  return {
    ...survey,
    points: anchors.points,
    ...(skimming && { skimming: { ...skimming, paths: anchors.paths } }),
    frequencies: extent(
      (skimming && survey.points.length === 0 ? skimming.paths : survey.points).map(
        ({ frequency }) => frequency,
      ),
    ),
    curvature:
      curvatureSensitivity &&
      (() => {
        const { along, across } = curvatureSensitivity(anchors.points);
        return along.map((slope, a) => slope + across[a]);
      }),
    less(pattern) {
      const change = mixture.reduction.reduce(anchors.spread(pattern)).values;
      const weighed = mixture.along(values, change);
      return (amount): ChangedEstimate => {
        const { mean, joint } = weighed(amount);
        return {
          at: (depth) => layout.stressAt(mean, stencilAt(depth)),
          tail(probe, probability, side) {
            const moved = addScaled(values.slice(), change, -amount);
            const probeUnder = (h: number) => {
              const { sd, gain } = follow(probe, h);
              return { sd, mean: sliceDot(gain, moved) };
            };
            return tailOf(joint, probeUnder, probability, side);
          },
        };
      };
    },
  };
}
