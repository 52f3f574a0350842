import type { Stress, StressProfile } from '@raystress/core';

/** The stresses that a criterion may speak of. `sigma1` is the least compressive in any direction. */
export const stressMeasures = ['mean', 's11', 's22', 'sigma1'] as const;
export type StressMeasure = (typeof stressMeasures)[number];

export const meanStress = ({ s11, s22 }: Stress): number => (s11 + s22) / 2;

/** One profile on a grid of depths. A verdict looks at thousands, and fills the same columns with each in turn. */
export class StressColumns {
  readonly mean: Float64Array;
  readonly s11: Float64Array;
  readonly s22: Float64Array;
  readonly sigma1: Float64Array;
  readonly sigma2: Float64Array;

  constructor(length: number) {
    [this.mean, this.s11, this.s22, this.sigma1, this.sigma2] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(length),
    );
  }

  static of(profile: Pick<StressProfile, 'at'>, depths: readonly number[]): StressColumns {
    return new StressColumns(depths.length).fill(depths.map((depth) => profile.at(depth)));
  }

  fill(stresses: readonly Stress[]): this {
    for (let i = 0; i < stresses.length; i++) this.set(i, stresses[i]);
    return this;
  }

  set(i: number, { s11, s22, s12 }: Stress): void {
    const half = (s11 - s22) / 2;
    const radius = Math.sqrt(half * half + s12 * s12);
    this.s11[i] = s11;
    this.s22[i] = s22;
    this.mean[i] = (s11 + s22) / 2;
    this.sigma1[i] = this.mean[i] + radius;
    this.sigma2[i] = this.mean[i] - radius;
  }
}
