// A reference survey generalises the paper's Δv0 to whole curves. Whatever the model misses in a known state
// (texture, cold work, the instrument's bias) is measured there, and taken out of the data.
import {
  axisOf,
  InputError,
  type Dispersion,
  type DispersionPoint,
  type ForwardModel,
  type StressProfile,
  type SkimmingPoint,
} from '@raystress/core';
import { formatList, percent, type Findings, skimmingOf } from '@raystress/core/internal';
import { distinct, groupBy, sum } from '@raystress/numerics';
import { intervalIndex } from '@raystress/numerics/internal';
import {
  distanceErrorsOf,
  type DistanceError,
  type Observation,
  isSkimming,
  pointName,
} from './observation.js';
import { pathKey } from './anchors.js';
import { faintness } from './stations.js';

interface Reference {
  readonly data: Dispersion;
  readonly profile: StressProfile;
}

/** One reference frequency or path, with its repeats averaged. `uses` is its total weight in the observations. */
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

/** One point's share of the reference. */
type Parts = readonly { readonly node: BiasNode; readonly weight: number }[];

function nodeOf(
  repeats: readonly DispersionPoint[],
  modelled: (repeat: number) => number,
  sdOf: (point: DispersionPoint) => number,
): BiasNode {
  const variance = 1 / sum(repeats.map((point) => sdOf(point) ** -2));
  const average = (of: (point: DispersionPoint, repeat: number) => number) =>
    variance * sum(repeats.map((point, repeat) => of(point, repeat) / sdOf(point) ** 2));
  return {
    variance,
    velocity: average(({ velocity }) => velocity),
    bias: average(({ velocity }, repeat) => velocity - modelled(repeat)),
    redundancy: average(({ redundancy = 1 }) => redundancy),
    distanceErrors: repeats.flatMap((point) =>
      scaled(distanceErrorsOf(point, 'reference'), variance / sdOf(point) ** 2),
    ),
    uses: 0,
  };
}

function referenceSds(
  own: readonly DispersionPoint[],
  reference: readonly DispersionPoint[],
  findings: Findings,
) {
  const stated = own[0].sd !== undefined;
  if (stated && reference.some(({ sd }) => sd === undefined))
    findings.warn(
      'reference',
      `the reference survey has no sd_m_s${isSkimming(own[0]) ? ' for its skimming points' : ''}, so its noise shows only in χ²`,
    );
  return ({ sd }: DispersionPoint) => (stated ? (sd ?? 1e-3) : 1);
}

/** A Rayleigh point meets the reference along the same axis, at its frequency or between the two nearest. */
function matchRayleigh(
  model: ForwardModel,
  own: readonly DispersionPoint[],
  { data: { points }, profile }: Reference,
  findings: Findings,
): Parts[] {
  if (own.length === 0 || points.length === 0) return own.map(() => []);
  const sdOf = referenceSds(own, points, findings);
  const modelled = model.velocities(profile, points);
  const curves = new Map(
    [...groupBy(points.keys(), (i) => axisOf(points[i].direction))].map(([axis, indices]) => {
      const byFrequency = groupBy(indices, (i) => points[i].frequency);
      const frequencies = distinct(byFrequency.keys());
      const nodes = frequencies.map((frequency) => {
        const repeats = byFrequency.get(frequency) ?? [];
        return nodeOf(
          repeats.map((i) => points[i]),
          (repeat) => modelled[repeats[repeat]],
          sdOf,
        );
      });
      return [axis, { frequencies, nodes }];
    }),
  );
  return own.map(({ direction, frequency }) => {
    const { frequencies = [], nodes = [] } = curves.get(axisOf(direction)) ?? {};
    if (!(
      frequency > frequencies[0] * (1 - 1e-6) && frequency < frequencies[frequencies.length - 1] * (1 + 1e-6)
    ))
      return [];
    const below = intervalIndex(frequencies, frequency);
    const above = Math.min(below + 1, frequencies.length - 1);
    const share =
      above === below
        ? 0
        : Math.log(frequency / frequencies[below]) / Math.log(frequencies[above] / frequencies[below]);
    return [
      { node: nodes[below], weight: 1 - share },
      { node: nodes[above], weight: share },
    ];
  });
}

/** Two skimming paths sense the same, if their frequencies and distances differ by less than these shares. */
const samePath = { frequency: 0.02, distance: 0.15 };

/** A skimming point meets the nearest path of the reference along the same axis. */
function matchSkimming(
  model: ForwardModel,
  own: readonly SkimmingPoint[],
  { data: { skimming = [] }, profile }: Reference,
  findings: Findings,
): Parts[] {
  if (own.length === 0 || skimming.length === 0) return own.map(() => []);
  const sdOf = referenceSds(own, skimming, findings);
  const paths = [...groupBy(skimming, pathKey).values()];
  const { velocities, amplitudes } = skimmingOf(model).arrivals(
    profile,
    paths.map(([first]) => first),
  );
  const known = paths.map((repeats, p) => ({
    path: repeats[0],
    node: nodeOf(
      repeats,
      () => velocities[p],
      (point) => faintness(amplitudes[p]) * sdOf(point),
    ),
  }));
  const byAxis = groupBy(known, ({ path }) => axisOf(path.direction));
  return own.map((point) =>
    (byAxis.get(axisOf(point.direction)) ?? [])
      .map(({ path, node }) => {
        const gap = (field: 'frequency' | 'from' | 'to') => Math.abs(Math.log(path[field] / point[field]));
        return {
          node,
          weight: 1,
          miss: Math.max(
            gap('frequency') / samePath.frequency,
            Math.max(gap('from'), gap('to')) / samePath.distance,
          ),
        };
      })
      .filter(({ miss }) => miss < 1)
      .sort((a, b) => a.miss - b.miss)
      .slice(0, 1),
  );
}

/** Pairs each point with the reference, and leaves out those that it does not cover. */
export function againstReference(
  model: ForwardModel,
  { points, skimming = [] }: Dispersion,
  reference: Reference,
  findings: Findings,
): Observation[] {
  const found = [
    ...matchRayleigh(model, points, reference, findings),
    ...matchSkimming(model, skimming, reference, findings),
  ];
  const matches = [...points, ...skimming].map((point, i) => ({ point, parts: found[i] }));
  for (const { node, weight } of found.flat()) node.uses += weight;

  const unmatched = matches.filter(({ parts }) => parts.length === 0).map(({ point }) => pointName(point));
  const pathsMissed = found.slice(points.length).some(({ length }) => length === 0);
  const pathsNeeded = reference.data.skimming?.length
    ? `A skimming point needs one on its axis, within ${percent(samePath.frequency)} in frequency and ${percent(samePath.distance)} in both distances`
    : 'It has no skimming points';
  const why = pathsMissed ? `. ${pathsNeeded}` : '';
  if (unmatched.length === matches.length)
    throw new InputError(
      `the reference survey covers none of the data: it needs the same waves, directions and range of frequencies${why}`,
    );
  if (unmatched.length > 0)
    findings.warn(
      'reference',
      `left out ${unmatched.length} points that the reference survey does not cover: ${formatList(unmatched, 4)}${why}`,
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
