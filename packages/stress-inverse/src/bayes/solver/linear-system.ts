// What the unknowns do to the observations and the readings, about one profile: the matrix J, which is never formed.
import type { StressReading } from '@raystress/core';
import {
  addCombination,
  addScaled,
  gram,
  multiplyTransposed,
  multiplyVector,
  transpose,
} from '@raystress/numerics/internal';
import type { Anchors } from '../observations/anchors.js';
import { partOf, type Layout } from '../unknowns/layout.js';
import type { Linearisation } from './linearise.js';

export class LinearSystem {
  /** For each reading, the weights of the stress unknowns in it, over its sd. */
  readonly readingRows: readonly Float64Array[];
  /** The linearisation's design, one row for each stress unknown. */
  private readonly transposed: Float64Array;

  constructor(
    readonly layout: Layout,
    readonly anchors: Anchors,
    readonly linearisation: Linearisation,
    readonly readings: readonly StressReading[],
  ) {
    this.readingRows = readings.map(({ depth, component, sd }) =>
      layout.weightsAt(depth, { [component]: 1 / sd }),
    );
    this.transposed = transpose(linearisation.design, layout.stress.length);
  }

  /** The change of velocity at each observation that the stress among these unknowns causes. */
  stressSignal(unknowns: Float64Array): Float64Array {
    return this.anchors.spread(
      multiplyVector(this.linearisation.design, partOf(unknowns, this.layout.stress)),
    );
  }

  /** The same for the stress and every nuisance. */
  signal(unknowns: Float64Array): Float64Array {
    const { patterns, amplitudes } = this.layout;
    return addCombination(this.stressSignal(unknowns), patterns, partOf(unknowns, amplitudes));
  }

  /** JᵀP·values, where P holds the observations' precisions. */
  rightSide(values: Float64Array, precisions: Float64Array, withReadings: boolean): Float64Array {
    const { layout } = this;
    const weighted = values.map((value, i) => value * precisions[i]);
    const side = new Float64Array(layout.size);
    side.set(multiplyVector(this.transposed, this.anchors.collect(weighted)), layout.stress.start);
    layout.patterns.forEach(
      (pattern, k) => (side[layout.amplitudes.start + k] = multiplyVector(pattern, weighted)[0]),
    );
    if (withReadings)
      this.readings.forEach(({ value, sd }, r) =>
        addScaled(partOf(side, layout.stress), this.readingRows[r], value / sd),
      );
    return side;
  }

  /** JᵀPJ with the readings, by rows. */
  normalMatrix(precisions: Float64Array): Float64Array {
    const { size, stress, amplitudes, patterns } = this.layout;
    const normal = new Float64Array(size * size);
    const place = (block: Float64Array, rows: typeof stress, columns: typeof stress) => {
      for (let i = 0; i < rows.length; i++)
        for (let j = 0; j < columns.length; j++)
          normal[(rows.start + i) * size + columns.start + j] = normal[
            (columns.start + j) * size + rows.start + i
          ] = block[i * columns.length + j];
    };
    place(this.stressNormal(precisions), stress, stress);
    if (patterns.length === 0) return normal;

    const [count, anchorCount] = [precisions.length, this.anchors.points.length];
    const roots = precisions.map(Math.sqrt);
    const [rooted, weighted] = [new Float64Array(patterns.length * count), new Float64Array(count)];
    const collected = new Float64Array(patterns.length * anchorCount);
    for (let k = 0; k < patterns.length; k++) {
      const pattern = patterns[k];
      for (let i = 0; i < count; i++)
        weighted[i] = roots[i] * (rooted[k * count + i] = roots[i] * pattern[i]);
      collected.set(this.anchors.collect(weighted), k * anchorCount);
    }
    place(multiplyTransposed(rooted, rooted, count, true), amplitudes, amplitudes);
    place(multiplyTransposed(collected, this.transposed, anchorCount), amplitudes, stress);
    return normal;
  }

  private stressNormal(precisions: Float64Array): Float64Array {
    const width = this.layout.stress.length;
    const { design } = this.linearisation;
    const survey = this.anchors.weightedRows(precisions);
    const count = survey.length + this.readingRows.length;
    const rows = new Float64Array(count * width);
    const rowOf = (matrix: Float64Array, r: number) => matrix.subarray(r * width, (r + 1) * width);
    survey.forEach((weights, r) =>
      weights.forEach((weight, k) => addScaled(rowOf(rows, r), rowOf(design, r + k), weight)),
    );
    this.readingRows.forEach((row, r) => rows.set(row, (survey.length + r) * width));
    return gram(rows, width);
  }
}
