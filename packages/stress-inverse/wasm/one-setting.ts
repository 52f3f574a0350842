// What the data say under one setting, were no amplitude one-sided:
//     mean = K·Fᵀ·S⁻¹·y,   covariance = K − K·Fᵀ·S⁻¹·F·K.
import { mark, release, reserve, zeros } from '../../numerics/wasm/arena';
import { Doubles } from '../../numerics/wasm/pointers';
import { addMatrixVector, multiplyTransposed } from '../../numerics/wasm/products';
import { solveLower, solveUpper } from '../../numerics/wasm/triangles';
import { addScaled, dot } from '../../numerics/wasm/vectors';
import { oneSided, Projection, rank, Setting, size } from './settings';

function addGain(gains: Doubles, projection: Projection, variance: f64): void {
  addScaled(gains.from(projection.start * rank), projection.gain, variance, projection.length * rank);
}

/** It overwrites `values`, adds to `mean`, and takes what the data explain from `covariance`. */
export function posterior(setting: Setting, values: Doubles, mean: Doubles, covariance: Doubles): void {
  const marked = mark();
  const gains = zeros(size * rank);
  addGain(gains, setting.mean, setting.meanVariance);
  addGain(gains, setting.deviatoric, setting.deviatoricVariance);
  addGain(gains, oneSided, 1);
  for (let j = 0; j < size; j++) solveLower(setting.root, rank, gains.from(j * rank));
  solveLower(setting.root, rank, values);
  addMatrixVector(gains, size, values, rank, mean);
  const explained = reserve(size * size);
  multiplyTransposed(gains, size, gains, size, rank, true, explained);
  addScaled(covariance, explained, -1, size * size);
  release(marked);
}

/** For a weighted sum of the mean stress: leaves the row that gives its mean from y, and returns the variance explained. */
export function follow(setting: Setting, weights: Doubles, row: Doubles): f64 {
  row.clear(rank);
  for (let j = 0; j < setting.mean.length; j++)
    if (weights[j] !== 0)
      addScaled(row, setting.mean.gain.from(j * rank), setting.meanVariance * weights[j], rank);
  solveLower(setting.root, rank, row);
  const explained = dot(row, row, rank);
  solveUpper(setting.root, rank, row);
  return explained;
}

/** tr S⁻¹. */
export function traceOfInverse(setting: Setting): f64 {
  const marked = mark();
  const column = reserve(rank);
  let trace = 0.0;
  for (let i = 0; i < rank; i++) {
    column.clear(rank);
    column[i] = 1;
    solveLower(setting.root, rank, column);
    trace += dot(column, column, rank);
  }
  release(marked);
  return trace;
}
