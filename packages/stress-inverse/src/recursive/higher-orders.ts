// Section 4.2 of the paper: vm is affine in the coefficients of depthᵐ and blind to higher ones (Theorem 3.1),
// so each order is one linear system.
import {
  polynomialProfile,
  type DirectionSeries,
  type SeriesModel,
  type StressComponent,
} from '@raystress/core';
import { dot } from '@raystress/numerics';
import { leastSquaresOperator } from '@raystress/numerics/internal';
import { Matrix } from 'ml-matrix';
import { requireSeparable } from './separability.js';
import { stressOf } from './surface-stress.js';

export interface Solution {
  /** By power of depth, then by component. */
  readonly terms: number[][];
  /** For each power, the derivatives of its terms (rows) in the data (columns). */
  readonly gains: Matrix[];
}

export interface GroupMember extends DirectionSeries {
  /** The column of its v0 among the data; v1 … vn follow. */
  readonly column: number;
}

/** Extends a solution at the surface to `order`, from the directions of one group. */
export function solveHigherOrders(
  model: SeriesModel,
  members: readonly GroupMember[],
  components: readonly StressComponent[],
  surface: Solution,
  order: number,
): Solution {
  const terms = [...surface.terms];
  const gains = [...surface.gains];
  const directions = members.map(({ direction }) => direction);
  const profile = () => polynomialProfile(terms.map((values) => stressOf(components, values)));
  const slopesTo = (m: number) =>
    directions.map((direction) => model.slopes(profile(), direction, m, components));
  /** How vm of each direction changes with the terms of depthʲ. */
  const block = (slopes: number[][][][], j: number, m: number) =>
    slopes.map((ofDirection) => ofDirection[j].map((row) => row[m]));

  const leading = slopesTo(order);
  const operators: number[][][] = [];
  for (let m = 1; m <= order; m++) {
    const design = block(leading, m, m);
    requireSeparable(design, directions, components, m);
    const sds = members.map(({ covariance }) => Math.sqrt(covariance?.[m][m] ?? 0));
    operators[m] = leastSquaresOperator(design, sds.every((sd) => sd > 0) ? sds : undefined);
    const unexplained = members.map(
      ({ direction, coefficients }) => coefficients[m] - model.coefficients(profile(), direction, m)[m],
    );
    terms.push(operators[m].map((row) => dot(row, unexplained)));
  }

  // An error in the data reaches order m directly, and through every lower order.
  const atSolution = slopesTo(order);
  for (let m = 1; m <= order; m++) {
    const change = new Matrix(members.length, gains[0].columns);
    members.forEach(({ column }, i) => change.set(i, column + m, 1));
    for (let j = 0; j < m; j++) change.sub(new Matrix(block(atSolution, j, m)).mmul(gains[j]));
    gains.push(new Matrix(operators[m]).mmul(change));
  }
  return { terms, gains };
}
