// What the data say under one setting and one sizing, were no amplitude one-sided. With G = K·Fᵀ·L⁻ᵀ, a change of the
// amplitudes moves all the unknowns by M = (−G·T, I), and
//     mean = G·s + M·A⁻¹·Tᵀs,   covariance = K − G·Gᵀ + M·A⁻¹·Mᵀ.
import { mark, release, reserve, zeros } from '../../numerics/wasm/arena';
import { Doubles } from '../../numerics/wasm/pointers';
import { addMatrixVector, multiplyTransposed } from '../../numerics/wasm/products';
import { solveLower, solveUpper } from '../../numerics/wasm/triangles';
import { addScaled, dot } from '../../numerics/wasm/vectors';
import { Projection, rank, Setting, size } from './settings';
import { amplitudeCount, amplitudeStart, collect, rootOf, sizingLength } from './sizings';

function addGain(gains: Doubles, projection: Projection, variance: f64): void {
  addScaled(gains.from(projection.start * rank), projection.gain, variance, projection.length * rank);
}

/** Leaves C⁻¹·Tᵀ·values under sizing z, and returns its square. */
function standardised(setting: Setting, z: i32, values: Doubles, out: Doubles): f64 {
  collect(setting.patterns, values, rank, out);
  solveLower(rootOf(setting.sizings.from(z * sizingLength)), amplitudeCount, out);
  return dot(out, out, amplitudeCount);
}

/** It overwrites `values`, adds to `mean`, and turns `covariance` from K into the posterior's. */
export function posterior(
  setting: Setting,
  z: i32,
  values: Doubles,
  mean: Doubles,
  covariance: Doubles,
): void {
  const marked = mark();
  const gains = zeros(size * rank);
  addGain(gains, setting.mean, setting.meanVariance);
  addGain(gains, setting.deviatoric, setting.deviatoricVariance);
  for (let j = 0; j < amplitudeStart; j++) solveLower(setting.root, rank, gains.from(j * rank));
  solveLower(setting.root, rank, values);
  addMatrixVector(gains, size, values, rank, mean);
  const product = reserve(size * size);
  multiplyTransposed(gains, size, gains, size, rank, true, product);
  addScaled(covariance, product, -1, size * size);

  if (amplitudeCount > 0) {
    // −M·C⁻ᵀ, by rows.
    const moves = reserve(size * amplitudeCount);
    multiplyTransposed(gains, size, setting.patterns, amplitudeCount, rank, false, moves);
    for (let k = 0; k < amplitudeCount; k++) moves[(amplitudeStart + k) * amplitudeCount + k] = -1;
    const root = rootOf(setting.sizings.from(z * sizingLength));
    for (let j = 0; j < size; j++) solveLower(root, amplitudeCount, moves.from(j * amplitudeCount));
    const u = reserve(amplitudeCount);
    standardised(setting, z, values, u);
    for (let k = 0; k < amplitudeCount; k++) u[k] = -u[k];
    addMatrixVector(moves, size, u, amplitudeCount, mean);
    multiplyTransposed(moves, size, moves, size, amplitudeCount, true, product);
    addScaled(covariance, product, 1, size * size);
  }
  release(marked);
}

/** For a weighted sum of the mean stress: leaves the row that gives its mean from y, and returns the variance explained. */
export function follow(setting: Setting, z: i32, weights: Doubles, row: Doubles): f64 {
  const marked = mark();
  row.clear(rank);
  for (let j = 0; j < setting.mean.length; j++)
    if (weights[j] !== 0)
      addScaled(row, setting.mean.gain.from(j * rank), setting.meanVariance * weights[j], rank);
  solveLower(setting.root, rank, row);
  const u = reserve(amplitudeCount);
  const explained = dot(row, row, rank) - standardised(setting, z, row, u);
  solveUpper(rootOf(setting.sizings.from(z * sizingLength)), amplitudeCount, u);
  for (let k = 0; k < amplitudeCount; k++) addScaled(row, setting.patterns.from(k * rank), -u[k], rank);
  solveUpper(setting.root, rank, row);
  release(marked);
  return explained;
}

/** tr (S + U·D·Uᵀ)⁻¹. */
export function traceOfInverse(setting: Setting, z: i32): f64 {
  const marked = mark();
  const column = reserve(rank);
  const u = reserve(amplitudeCount);
  let trace = 0.0;
  for (let i = 0; i < rank; i++) {
    column.clear(rank);
    column[i] = 1;
    solveLower(setting.root, rank, column);
    trace += dot(column, column, rank) - standardised(setting, z, column, u);
  }
  release(marked);
  return trace;
}
