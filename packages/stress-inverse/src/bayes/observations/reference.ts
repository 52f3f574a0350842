// A reference survey generalises the paper's Δv0 to whole curves. Whatever the model misses in a known state
// (texture, cold work, the instrument's bias) is measured there, and taken out of the data.
import {
  axisOf,
  InputError,
  type Dispersion,
  type DispersionPoint,
  type ForwardModel,
  type StressProfile,
} from '@raystress/core';
import { formatList, type Findings } from '@raystress/core/internal';
import { distinct, groupBy, sum } from '@raystress/numerics';
import { intervalIndex } from '@raystress/numerics/internal';
import { distanceErrorsOf, type DistanceError, type Observation } from './observation.js';

/** One reference frequency, with its repeats averaged. `uses` is its total weight in the observations. */
interface BiasNode {
  readonly bias: number;
  readonly velocity: number;
  readonly variance: number;
  readonly redundancy: number;
  readonly distanceErrors: readonly DistanceError[];
  uses: number;
}

const scaled = (errors: readonly DistanceError[], factor: number) =>
  errors.map(([line, size]): DistanceError => [line, factor * size]);

function biasCurves(
  model: ForwardModel,
  { points }: Dispersion,
  profile: StressProfile,
  sdOf: (point: DispersionPoint) => number,
) {
  const modelled = model.velocities(profile, points);
  const byAxis = groupBy(points.keys(), (i) => axisOf(points[i].direction));
  return new Map(
    [...byAxis].map(([axis, indices]) => {
      const byFrequency = groupBy(indices, (i) => points[i].frequency);
      const frequencies = distinct(byFrequency.keys());
      const nodes = frequencies.map((frequency): BiasNode => {
        const repeats = byFrequency.get(frequency) ?? [];
        const variance = 1 / sum(repeats.map((i) => sdOf(points[i]) ** -2));
        return {
          variance,
          velocity: variance * sum(repeats.map((i) => points[i].velocity / sdOf(points[i]) ** 2)),
          bias: variance * sum(repeats.map((i) => (points[i].velocity - modelled[i]) / sdOf(points[i]) ** 2)),
          redundancy: variance * sum(repeats.map((i) => (points[i].redundancy ?? 1) / sdOf(points[i]) ** 2)),
          distanceErrors: repeats.flatMap((i) =>
            scaled(distanceErrorsOf(points[i], 'reference'), variance / sdOf(points[i]) ** 2),
          ),
          uses: 0,
        };
      });
      return [axis, { frequencies, nodes }];
    }),
  );
}

/** Pairs each point with the reference along the same axis, at its frequency or between the two nearest. */
export function againstReference(
  model: ForwardModel,
  data: Dispersion,
  reference: { readonly data: Dispersion; readonly profile: StressProfile },
  findings: Findings,
): Observation[] {
  const stated = data.points[0].sd !== undefined;
  if (stated && reference.data.points.some(({ sd }) => sd === undefined))
    findings.warn('reference', 'the reference survey has no sd_m_s, so its noise shows only in χ²');
  const curves = biasCurves(model, reference.data, reference.profile, ({ sd }) =>
    stated ? (sd ?? 1e-3) : 1,
  );
  const matches = data.points.map((point) => {
    const { frequencies = [], nodes = [] } = curves.get(axisOf(point.direction)) ?? {};
    const frequency = point.frequency;
    if (!(
      frequency > frequencies[0] * (1 - 1e-6) && frequency < frequencies[frequencies.length - 1] * (1 + 1e-6)
    ))
      return { point, parts: [] };
    const below = intervalIndex(frequencies, frequency);
    const above = Math.min(below + 1, frequencies.length - 1);
    const share =
      above === below
        ? 0
        : Math.log(frequency / frequencies[below]) / Math.log(frequencies[above] / frequencies[below]);
    const parts = [
      { node: nodes[below], weight: 1 - share },
      { node: nodes[above], weight: share },
    ];
    for (const { node, weight } of parts) node.uses += weight;
    return { point, parts };
  });

  const unmatched = matches
    .filter(({ parts }) => parts.length === 0)
    .map(({ point }) => `${point.frequency} MHz at ${point.direction}°`);
  if (unmatched.length === matches.length)
    throw new InputError(
      'the reference survey covers none of the data: it needs the same directions and range of frequencies',
    );
  if (unmatched.length > 0)
    findings.warn(
      'reference',
      `left out ${unmatched.length} points that the reference survey does not cover: ${formatList(unmatched, 4)}`,
    );
  return matches
    .filter(({ parts }) => parts.length > 0)
    .map(({ point, parts }) => {
      // A reference point that serves n observations gives each n times its variance, so that it counts once in all.
      const shared = sum(parts.map(({ node, weight }) => weight * node.uses * node.variance));
      const own = (point.sd ?? 1) ** 2;
      const counted = sum(
        parts.map(({ node, weight }) => weight * node.uses * node.variance * node.redundancy),
      );
      const total = own * (point.redundancy ?? 1) + counted;
      return {
        point,
        bias: sum(parts.map(({ node, weight }) => weight * node.bias)),
        before: sum(parts.map(({ node, weight }) => weight * node.velocity)),
        sd: Math.sqrt(own + shared),
        redundancy: total / (own + shared),
        distanceErrors: [
          ...distanceErrorsOf(point),
          ...parts.flatMap(({ node, weight }) => scaled(node.distanceErrors, -weight)),
        ],
        referenceShare: counted / total,
      };
    });
}
