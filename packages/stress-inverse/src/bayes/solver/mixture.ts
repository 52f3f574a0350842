// The posterior of y = F·x + e under each setting of the prior, x ~ N(0, K). With S = I + F·K·Fᵀ:
//     evidence ∝ exp(−yᵀS⁻¹y/2)/√det S,   mean = K·Fᵀ·S⁻¹·y,   covariance = K − K·Fᵀ·S⁻¹·F·K.
// A one-sided amplitude a, which that puts α sds above zero, multiplies the evidence by Φ(α), and moves the mean by
// cov(x, a)·φ(α)/(Φ(α)·sd). That is exact for one such amplitude; several are taken as independent.
import { ComputationError } from '@raystress/core';
import {
  addScaled,
  choleskyInPlace,
  logNormalCdf,
  multiplyTransposed,
  multiplyVector,
  sliceDot,
  solveLowerInPlace,
  solveUpperInPlace,
  transpose,
  truncatedMean,
} from '@raystress/numerics/internal';
import type { PriorSetting } from '../prior/prior.js';
import type { PriorShape } from '../prior/shapes.js';
import { indicesIn, partOf, type Span } from '../unknowns/layout.js';
import type { Reduction } from './reduction.js';

export interface Gaussian {
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
}

export interface Weighing {
  /** One for each setting, summing to one. */
  readonly weights: readonly number[];
  /** The posterior mean of the core, over all settings. */
  readonly mean: Float64Array;
  /** For each one-sided amplitude, its α, over all settings. */
  readonly clearances: Float64Array;
  /** Of the whole mixture, up to a constant that the data do not change. */
  readonly logEvidence: number;
}

/** For one shape on one span of the core: K·Fᵀ by rows, and F·K·Fᵀ. */
interface Projected {
  readonly span: Span;
  readonly gain: Float64Array;
  readonly gram: Float64Array;
}

interface Factored {
  readonly terms: readonly { readonly projected: Projected; readonly variance: number }[];
  /** L, where LLᵀ = S. */
  readonly root: Float64Array;
  /** ln(weight/√det S). */
  readonly logScale: number;
  /** For each one-sided amplitude: L⁻¹ times its column of F, and its posterior sd were it free. */
  readonly bounds: readonly { readonly whitened: Float64Array; readonly sd: number }[];
}

export class PriorMixture {
  /** Fᵀ by rows. */
  private readonly columns: Float64Array;
  private readonly projections = new Map<Span, Map<PriorShape, Projected>>();
  private readonly oneSided: Projected;
  private readonly factored: readonly Factored[];
  private start: { values: Float64Array; whitened: Float64Array } | undefined;

  constructor(
    readonly reduction: Reduction,
    readonly settings: readonly PriorSetting[],
  ) {
    const { rank, design, layout } = reduction;
    this.columns = transpose(design, layout.core.length);
    this.oneSided = this.project(layout.oneSided, Float64Array.of(1));
    const storage = new Float64Array(settings.length * rank * rank);
    this.factored = settings.map((setting, h) =>
      this.factor(setting, storage.subarray(h * rank * rank, (h + 1) * rank * rank)),
    );
  }

  weigh(values: Float64Array): Weighing {
    return this.weighWhitened(this.whiten(values));
  }

  /** The weighing of `values` less any amount of `change`. Each further amount costs far less than a `weigh`. */
  along(values: Float64Array, change: Float64Array): (amount: number) => Weighing {
    if (this.start?.values !== values) this.start = { values, whitened: this.whiten(values) };
    const [start, step] = [this.start.whitened, this.whiten(change)];
    const moved = new Float64Array(start.length);
    return (amount) => {
      for (let i = 0; i < moved.length; i++) moved[i] = start[i] - amount * step[i];
      return this.weighWhitened(moved);
    };
  }

  /** L⁻¹·values for each setting, one after another. */
  private whiten(values: Float64Array): Float64Array {
    const { rank } = this.reduction;
    const storage = new Float64Array(this.settings.length * rank);
    this.factored.forEach(({ root }, h) => {
      storage.set(values, h * rank);
      solveLowerInPlace(root, storage.subarray(h * rank, (h + 1) * rank));
    });
    return storage;
  }

