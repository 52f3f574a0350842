// All the data, reduced to a few dozen independent numbers with unit noise: y = F·core + e. Everything after this step
// costs the same however many points and nuisances there are.
//
// It is a Cholesky factorisation RᵀR of the normal equations. The eliminated amplitudes z come first, with their unit
// prior: their rows, Rz·z + Rc·core = q + e, give them for any core. The rest is pivoted, and is F.
import { sliceDot } from '@raystress/numerics/internal';
import { indicesIn, type Layout } from '../unknowns/layout.js';
import type { LinearSystem, PatternProducts } from './linear-system.js';

/** What is left once an unknown at its largest plausible size would move χ² by less than this is dropped. */
const negligibleChiSquare = 0.02;

export interface ReducedData {
  /** y. */
  readonly values: Float64Array;
  /** q. */
  readonly eliminated: Float64Array;
}

export class Reduction {
  readonly layout: Layout;
  readonly rank: number;
  /** F, by rows. */
  readonly design: Float64Array;
  /** Row j holds column j of R. */
  private readonly columns: Float64Array;
  private readonly pivots: number[] = [];

  private readonly products: PatternProducts;
  private readonly surveyNormal: Float64Array;

  /** `whole` is the reduction that this is a variant of. With `gain`, the design is known to be that many times the whole's. */
  constructor(
    readonly system: LinearSystem,
    readonly precisions: Float64Array,
    readonly whole?: Reduction,
    gain?: number,
  ) {
    const { size, core, eliminated } = (this.layout = system.layout);
    const alike = whole?.layout === system.layout && whole.precisions === precisions ? whole : undefined;
    this.products = alike?.products ?? system.patternProducts(precisions);
    const scaled = gain === undefined ? undefined : alike?.surveyNormal;
    this.surveyNormal = scaled ?? system.surveyNormal(precisions, this.products);
    const normal = system.normalMatrix(this.surveyNormal, (scaled && gain) ?? 1);
    for (const j of indicesIn(eliminated)) normal[j * size + j] += 1;
    const { pivots } = this;
    const columns = (this.columns = new Float64Array(size * size));
    const remaining = Float64Array.from({ length: size }, (_, j) => normal[j * size + j]);
    const eliminate = (pivot: number) => {
      const [row, root] = [pivots.length, Math.sqrt(remaining[pivot])];
      for (let j = 0; j < size; j++) {
        const entry =
          (normal[pivot * size + j] - sliceDot(columns, columns, row, pivot * size, j * size)) / root;
        columns[j * size + row] = entry;
        remaining[j] -= entry * entry;
      }
      pivots.push(pivot);
    };
    indicesIn(eliminated).forEach(eliminate);
    const scales = this.layout.largestSizes();
    while (pivots.length < size) {
      let [pivot, largest] = [-1, negligibleChiSquare];
      for (let j = 0; j < core.length; j++) {
        const effect = remaining[j] * scales[j] ** 2;
        if (effect > largest && remaining[j] > 1e-13 * normal[j * size + j]) [pivot, largest] = [j, effect];
      }
      if (pivot < 0) break;
      eliminate(pivot);
    }
    this.rank = pivots.length - eliminated.length;
    this.design = new Float64Array(this.rank * core.length);
    for (let i = 0; i < this.rank; i++)
      for (let j = 0; j < core.length; j++)
        this.design[i * core.length + j] = columns[j * size + eliminated.length + i];
  }

  /** The same data under another linear model, other unknowns or other readings. */
  variant(system: LinearSystem, gain?: number): Reduction {
    return new Reduction(system, this.precisions, this, gain);
  }

  /** For a value at each observation. A change of the velocities alone leaves the readings out. */
  reduce(observed: Float64Array, withReadings = false): ReducedData {
    const side = this.system.rightSide(observed, this.precisions, withReadings);
    const solved = this.solveLower(side, this.pivots.length);
    const { length } = this.layout.eliminated;
    return { values: solved.slice(length), eliminated: solved.slice(0, length) };
  }

  /** All the unknowns, with the eliminated amplitudes at their mean for this core. Without `data`, for a change of core. */
  complete(core: Float64Array, data?: ReducedData): Float64Array {
    const { size, eliminated } = this.layout;
    const unknowns = new Float64Array(size);
    unknowns.set(core);
    for (let row = eliminated.length - 1; row >= 0; row--) {
      const pivot = this.pivots[row];
      let rest = data?.eliminated[row] ?? 0;
      for (let j = 0; j < size; j++) rest -= this.columns[j * size + row] * unknowns[j];
      unknowns[pivot] = rest / this.columns[pivot * size + row];
    }
    return unknowns;
  }

  /** A weighted sum of all the unknowns, as one of the core, plus an independent part of this variance. */
  onCore(weights: Float64Array): { weights: Float64Array; variance: number } {
    const { size, core, eliminated } = this.layout;
    const solved = this.solveLower(weights, eliminated.length);
    return {
      weights: weights
        .slice(0, core.length)
        .map((weight, j) => weight - sliceDot(this.columns, solved, eliminated.length, j * size)),
      variance: sliceDot(solved, solved),
    };
  }

  /** How many of these eliminated amplitudes the data would determine if the core were known. */
  determined(places: readonly number[]): number {
    const { size, eliminated } = this.layout;
    return places.reduce((total, place) => {
      const unit = new Float64Array(size);
      unit[place] = 1;
      const solved = this.solveLower(unit, eliminated.length);
      return total + 1 - sliceDot(solved, solved);
    }, 0);
  }

  /** The first `rows` of R⁻ᵀ·side. */
  private solveLower(side: Float64Array, rows: number): Float64Array {
    const { size } = this.layout;
    const solved = new Float64Array(rows);
    for (let row = 0; row < rows; row++) {
      const at = this.pivots[row] * size;
      solved[row] =
        (side[this.pivots[row]] - sliceDot(this.columns, solved, row, at)) / this.columns[at + row];
    }
    return solved;
  }
}
