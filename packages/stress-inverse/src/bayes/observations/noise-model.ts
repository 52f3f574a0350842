// How much each point is believed: its stated or estimated noise, outliers, and whether the model fits at all.
import { axisOf } from '@raystress/core';
import { groupBy, mean, median, sum } from '@raystress/numerics';
import { reducedChiSquareLimit, tabulate } from '@raystress/numerics/internal';
import { madFactor, noiseByFrequency, pooledSds } from './noise-shape.js';
import { type Observation, isSkimming } from './observation.js';

/**
 * In m/s. No velocity is trusted more closely than `sd`, since the forward model and the splines have errors too. A mean
 * residual under `bias` is within those errors, however many points share it.
 */
const floors = { rayleigh: { sd: 0.01, bias: 0.02 }, skimming: { sd: 0.3, bias: 0.5 } };
/** A residual beyond this many standard deviations is an outlier. Chance gives one in 16,000 points. */
export const outlierThreshold = 4;
/** An error common to all directions at one frequency, such as a transducer's, shows when their mean is this many sd off. */
const toneThreshold = 4.5;

export interface NoiseModel {
  /** Multiplies every sd: the estimated noise where none is stated, or the widening for a poor fit. */
  readonly scale: number;
  /** The part of `scale` that is there because the fit is poor. */
  readonly widening: number;
  /** Below one for outliers. */
  readonly weights: Float64Array;
  /** Against the stated noise, or the estimated one. Outliers count by their weight. */
  readonly reducedChiSquare: number;
  /** How the fit is poor, if it is: too much scatter, or residuals that trend together. */
  readonly misfit?: 'scatter' | 'structure';
}

const outlierWeight = (z: number) => (Math.abs(z) <= outlierThreshold ? 1 : (outlierThreshold / z) ** 6);

/** The reduced χ² that chance exceeds about once in 10⁴ surveys. */
const chanceLimit = (freedom: number) => reducedChiSquareLimit(freedom, 3.7);

/** After this many updates, a widening is kept: a misfit on the edge of significance could switch on and off for ever. */
const freeUpdates = 6;

/** The noise of one wave's points, learnt from the residuals of one fit after another. */
export class NoiseEstimator {
  model: NoiseModel;
  /** Whether the sds were pooled, or estimated band by band. */
  isReshaped = false;
  /** Whether the last update changed little. */
  hasSettled = false;
  private updates = 0;
  private sds: Float64Array;

  private readonly least: (typeof floors)['rayleigh'];
  /** Where it is false, `sds` are only relative. */
  readonly stated: boolean;
  /** The points along one axis within a factor e of frequency. */
  private readonly bands: readonly (readonly number[])[];

  /** The points of all directions at nearly one frequency. */
  private readonly tones: readonly (readonly number[])[];

  /** `signal` is what the observations show before anything is fitted. */
  constructor(
    private readonly observations: readonly Observation[],
    signal: Float64Array,
  ) {
    this.tones = [
      ...groupBy(observations.keys(), (i) =>
        Math.round(Math.log(observations[i].point.frequency) / 0.08),
      ).values(),
    ];
    this.least = floors[isSkimming(observations[0].point) ? 'skimming' : 'rayleigh'];
    this.stated = observations[0].point.sd !== undefined;
    this.sds = tabulate(observations, ({ sd }) => (this.stated ? Math.max(sd, this.least.sd) : sd));
    const bandOf = ({ point }: Observation) =>
      axisOf(point.direction) + 180 * Math.floor(Math.log(point.frequency));
    this.bands = [...groupBy(observations.keys(), (i) => bandOf(observations[i])).values()];
    this.model = this.initial(signal);
  }

  sdOf(point: number): number {
    return (this.stated ? 1 : this.model.scale / this.model.widening) * this.sds[point];
  }

  precisions(): Float64Array {
    const { scale, weights } = this.model;
    return weights.map(
      (weight, i) => weight / ((scale * this.sds[i]) ** 2 * this.observations[i].redundancy),
    );
  }

