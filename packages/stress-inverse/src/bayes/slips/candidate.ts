import type { Trial } from './trial.js';

export const megapascalsPerKsi = 6.895;

export interface SlipTrial extends Trial {
  /** What the model would miss in the reference survey, m/s. */
  readonly bias?: Float64Array;
  /** The greatest odds that the reference survey may give for or against it. */
  readonly mostOdds?: number;
  /** ln of the probability of any inputs that the trial leaves out. */
  readonly logRest?: number;
}

/** Whether stresses that were recorded up to this size could have been in ksi, in a material with this limit. */
export const mayBeKsi = (greatest: number, stressLimit: number): boolean =>
  megapascalsPerKsi * greatest < stressLimit;

/** A slip, as one or more equally likely trials. */
export interface Candidate {
  readonly name: string;
  readonly description: string;
  readonly trials: readonly SlipTrial[];
}
