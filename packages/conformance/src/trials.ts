// The survey and the profiles that the checks try.
import {
  piecewiseLinearProfile,
  polynomialProfile,
  stressFrom,
  surveyGrid,
  type SkimmingPath,
  type Stress,
  type StressProfile,
  type SurveyPoint,
} from '@raystress/core';
import { frozen } from './numbers.js';

export interface TrialSurvey {
  /** MHz, within the range that the subject is made for. */
  readonly frequencies?: readonly number[];
}

export const trialFrequencies = [5, 10, 20, 40];
/** Off the axes, so that a wrong sense of the angle shows. */
const directions = [0, 35, 90, 110];

export const trialPoints = ({ frequencies = trialFrequencies }: TrialSurvey): readonly SurveyPoint[] =>
  frozen(surveyGrid(directions, frequencies));

export const trialPaths: readonly SkimmingPath[] = frozen(
  directions.flatMap((direction) => [3, 5].map((frequency) => ({ direction, frequency, from: 20, to: 40 }))),
);

export const trialStress: Stress = { s11: -100, s22: -40, s12: 30 };

export const scaled = (stress: Stress, factor: number): Stress =>
  stressFrom((name) => factor * (stress[name] ?? 0));

export const uniform = (stress: Stress): StressProfile => polynomialProfile([stress]);

/** Uniform down to a depth (mm), and gone at twice that. */
export const layer = (stress: Stress, depth: number): StressProfile =>
  piecewiseLinearProfile([0, depth, 2 * depth], [stress, stress, scaled(stress, 0)]);

/** (1 + 3z)(1 − z)² times the trial stress: a peak under the surface, and nothing below 1 mm. */
export const peened: StressProfile = polynomialProfile(
  [1, 1, -5, 3].map((factor) => scaled(trialStress, factor)),
  1,
);
