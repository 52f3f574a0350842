// All the data, reduced to a few dozen independent numbers with unit noise: y = F·unknowns + e.
// Everything after this step costs the same however many points there are.
import { axisOf, type StressReading, type SurveyPoint } from '@raystress/core';
import { sliceDot, groupBy, multiplyTransposed } from '@raystress/numerics';
import { componentParts, type DepthBasis } from './depth-basis.js';
import type { Linearisation } from './linearise.js';

export interface CompressedData {
  readonly rank: number;
  /** F, by rows. */
  readonly design: Float64Array;
  readonly values: Float64Array;
}

/** The indices of points along one axis whose frequencies lie within `width` in ln f. */
export function frequencyBins(points: readonly SurveyPoint[], width: number): number[][] {
  const axes = [...groupBy(points.keys(), (i) => axisOf(points[i].direction)).values()];
  return axes.flatMap((indices) => [
    ...groupBy(indices, (i) => Math.floor(Math.log(points[i].frequency) / width)).values(),
  ]);
}

/**
 * The rows of a weighted system, transposed, with the right-hand side last. A bin is replaced by its weighted mean:
 * that is still an exact observation, and neighbouring frequencies say almost nothing else.
 */
function weightedColumns(
  { design, constant }: Linearisation,
  velocities: Float64Array,
  precisions: Float64Array,
  bins: readonly (readonly number[])[],
  basis: DepthBasis,
  readings: readonly StressReading[],
): Float64Array {
  const { size, count } = basis;
  const rows = bins.length + readings.length;
  const columns = new Float64Array((size + 1) * rows);
  const row = new Float64Array(size + 1);
  bins.forEach((bin, b) => {
    row.fill(0);
    let total = 0;
    for (const i of bin) {
      const precision = precisions[i];
      for (let j = 0; j < size; j++) row[j] += precision * design[i * size + j];
      row[size] += precision * (velocities[i] - constant[i]);
      total += precision;
    }
    const scale = total > 0 ? 1 / Math.sqrt(total) : 0;
    for (let j = 0; j <= size; j++) columns[j * rows + b] = scale * row[j];
  });
  readings.forEach(({ depth, component, value, sd }, r) => {
    const { first, values } = basis.stencil(depth);
    componentParts[component].forEach((sign, part) =>
      values.forEach(
        (weight, j) => (columns[(part * count + first + j) * rows + bins.length + r] = (sign * weight) / sd),
      ),
    );
    columns[size * rows + bins.length + r] = value / sd;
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

export interface DataToCompress {
  readonly velocities: Float64Array;
  readonly bins: readonly (readonly number[])[];
  readonly readings: readonly StressReading[];
  readonly basis: DepthBasis;
  readonly nuisanceSds: readonly number[];
}

export function compress(
  data: DataToCompress,
  linearisation: Linearisation,
  precisions: Float64Array,
): CompressedData {
  const { velocities, bins, readings, basis, nuisanceSds } = data;
  const columns = weightedColumns(linearisation, velocities, precisions, bins, basis, readings);
  const scales = [500, 250, 250].flatMap((largest) => basis.splines.map(() => largest));
  return factorNormalEquations(multiplyTransposed(columns, columns, bins.length + readings.length, true), [
    ...scales,
    ...nuisanceSds,
  ]);
}
