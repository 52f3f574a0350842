// The posterior of y = F·x + e under each setting of the prior, and over all of them. ../../../wasm has the equations.
import { addBlock, addScaled, multiplyVector, sliceDot } from '@raystress/numerics/internal';
import type { PriorSetting } from '../prior/prior.js';
import type { PriorShape } from '../prior/shapes.js';
import { indicesIn, type Span } from '../unknowns/layout.js';
import { factored } from './factored.js';
import type { Reduction } from './reduction.js';

export interface Gaussian {
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
}

export interface Weighing {
  /** One for each setting, summing to one. */
  readonly weights: Float64Array;
  /** The posterior mean of the core, over all settings. */
  readonly mean: Float64Array;
  /** For each one-sided amplitude, its α, over all settings. */
  readonly clearances: Float64Array;
  /** Of the whole mixture, up to a constant that the data do not change. */
  readonly logEvidence: number;
}

export class PriorMixture {
  constructor(
    readonly reduction: Reduction,
    readonly settings: readonly PriorSetting[],
  ) {}

  weigh(values: Float64Array): Weighing {
    return this.along(values, new Float64Array(values.length))(0);
  }

  /** The weighing of `values` less any amount of `change`. Each further amount costs far less than a `weigh`. */
  along(values: Float64Array, change: Float64Array): (amount: number) => Weighing {
    const { core, oneSided } = this.reduction.layout;
    const count = this.settings.length;
    const terms = this.evidenceTerms(values, change);
    return (amount) => {
      const { workspace, list } = factored(this);
      const { kernels } = workspace;
      return workspace.scoped(() => {
        const [weights, mean, clearances] = [count, core.length, oneSided.length].map((n) =>
          kernels.zeros(n),
        );
        const moved = workspace.write(addScaled(values.slice(), change, -amount));
        return {
          logEvidence: kernels.weigh(
            list,
            count,
            workspace.write(terms),
            amount,
            moved,
            weights,
            mean,
            clearances,
          ),
          weights: workspace.read(weights, count),
          mean: workspace.read(mean, core.length),
          clearances: workspace.read(clearances, oneSided.length),
        };
      });
    };
  }

  /** The posterior under one setting, which need not be among `settings`, were no amplitude one-sided. */
  posterior(setting: PriorSetting, values: Float64Array): Gaussian {
    const size = this.reduction.layout.core.length;
    const all = factored(this);
    const [{ workspace }, address] = [all, all.addressOf(setting)];
    return workspace.scoped(() => {
      const [mean, covariance] = [size, size * size].map((n) => workspace.kernels.zeros(n));
      this.priorCovariance(setting, workspace.peek(covariance, size * size));
      workspace.kernels.posterior(address, workspace.write(values), mean, covariance);
      return { mean: workspace.read(mean, size), covariance: workspace.read(covariance, size * size) };
    });
  }

  /** A weighted sum of the mean stress under each setting: its posterior sd, and the row that gives its mean from y. */
  follow(weights: Float64Array): { sds: number[]; gains: Float64Array } {
    const { rank } = this.reduction;
    const all = factored(this);
    const { workspace } = all;
    const variances = new Map<PriorShape, number>();
    return workspace.scoped(() => {
      const [weightsAt, gains] = [
        workspace.write(weights),
        workspace.kernels.reserve(this.settings.length * rank),
      ];
      const sds = this.settings.map((setting, h) => {
        const { meanShape, meanSd } = setting;
        const variance =
          variances.get(meanShape) ?? sliceDot(weights, multiplyVector(meanShape.covariance, weights));
        variances.set(meanShape, variance);
        const row = gains + h * rank * Float64Array.BYTES_PER_ELEMENT;
        const explained = workspace.kernels.follow(all.addressOf(setting), weightsAt, row);
        return Math.sqrt(Math.max(1e-12, meanSd ** 2 * variance - explained));
      });
      return { sds, gains: workspace.read(gains, this.settings.length * rank) };
    });
  }

  /** K, written into `zeros` if they are given. */
  priorCovariance(
    { meanShape, deviatoricShape, meanSd, deviatoricSd }: PriorSetting,
    zeros: Float64Array = new Float64Array(this.reduction.layout.core.length ** 2),
  ): Float64Array {
    const { core, mean, deviatoric, oneSided } = this.reduction.layout;
    const place = ({ start, length }: Span, block: Float64Array, variance: number) => {
      for (let at = start; at < start + length; at += Math.sqrt(block.length))
        addBlock(zeros, core.length, at, block, variance);
    };
    place(mean, meanShape.covariance, meanSd ** 2);
    place(deviatoric, deviatoricShape.covariance, deviatoricSd ** 2);
    place(oneSided, Float64Array.of(1), 1);
    return zeros;
  }

  /** The number of unknowns that the data determine under setting h: rank − tr S⁻¹, and the eliminated ones. */
  degreesOfFreedom(h: number): number {
    const { rank, layout } = this.reduction;
    const all = factored(this);
    const trace = all.workspace.kernels.traceOfInverse(all.addressOf(this.settings[h]));
    return rank - trace + this.reduction.determined(indicesIn(layout.eliminated));
  }

  private evidenceTerms(values: Float64Array, change: Float64Array): Float64Array {
    const all = factored(this);
    const [{ workspace, list }, whitened] = [all, all.whitened(values)];
    const count = this.settings.length;
    const length = count * (3 + 2 * this.reduction.layout.oneSided.length);
    return workspace.scoped(() => {
      const terms = workspace.kernels.reserve(length);
      workspace.kernels.evidenceTerms(list, count, whitened, workspace.write(change), terms);
      return workspace.read(terms, length);
    });
  }
}