  /** `fitted` is the number of unknowns that the data determined. */
  update(residuals: Float64Array, fitted: number): void {
    if (++this.updates === 1) this.reshape(residuals);
    const [before, judged] = [this.model, this.judge(residuals, fitted)];
    const after = (this.model =
      this.updates > freeUpdates && before.scale > judged.scale
        ? {
            ...judged,
            scale: before.scale,
            widening: before.widening,
            misfit: judged.misfit ?? before.misfit,
          }
        : judged);
    this.hasSettled =
      Math.abs(after.scale / before.scale - 1) < 0.03 &&
      after.weights.every((weight, i) => Math.abs(weight - before.weights[i]) < 0.2);
  }

  /** Corrects the sds' pattern from the residuals of a first fit, if they call for it. */
  private reshape(residuals: Float64Array): void {
    const reshaped = this.stated
      ? pooledSds(this.sds, residuals)
      : noiseByFrequency(this.observations, this.sds, residuals);
    this.isReshaped = reshaped !== undefined;
    this.sds = reshaped ?? this.sds;
  }

  /** Before any stress is fitted, only points far outside the spread of the signal itself are set aside. */
  private initial(residuals: Float64Array): NoiseModel {
    const centre = median(residuals);
    // Until the residuals have vouched for the sds, no point may outweigh a typical one more than fourfold.
    const typicalSd = median(this.sds);
    const spread = madFactor * median(residuals.map((r) => Math.abs(r - centre)));
    return {
      scale: this.stated ? 1 : Math.max(spread / 2, this.least.sd),
      weights: residuals.map(
        (r, i) =>
          Math.min(1, (2 * this.sds[i]) / typicalSd) ** 2 *
          outlierWeight((r - centre) / Math.max(spread, 5, this.sds[i])),
      ),
      widening: 1,
      reducedChiSquare: 1,
    };
  }

  private judge(residuals: Float64Array, determined: number): NoiseModel {
    // Points that share their noise are fitted together, and count as one in the test of χ².
    const redundancy = mean(this.observations.map((observation) => observation.redundancy));
    const fitted = redundancy * determined;
    const standard = residuals.map((r, i) => r / this.sds[i]);
    const least = this.stated ? 1 : this.least.sd;
    const shrinkage = Math.sqrt(Math.max(1, standard.length - fitted) / standard.length);
    const spread = Math.max(least, (madFactor * median(standard.map(Math.abs))) / shrinkage);
    const weights = standard.map((z) => outlierWeight(z / spread));
    const freedom = Math.max(1, sum(weights) - fitted);
    const variance = sum(standard.map((z, i) => weights[i] * z * z)) / freedom;
    const isScattered = this.stated && variance > chanceLimit(Math.max(1, freedom / redundancy));
    const pointVariance = this.stated && !isScattered ? 1 : Math.max(variance, least ** 2);

    // A bias well under the noise of one point hardly moves χ², but it shows in the means of many.
    const bandVariance =
      sum(this.bands.map((band) => this.squaredMean(band, residuals, weights))) / this.bands.length;
    const isStructured = bandVariance > pointVariance * chanceLimit(this.bands.length);
    const scale = Math.sqrt(isStructured ? bandVariance : pointVariance);
    return {
      scale,
      widening: this.stated ? scale : scale / Math.sqrt(pointVariance),
      weights,
      reducedChiSquare: this.stated ? variance : variance / pointVariance,
      misfit:
        isStructured ||
        this.tones.some(
          (tone) => this.squaredMean(tone, residuals, weights) > toneThreshold ** 2 * pointVariance,
        )
          ? 'structure'
          : isScattered
            ? 'scatter'
            : undefined,
    };
  }

  /** The square of a band's weighted mean residual, in units of that mean's sd. */
  private squaredMean(band: readonly number[], residuals: Float64Array, weights: Float64Array): number {
    let [total, precision] = [0, 0];
    for (const i of band) {
      const weight = weights[i] / (this.sds[i] ** 2 * this.observations[i].redundancy);
      total += weight * residuals[i];
      precision += weight;
    }
    return Math.abs(total) > this.least.bias * precision ? (total * total) / precision : 0;
  }
}
