import { ComputationError } from '@raystress/core';
import { dot, sum } from '@raystress/numerics';
import { choleskyInPlace, solveLowerInPlace, solveUpperInPlace } from '@raystress/numerics/internal';

export interface LinearFit {
  readonly mean: readonly number[];
  /** How many of the unknowns the data determine. */
  readonly determined: number;
  /** The covariance of two combinations of the unknowns. */
  covariance(a: readonly number[], b: readonly number[]): number;
}

/** The posterior of standard normal unknowns z, given data = Σ z·columns with noise of unit variance. */
export function linearFit(columns: readonly (readonly number[])[], data: readonly number[]): LinearFit {
  const factor = Float64Array.from(
    columns.flatMap((a, i) => columns.map((b, j) => dot(a, b) + Number(i === j))),
  );
  if (!choleskyInPlace(factor, columns.length))
    throw new ComputationError('the fit of the constants is singular; narrow constantsSd');
  const whiten = (vector: readonly number[]) => solveLowerInPlace(factor, Float64Array.from(vector));
  const covariance: LinearFit['covariance'] = (a, b) => dot([...whiten(a)], [...whiten(b)]);
  const units = columns.map((_, i) => columns.map((__, j) => Number(i === j)));
  return {
    mean: [...solveUpperInPlace(factor, whiten(columns.map((column) => dot(column, data))))],
    determined: sum(units.map((unit) => 1 - covariance(unit, unit))),
    covariance,
  };
}

/** `base` + Σ weights·columns. */
export function combined(
  base: readonly number[],
  columns: readonly (readonly number[])[],
  weights: readonly number[],
): number[] {
  return base.map((value, i) => columns.reduce((total, column, j) => total + weights[j] * column[i], value));
}
