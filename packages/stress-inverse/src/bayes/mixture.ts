// The posterior of y = F·x + e under each setting of the prior, x ~ N(0, K). With S = I + F·K·Fᵀ:
//     evidence ∝ exp(−yᵀS⁻¹y/2)/√det S,   mean = K·Fᵀ·S⁻¹·y,   covariance = K − K·Fᵀ·S⁻¹·F·K.
import { ComputationError } from '@raystress/core';
import {
  choleskyInPlace,
  sliceDot,
  multiplyTransposed,
  solveLowerInPlace,
  solveUpperInPlace,
} from '@raystress/numerics';
import type { CompressedData } from './compress.js';
import type { DepthBasis } from './depth-basis.js';
import type { PriorShape } from './prior-shapes.js';
import type { PriorSetting } from './prior.js';

export interface Gaussian {
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
}

export interface Weighing {
  /** One for each setting, summing to one. */
  readonly weights: readonly number[];
  /** The posterior mean, over all settings. */
  readonly mean: Float64Array;
}

/** For one shape on one part of the unknowns: K·Fᵀ by rows, and F·K·Fᵀ. */
interface Projected {
  readonly gain: Float64Array;
  readonly gram: Float64Array;
}

export class PriorMixture {
  /** The columns of F for m, d1, d2 and the offset, each by rows. */
  private readonly blocks: Float64Array[];
  private readonly projected = [0, 1, 2].map(() => new Map<PriorShape, Projected>());
  private readonly offset: Projected;
  /** The Cholesky factor of S for each setting. */
  private readonly factors: Float64Array[];
  private readonly logDeterminants: number[];

  constructor(
    readonly data: CompressedData,
    readonly settings: readonly PriorSetting[],
    private readonly basis: DepthBasis,
    private readonly offsetSd: number,
  ) {
    const { rank, design } = data;
    this.blocks = [basis.count, basis.count, basis.count, 1].map((width, part) =>
      new Float64Array(rank * width).map(
        (_, at) => design[Math.floor(at / width) * basis.size + part * basis.count + (at % width)],
      ),
    );
    this.offset = this.project(3, Float64Array.of(offsetSd ** 2), 1);
    const storage = new Float64Array(settings.length * rank * rank);
    this.factors = settings.map((setting, h) =>
      this.factor(setting, storage.subarray(h * rank * rank, (h + 1) * rank * rank)),
    );
    this.logDeterminants = this.factors.map((factor) => {
      let total = 0;
      for (let i = 0; i < rank; i++) total += 2 * Math.log(factor[i * rank + i]);
      return total;
    });
  }

  weigh(values: Float64Array = this.data.values): Weighing {
    const scratch = values.slice();
    const logEvidence = this.factors.map((factor, h) => {
      scratch.set(values);
      solveLowerInPlace(factor, scratch);
      return Math.log(this.settings[h].weight) - (sliceDot(scratch, scratch) + this.logDeterminants[h]) / 2;
    });
    const best = Math.max(...logEvidence);
    const odds = logEvidence.map((value) => Math.exp(value - best));
    const total = odds.reduce((a, b) => a + b);
    const weights = odds.map((value) => value / total);
    const mean = new Float64Array(this.basis.size);
    weights.forEach(
      (weight, h) => weight > 1e-6 && this.addMean(mean, this.settings[h], this.factors[h], values, weight),
    );
    return { weights, mean };
  }

  /** The posterior under one setting, which need not be among `settings`. */
  posterior(setting: PriorSetting): Gaussian {
    const { rank, values } = this.data;
    const { count, size } = this.basis;
    const factor = this.factor(setting, new Float64Array(rank * rank));
    const whitened = new Float64Array(size * rank);
    this.parts(setting).forEach(({ gain, variance }, part) => {
      for (let i = 0; i < gain.length; i++) whitened[part * count * rank + i] = variance * gain[i];
    });
    for (let j = 0; j < size; j++) solveLowerInPlace(factor, whitened.subarray(j * rank, (j + 1) * rank));
    const explained = multiplyTransposed(whitened, whitened, rank, true);
    const covariance = this.priorCovariance(setting);
    for (let i = 0; i < explained.length; i++) covariance[i] -= explained[i];
    const mean = new Float64Array(size);
    this.addMean(mean, setting, factor, values, 1);
    return { mean, covariance };
  }

