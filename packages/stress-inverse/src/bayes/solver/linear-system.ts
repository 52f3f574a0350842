// What the unknowns do to the observations and the readings, about one profile: the matrix J, which is never formed.
import { readingShares, type StressReading } from '@raystress/core';
import {
  addBlock,
  addCombination,
  addScaled,
  addStretch,
  gram,
  multiplyTransposed,
  multiplyVector,
  sliceDot,
  transpose,
} from '@raystress/numerics/internal';
import type { Anchors } from '../observations/anchors.js';
import { partOf, type Layout } from '../unknowns/layout.js';
import type { Linearisation } from './linearise.js';

/** What the nuisances add to the normal equations. It does not depend on the model or the readings. */
export interface PatternProducts {
  /** Their block of JᵀPJ. */
  readonly block: Float64Array;
  /** For each, its weighted sum at every anchor. */
  readonly collected: Float64Array;
}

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
    this.readingRows = readings.map((reading) =>
      layout.weightsAt(reading.depth, readingShares(reading, 1 / reading.sd)),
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

  /** Jᵀ·values, without the readings. */
  collect(values: Float64Array): Float64Array {
    const { layout } = this;
    const side = new Float64Array(layout.size);
    side.set(multiplyVector(this.transposed, this.anchors.collect(values)), layout.stress.start);
    layout.patterns.forEach((pattern, k) => (side[layout.amplitudes.start + k] = sliceDot(pattern, values)));
    return side;
  }

  /** JᵀP·values, where P holds the observations' precisions. */
  rightSide(values: Float64Array, precisions: Float64Array, withReadings: boolean): Float64Array {
    const { layout } = this;
    const side = this.collect(values.map((value, i) => value * precisions[i]));
    if (withReadings)
      this.readings.forEach(({ value, sd }, r) =>
        addScaled(partOf(side, layout.stress), this.readingRows[r], value / sd),
      );
    return side;
  }

  patternProducts(precisions: Float64Array): PatternProducts {
    const { patterns } = this.layout;
    const [count, anchorCount] = [precisions.length, this.anchors.count];
    const roots = precisions.map(Math.sqrt);
    const [rooted, weighted] = [new Float64Array(patterns.length * count), new Float64Array(count)];
    const collected = new Float64Array(patterns.length * anchorCount);
    for (let k = 0; k < patterns.length; k++) {
      const pattern = patterns[k];
      for (let i = 0; i < count; i++)
        weighted[i] = roots[i] * (rooted[k * count + i] = roots[i] * pattern[i]);
      collected.set(this.anchors.collect(weighted), k * anchorCount);
    }
    return {
      collected,
      block: patterns.length > 0 ? multiplyTransposed(rooted, rooted, count, true) : rooted,
    };
  }

  /** JᵀPJ of the survey, by rows. */
  surveyNormal(precisions: Float64Array, { block, collected }: PatternProducts): Float64Array {
    const { size, stress, amplitudes } = this.layout;
    const normal = new Float64Array(size * size);
    addBlock(normal, size, stress.start, this.stressNormal(precisions), 1);
    if (amplitudes.length === 0) return normal;
    addBlock(normal, size, amplitudes.start, block, 1);
    const cross = multiplyTransposed(collected, this.transposed, this.anchors.count);
    for (let k = 0; k < amplitudes.length; k++)
      for (let j = 0, row = amplitudes.start + k, column = stress.start; j < stress.length; j++, column++)
        normal[row * size + column] = normal[column * size + row] = cross[k * stress.length + j];
    return normal;
  }

  /** JᵀPJ with the readings, from that of a survey whose stress signal is to be `gain` times as large. */
  normalMatrix(surveyNormal: Float64Array, gain: number): Float64Array {
    const { size, stress } = this.layout;
    const normal = surveyNormal.slice();
    for (let i = 0; i < stress.length && gain !== 1; i++)
      for (let j = 0; j < size; j++) {
        normal[i * size + j] *= gain;
        normal[j * size + i] *= gain;
      }
    for (const row of this.readingRows)
      row.forEach((weight, i) => weight !== 0 && addStretch(normal, i * size, row, 0, row.length, weight));
    return normal;
  }

  private stressNormal(precisions: Float64Array): Float64Array {
    const width = this.layout.stress.length;
    const { design } = this.linearisation;
    const survey = this.anchors.weightedRows(precisions);
    const rows = new Float64Array(survey.length * width);
    survey.forEach((weights, r) =>
      weights.forEach((weight, k) => addStretch(rows, r * width, design, (r + k) * width, width, weight)),
    );
    return gram(rows, width);
  }
}