  /** It overwrites `storage`. */
  private weighWhitened(storage: Float64Array): Weighing {
    const { rank, layout } = this.reduction;
    const alphaOf = ({ whitened, sd }: Factored['bounds'][number], h: number) =>
      sliceDot(whitened, storage, rank, 0, h * rank) / sd;
    const weights = new Array<number>(this.factored.length);
    let [best, total] = [-Infinity, 0];
    for (let h = 0; h < weights.length; h++) {
      const { logScale, bounds } = this.factored[h];
      let logEvidence = logScale - sliceDot(storage, storage, rank, h * rank, h * rank) / 2;
      for (let b = 0; b < bounds.length; b++) logEvidence += logNormalCdf(alphaOf(bounds[b], h));
      best = Math.max(best, (weights[h] = logEvidence));
    }
    for (let h = 0; h < weights.length; h++) total += weights[h] = Math.exp(weights[h] - best);
    for (let h = 0; h < weights.length; h++) weights[h] /= total;

    const mean = new Float64Array(layout.core.length);
    const clearances = new Float64Array(layout.oneSided.length);
    // Many settings share a shape, so each shape's gain is applied once, to the sum of what they ask of it.
    const loads = new Map<Projected, Float64Array>();
    weights.forEach((weight, h) => {
      if (weight < 3e-5) return;
      const { root, terms, bounds } = this.factored[h];
      const whitened = storage.subarray(h * rank, (h + 1) * rank);
      const alphas = bounds.map((bound) => alphaOf(bound, h));
      bounds.forEach((bound, b) => {
        const push = truncatedMean(alphas[b]) / bound.sd;
        addScaled(whitened, bound.whitened, -push);
        mean[layout.oneSided.start + b] += weight * push;
        clearances[b] += weight * alphas[b];
      });
      solveUpperInPlace(root, whitened);
      for (const { projected, variance } of terms)
        loads.set(
          projected,
          addScaled(loads.get(projected) ?? new Float64Array(rank), whitened, weight * variance),
        );
    });
    for (const [{ span, gain }, load] of loads) addScaled(partOf(mean, span), multiplyVector(gain, load), 1);
    return { weights, mean, clearances, logEvidence: best + Math.log(total) };
  }

  /** The posterior under one setting, which need not be among `settings`, were no amplitude one-sided. */
  posterior(setting: PriorSetting, values: Float64Array): Gaussian {
    const { rank, layout } = this.reduction;
    const size = layout.core.length;
    const { root, terms } = this.factor(setting, new Float64Array(rank * rank));
    const whitened = new Float64Array(size * rank);
    for (const { projected, variance } of terms)
      addScaled(whitened.subarray(projected.span.start * rank), projected.gain, variance);
    for (let j = 0; j < size; j++) solveLowerInPlace(root, whitened.subarray(j * rank, (j + 1) * rank));
    return {
      mean: addScaled(
        new Float64Array(size),
        multiplyVector(whitened, solveLowerInPlace(root, values.slice())),
        1,
      ),
      covariance: addScaled(
        this.priorCovariance(setting),
        multiplyTransposed(whitened, whitened, rank, true),
        -1,
      ),
    };
  }

  /** A weighted sum of the mean stress under each setting: its posterior sd, and the row that gives its mean from y. */
  follow(weights: Float64Array): { sds: number[]; gains: Float64Array } {
    const { rank, layout } = this.reduction;
    const gains = new Float64Array(this.settings.length * rank);
    const byShape = new Map<PriorShape, { load: Float64Array; variance: number }>();
    const sds = this.settings.map(({ meanShape, meanSd }, h) => {
      const { load, variance } = byShape.get(meanShape) ?? {
        load: multiplyVector(transpose(this.projected(layout.mean, meanShape).gain, rank), weights),
        variance: sliceDot(weights, multiplyVector(meanShape.covariance, weights)),
      };
      byShape.set(meanShape, { load, variance });
      const gain = solveLowerInPlace(
        this.factored[h].root,
        addScaled(gains.subarray(h * rank, (h + 1) * rank), load, meanSd ** 2),
      );
      const sd = Math.sqrt(Math.max(1e-12, meanSd ** 2 * variance - sliceDot(gain, gain)));
      solveUpperInPlace(this.factored[h].root, gain);
      return sd;
    });
    return { sds, gains };
  }

