import {
  axisOf,
  InputError,
  stressFree,
  type DirectionSeries,
  type DispersionSeries,
  type SeriesModel,
  type StressComponent,
  type StressProfile,
  type SurfaceFit,
} from '@raystress/core';
import { formatList } from '@raystress/core/internal';
import { mean } from '@raystress/numerics';
import { Matrix } from 'ml-matrix';
import { solveHigherOrders, type GroupMember } from './higher-orders.js';
import { fitSurfaceStress } from './surface-stress.js';

/** The same part in a known state. The fit is then to Δv0, so that a bias common to both cancels. */
export interface Baseline {
  readonly series: DispersionSeries;
  readonly profile: StressProfile;
}

export interface RecursiveSolution {
  /** By power of depth, then by component: for each group, and their average. */
  readonly groupTerms: number[][][];
  readonly terms: number[][];
  /** Of the flattened `terms`. */
  readonly covariance: Matrix;
  readonly surfaceFit: SurfaceFit;
}

function findDirection<T extends DirectionSeries>(rows: readonly T[], direction: number, owner: string): T {
  const row =
    rows.find((r) => r.direction === direction) ??
    rows.find((r) => axisOf(r.direction) === axisOf(direction));
  if (row) return row;
  throw new InputError(
    `${owner} has no direction ${direction}°; it has ${formatList(
      rows.map((r) => r.direction),
      20,
    )}`,
  );
}

/** The data are v0 … vn of each direction, then the baseline's v0 in each of its directions. */
function dataCovariance(
  members: readonly GroupMember[],
  order: number,
  baseline: readonly DirectionSeries[],
): Matrix {
  const size = members.length * (order + 1) + baseline.length;
  const matrix = new Matrix(size, size);
  for (const { covariance, column } of members)
    if (covariance)
      matrix.setSubMatrix(
        covariance.map((row) => [...row]),
        column,
        column,
      );
  baseline.forEach(({ covariance }, i) =>
    matrix.set(size - baseline.length + i, size - baseline.length + i, covariance?.[0][0] ?? 0),
  );
  return matrix;
}

export async function solveRecursively(
  model: SeriesModel,
  { order, directions }: DispersionSeries,
  components: readonly StressComponent[],
  groups: readonly (readonly number[])[] | undefined,
  baseline: Baseline | undefined,
): Promise<RecursiveSolution> {
  if (directions.length > 360)
    throw new InputError(`the series has ${directions.length} directions, and the limit is 360`);
  const members = directions.map((row, i) => ({ ...row, column: i * (order + 1) }));
  const groupMembers = groups?.map((group) =>
    group.map((direction) => findDirection(members, direction, 'the series')),
  ) ?? [members];
  const baselineRows = baseline?.series.directions ?? [];
  const covariance = dataCovariance(members, order, baselineRows);

  const changes = members.map(({ direction, coefficients, covariance: own }) => {
    const modelled = model.coefficients(baseline?.profile ?? stressFree, direction, 0)[0];
    const earlier = baseline && findDirection(baselineRows, direction, 'the baseline');
    const variance = (own?.[0][0] ?? 0) + (earlier?.covariance?.[0][0] ?? 0);
    return {
      direction,
      modelled,
      earlier,
      measured: coefficients[0] - (earlier?.coefficients[0] ?? modelled),
      sd: Math.sqrt(variance),
    };
  });
  const weighted = changes.every(({ sd }) => sd > 0);
  const surface = await fitSurfaceStress(
    model,
    changes.map(({ direction, modelled, measured, sd }) => ({
      direction,
      velocity: modelled + measured,
      sd: weighted ? sd : 1,
    })),
    components,
  );
  const selection = new Matrix(members.length, covariance.rows);
  changes.forEach(({ earlier }, i) => {
    selection.set(i, members[i].column, 1);
    if (earlier) selection.set(i, members.length * (order + 1) + baselineRows.indexOf(earlier), -1);
  });
  const start = { terms: [surface.values], gains: [new Matrix(surface.gain).mmul(selection)] };

  const solutions = groupMembers.map((group) => solveHigherOrders(model, group, components, start, order));
  const gain = solutions
    .map(({ gains }) => new Matrix(gains.flatMap((rows) => rows.to2DArray())))
    .reduce((total, next) => total.add(next))
    .div(solutions.length);
  const groupTerms = solutions.map(({ terms }) => terms);
  return {
    groupTerms,
    terms: averageGroups(groupTerms),
    covariance: gain.mmul(covariance).mmul(gain.transpose()),
    surfaceFit: {
      against: baseline ? 'baseline' : 'stress-free',
      directions: changes.map(({ direction, modelled, measured, sd }, i) => ({
        direction,
        measured,
        sd: weighted ? sd : undefined,
        fitted: surface.velocities[i] - modelled,
      })),
    },
  };
}

function averageGroups(groupTerms: readonly number[][][]): number[][] {
  return groupTerms[0].map((values, m) => values.map((_, c) => mean(groupTerms.map((terms) => terms[m][c]))));
}
