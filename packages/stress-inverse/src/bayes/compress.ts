// All the data, reduced to a few dozen independent numbers with unit noise: y = F·unknowns + e.
// Everything after this step costs the same however many points there are.
import type { StressReading } from '@raystress/core';
import { sliceDot, multiplyTransposed } from '@raystress/numerics';
import type { AnchorRow } from './anchors.js';
import { componentParts, type DepthBasis } from './depth-basis.js';

export interface CompressedData {
  readonly rank: number;
  /** F, by rows. */
  readonly design: Float64Array;
  readonly values: Float64Array;
}

/** The rows of the weighted system, transposed, with the right-hand side last. */
function weightedColumns(
  survey: readonly AnchorRow[],
  design: Float64Array,
  readings: readonly StressReading[],
  basis: DepthBasis,
): Float64Array {
  const { size, count } = basis;
  const rows = survey.length + readings.length;
  const columns = new Float64Array((size + 1) * rows);
  survey.forEach(({ weights, value }, r) => {
    for (let k = 0; k < weights.length; k++) {
      const weight = weights[k];
      for (let j = 0; j < size; j++) columns[j * rows + r] += weight * design[(r + k) * size + j];
    }
    columns[size * rows + r] = value;
  });
  readings.forEach(({ depth, component, value, sd }, r) => {
    const { first, values } = basis.stencil(depth);
    componentParts[component].forEach((sign, part) =>
      values.forEach(
        (weight, j) =>
          (columns[(part * count + first + j) * rows + survey.length + r] = (sign * weight) / sd),
      ),
    );
    columns[size * rows + survey.length + r] = value / sd;
  });
  return columns;
}

/** What is left once an unknown at its largest plausible size would move χ² by less than this is dropped. */
const negligibleChiSquare = 0.02;

/** Pivoted Cholesky of the normal equations. `scales` are the largest plausible sizes of the unknowns. */
function factorNormalEquations(normal: Float64Array, scales: readonly number[]): CompressedData {
  const size = scales.length;
  const width = size + 1;
  /** Row j holds column j of F so far. */
  const transposed = new Float64Array(width * size);
  const remaining = scales.map((_, j) => normal[j * width + j]);
  let rank = 0;
  for (; rank < size; rank++) {
    let [pivot, largest] = [-1, negligibleChiSquare];
    for (let j = 0; j < size; j++) {
      const effect = remaining[j] * scales[j] ** 2;
      if (effect > largest && remaining[j] > 1e-13 * normal[j * width + j]) [pivot, largest] = [j, effect];
    }
    if (pivot < 0) break;
    const root = Math.sqrt(remaining[pivot]);
    for (let j = 0; j < width; j++) {
      const entry =
        (normal[pivot * width + j] - sliceDot(transposed, transposed, rank, pivot * size, j * size)) / root;
      transposed[j * size + rank] = entry;
      if (j < size) remaining[j] -= entry * entry;
    }
  }
  return {
    rank,
    design: new Float64Array(rank * size).map(
      (_, at) => transposed[(at % size) * size + Math.floor(at / size)],
    ),
    values: transposed.slice(size * size, size * size + rank),
  };
}

/** `design` has one row for each anchor. */
export function compress(
  survey: readonly AnchorRow[],
  design: Float64Array,
  readings: readonly StressReading[],
  basis: DepthBasis,
  offsetSd: number,
): CompressedData {
  const columns = weightedColumns(survey, design, readings, basis);
  const scales = [500, 250, 250].flatMap((largest) => basis.splines.map(() => largest));
  return factorNormalEquations(multiplyTransposed(columns, columns, survey.length + readings.length, true), [
    ...scales,
    offsetSd,
  ]);
}
