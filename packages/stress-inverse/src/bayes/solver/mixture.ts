// The posterior of y = F·x + e under each component of the prior, which is a setting of the stress with a sizing of the
// effects, and over all of them. ../../../wasm has the equations.
import { addBlock, addScaled, multiplyVector, sliceDot } from '@raystress/numerics/internal';
import type { PriorSetting } from '../prior/prior.js';
import { indicesIn, type Span } from '../unknowns/layout.js';
import { factored } from './factored.js';
import type { Reduction } from './reduction.js';

export interface Gaussian {
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
}

export interface Component {
  readonly setting: PriorSetting;
  /** Among the layout's. The first has every effect at its declared size. */
  readonly sizing: number;
}

export interface Weighing {
  /** One for each setting, summing to one. */
  readonly weights: Float64Array;
  /** One for each component: the sizings of the first setting, then those of the next. */
  readonly joint: Float64Array;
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
    const { core, oneSided, sizings } = this.reduction.layout;
    const count = this.settings.length;
    const terms = this.evidenceTerms(values, change);
    return (amount) => {
      const all = factored(this.reduction);
      const [{ workspace }, { list }] = [all, all.listed(this.settings, values)];
      const { kernels } = workspace;
      return workspace.scoped(() => {
        const [joint, weights, mean, clearances] = [
          count * sizings.length,
          count,
          core.length,
          oneSided.length,
        ].map((n) => kernels.zeros(n));
        const moved = workspace.write(addScaled(values.slice(), change, -amount));
        return {
          logEvidence: kernels.weigh(
            list,
            count,
            workspace.write(terms),
            amount,
            moved,
            joint,
            weights,
            mean,
            clearances,
          ),
          weights: workspace.read(weights, count),
          joint: workspace.read(joint, count * sizings.length),
          mean: workspace.read(mean, core.length),
          clearances: workspace.read(clearances, oneSided.length),
        };
      });
    };
  }

  component(index: number): Component {
    const { length } = this.reduction.layout.sizings;
    return { setting: this.settings[Math.floor(index / length)], sizing: index % length };
  }

  /** The posterior under one component, whose setting need not be among `settings`, were no amplitude one-sided. */
  posterior({ setting, sizing }: Component, values: Float64Array): Gaussian {
    const size = this.reduction.layout.core.length;
    const all = factored(this.reduction);
    const [{ workspace }, address] = [all, all.addressOf(setting)];
    return workspace.scoped(() => {
      const [mean, covariance] = [size, size * size].map((n) => workspace.kernels.zeros(n));
      this.priorCovariance(setting, workspace.peek(covariance, size * size));
      workspace.kernels.posterior(address, sizing, workspace.write(values), mean, covariance);
      return { mean: workspace.read(mean, size), covariance: workspace.read(covariance, size * size) };
    });
  }

  /** A weighted sum of the mean stress under one component: its posterior sd, and the row that gives its mean from y. */
  follow(weights: Float64Array, { setting, sizing }: Component): { sd: number; gain: Float64Array } {
    const { rank } = this.reduction;
    const all = factored(this.reduction);
    const [{ workspace }, address] = [all, all.addressOf(setting)];
    const variance =
      setting.meanSd ** 2 * sliceDot(weights, multiplyVector(setting.meanShape.covariance, weights));
    return workspace.scoped(() => {
      const gain = workspace.kernels.reserve(rank);
      const explained = workspace.kernels.follow(address, sizing, workspace.write(weights), gain);
      return { sd: Math.sqrt(Math.max(1e-12, variance - explained)), gain: workspace.read(gain, rank) };
    });
  }

  /** K of the stress, written into `zeros` if they are given. */
  priorCovariance(
    { meanShape, deviatoricShape, meanSd, deviatoricSd }: PriorSetting,
    zeros: Float64Array = new Float64Array(this.reduction.layout.core.length ** 2),
  ): Float64Array {
    const { core, mean, deviatoric } = this.reduction.layout;
    const place = ({ start, length }: Span, block: Float64Array, variance: number) => {
      for (let at = start; at < start + length; at += Math.sqrt(block.length))
        addBlock(zeros, core.length, at, block, variance);
    };
    place(mean, meanShape.covariance, meanSd ** 2);
    place(deviatoric, deviatoricShape.covariance, deviatoricSd ** 2);
    return zeros;
  }

  /** The number of unknowns that the data determine under a component: rank − tr S⁻¹, and the eliminated ones. */
  degreesOfFreedom({ setting, sizing }: Component): number {
    const { rank, layout } = this.reduction;
    const all = factored(this.reduction);
    const trace = all.workspace.kernels.traceOfInverse(all.addressOf(setting), sizing);
    return rank - trace + this.reduction.determined(indicesIn(layout.eliminated));
  }

  private evidenceTerms(values: Float64Array, change: Float64Array): Float64Array {
    const all = factored(this.reduction);
    const [{ workspace }, { list, whitened }] = [all, all.listed(this.settings, values)];
    const count = this.settings.length;
    const { sizings, oneSided } = this.reduction.layout;
    const length = count * sizings.length * (3 + 2 * oneSided.length);
    return workspace.scoped(() => {
      const terms = workspace.kernels.reserve(length);
      workspace.kernels.evidenceTerms(list, count, whitened, workspace.write(change), terms);
      return workspace.read(terms, length);
    });
  }
}
