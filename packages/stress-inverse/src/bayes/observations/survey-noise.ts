// The two waves' noise differs by a factor of ten or more, and is learnt for each on its own.
import { sum } from '@raystress/numerics';
import { NoiseEstimator } from './noise-model.js';
import { rayleighAmong, type Observation } from './observation.js';
import { joined } from './stations.js';

export interface WaveNoise {
  readonly wave: 'rayleigh' | 'skimming';
  /** The place of its first observation. */
  readonly start: number;
  readonly observations: readonly Observation[];
  readonly estimator: NoiseEstimator;
}

export const ofWave = (
  values: Float64Array,
  { start, observations }: Omit<WaveNoise, 'estimator'>,
): Float64Array => values.subarray(start, start + observations.length);

export class SurveyNoise {
  /** Those that the survey has. */
  readonly waves: readonly WaveNoise[];
  /** For each observation, a further factor on its sd for what the linearised model cannot follow. */
  looseness: Float64Array;

  /** `signal` is what the observations show before anything is fitted. */
  constructor(observations: readonly Observation[], signal: Float64Array) {
    const rayleigh = rayleighAmong(observations);
    this.waves = [
      { wave: 'rayleigh' as const, start: 0, observations: rayleigh },
      {
        wave: 'skimming' as const,
        start: rayleigh.length,
        observations: observations.slice(rayleigh.length),
      },
    ]
      .filter((wave) => wave.observations.length > 0)
      .map((wave) => ({ ...wave, estimator: new NoiseEstimator(wave.observations, ofWave(signal, wave)) }));
    this.looseness = new Float64Array(observations.length).fill(1);
  }

  of(wanted: WaveNoise['wave']): WaveNoise | undefined {
    return this.waves.find(({ wave }) => wave === wanted);
  }

  get hasSettled(): boolean {
    return this.waves.every(({ estimator }) => estimator.hasSettled);
  }

  get reducedChiSquare(): number {
    const count = this.looseness.length;
    return sum(
      this.waves.map(
        ({ observations, estimator }) => (observations.length / count) * estimator.model.reducedChiSquare,
      ),
    );
  }

  /** What is known of one observation. Its `weight` is below one for an outlier, and `widening` is not in `sd`. */
  at(observation: number): { sd: number; weight: number; widening: number } {
    const { start, estimator } = this.waves.findLast((wave) => wave.start <= observation) ?? this.waves[0];
    const { weights, widening } = estimator.model;
    return {
      sd: this.looseness[observation] * estimator.sdOf(observation - start),
      weight: weights[observation - start],
      widening,
    };
  }

  precisions(): Float64Array {
    return this.waves
      .map(({ estimator }) => estimator.precisions())
      .reduce(joined)
      .map((precision, i) => precision / this.looseness[i] ** 2);
  }

  /** The `fitted` unknowns are shared out by the number of points. */
  update(residuals: Float64Array, fitted: number, waves = this.waves): void {
    const scaled = residuals.map((residual, i) => residual / this.looseness[i]);
    for (const wave of waves)
      wave.estimator.update(ofWave(scaled, wave), fitted * (wave.observations.length / residuals.length));
  }
}