  priorCovariance({ meanShape, deviatoricShape, meanSd, deviatoricSd }: PriorSetting): Float64Array {
    const { core, mean, deviatoric, oneSided } = this.reduction.layout;
    const covariance = new Float64Array(core.length ** 2);
    const place = ({ start, length }: Span, block: Float64Array, variance: number) => {
      const width = Math.sqrt(block.length);
      for (let at = start; at < start + length; at += width)
        for (let i = 0; i < width; i++)
          for (let j = 0; j < width; j++)
            covariance[(at + i) * core.length + at + j] = variance * block[i * width + j];
    };
    place(mean, meanShape.covariance, meanSd ** 2);
    place(deviatoric, deviatoricShape.covariance, deviatoricSd ** 2);
    place(oneSided, Float64Array.of(1), 1);
    return covariance;
  }

  /** The number of unknowns that the data determine under setting h: rank − tr S⁻¹, and the eliminated ones. */
  degreesOfFreedom(h: number): number {
    const { rank, layout } = this.reduction;
    const column = new Float64Array(rank);
    let trace = 0;
    for (let i = 0; i < rank; i++) {
      column.fill(0)[i] = 1;
      trace += sliceDot(solveLowerInPlace(this.factored[h].root, column), column);
    }
    return rank - trace + this.reduction.determined(indicesIn(layout.eliminated));
  }

  /** `covariance` is repeated along the span, if it is the smaller. */
  private project(span: Span, covariance: Float64Array): Projected {
    const { rank } = this.reduction;
    const width = Math.sqrt(covariance.length);
    const [gain, gram] = [new Float64Array(span.length * rank), new Float64Array(rank * rank)];
    for (let at = 0; at < span.length && rank > 0; at += width) {
      const from = span.start + at;
      const block = transpose(this.columns.subarray(from * rank, (from + width) * rank), rank);
      const product = multiplyTransposed(block, covariance, width);
      gain.set(transpose(product, width), at * rank);
      addScaled(gram, multiplyTransposed(product, block, width, true), 1);
    }
    return { span, gain, gram };
  }

  private projected(span: Span, shape: PriorShape): Projected {
    const known = this.projections.get(span) ?? new Map<PriorShape, Projected>();
    const projected = known.get(shape) ?? this.project(span, shape.covariance);
    this.projections.set(span, known.set(shape, projected));
    return projected;
  }

  private factor(setting: PriorSetting, root: Float64Array): Factored {
    const { rank, layout } = this.reduction;
    const terms = [
      { projected: this.projected(layout.mean, setting.meanShape), variance: setting.meanSd ** 2 },
      {
        projected: this.projected(layout.deviatoric, setting.deviatoricShape),
        variance: setting.deviatoricSd ** 2,
      },
      { projected: this.oneSided, variance: 1 },
    ];
    const [mean, deviatoric, oneSided] = terms.map(({ projected }) => projected.gram);
    const [meanVariance, deviatoricVariance] = [terms[0].variance, terms[1].variance];
    for (let i = 0; i < rank; i++) {
      for (let at = i * rank; at <= i * rank + i; at++)
        root[at] = meanVariance * mean[at] + deviatoricVariance * deviatoric[at] + oneSided[at];
      root[i * rank + i] += 1;
    }
    if (!choleskyInPlace(root, rank))
      throw new ComputationError('the inversion lost all precision; check that no sd is far too small');
    let logScale = Math.log(setting.weight);
    for (let i = 0; i < rank; i++) logScale -= Math.log(root[i * rank + i]);
    const bounds = indicesIn(layout.oneSided).map((j) => {
      const whitened = solveLowerInPlace(root, this.columns.slice(j * rank, (j + 1) * rank));
      return { whitened, sd: Math.sqrt(Math.max(1e-12, 1 - sliceDot(whitened, whitened))) };
    });
    return { terms, root, logScale, bounds };
  }
}