  priorCovariance({ meanShape, deviatoricShape, meanSd, deviatoricSd }: PriorSetting): Float64Array {
    const { count, size } = this.basis;
    const covariance = new Float64Array(size * size);
    for (let part = 0; part < 3; part++) {
      const [shape, variance] = part === 0 ? [meanShape, meanSd ** 2] : [deviatoricShape, deviatoricSd ** 2];
      for (let i = 0; i < count; i++)
        for (let j = 0; j < count; j++)
          covariance[(part * count + i) * size + part * count + j] =
            variance * shape.covariance[i * count + j];
    }
    covariance[size * size - 1] = this.offsetSd ** 2;
    return covariance;
  }

  /** The number of unknowns that the data determine under setting h: rank − tr S⁻¹. */
  degreesOfFreedom(h: number): number {
    const { rank } = this.data;
    const column = new Float64Array(rank);
    let trace = 0;
    for (let i = 0; i < rank; i++) {
      column.fill(0)[i] = 1;
      trace += sliceDot(solveLowerInPlace(this.factors[h], column), column);
    }
    return rank - trace;
  }

  private project(part: number, covariance: Float64Array, width: number): Projected {
    const block = this.blocks[part];
    const product = multiplyTransposed(block, covariance, width);
    const { rank } = this.data;
    const gain = new Float64Array(product.length);
    for (let i = 0; i < rank; i++)
      for (let j = 0; j < width; j++) gain[j * rank + i] = product[i * width + j];
    return { gain, gram: multiplyTransposed(product, block, width, true) };
  }

  private parts({
    meanShape,
    deviatoricShape,
    meanSd,
    deviatoricSd,
  }: PriorSetting): (Projected & { variance: number })[] {
    const stress = [meanShape, deviatoricShape, deviatoricShape].map((shape, part) => {
      const projected =
        this.projected[part].get(shape) ?? this.project(part, shape.covariance, this.basis.count);
      this.projected[part].set(shape, projected);
      return {
        gain: projected.gain,
        gram: projected.gram,
        variance: (part === 0 ? meanSd : deviatoricSd) ** 2,
      };
    });
    return [...stress, { gain: this.offset.gain, gram: this.offset.gram, variance: 1 }];
  }

  private factor(setting: PriorSetting, into: Float64Array): Float64Array {
    const { rank } = this.data;
    const parts = this.parts(setting);
    const [mean, first, second, offset] = parts.map(({ gram }) => gram);
    const [meanVariance, deviatoricVariance] = [parts[0].variance, parts[1].variance];
    for (let i = 0; i < rank; i++) {
      for (let at = i * rank; at <= i * rank + i; at++)
        into[at] = meanVariance * mean[at] + deviatoricVariance * (first[at] + second[at]) + offset[at];
      into[i * rank + i] += 1;
    }
    if (!choleskyInPlace(into, rank))
      throw new ComputationError('the inversion lost all precision; check that no sd is far too small');
    return into;
  }

  private addMean(
    mean: Float64Array,
    setting: PriorSetting,
    factor: Float64Array,
    values: Float64Array,
    weight: number,
  ): void {
    const { rank } = this.data;
    const solved = solveUpperInPlace(factor, solveLowerInPlace(factor, values.slice()));
    this.parts(setting).forEach(({ gain, variance }, part) => {
      for (let j = 0; j * rank < gain.length; j++)
        mean[part * this.basis.count + j] += weight * variance * sliceDot(gain, solved, rank, j * rank);
    });
  }
}
