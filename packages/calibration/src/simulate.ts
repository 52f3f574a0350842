import {
  InputError,
  polynomialProfile,
  type ForwardModel,
  type LoadTest,
  type Stress,
  type SurveyPoint,
} from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { seededRandom } from '@raystress/numerics';

/** The survey under each stress in turn, with normal noise of so many m/s. */
export function simulateLoadTest(
  model: ForwardModel,
  stresses: readonly Stress[],
  survey: readonly SurveyPoint[],
  { noise = 0, seed = 1 } = {},
): LoadTest {
  const count = stresses.length * survey.length;
  if (count > limits.surveyPoints)
    throw new InputError(
      `the load test has ${count} points, and the limit is ${limits.surveyPoints}; use larger steps`,
    );
  const random = seededRandom(seed, 'load test');
  const points = stresses.flatMap((stress) =>
    Array.from(model.velocities(polynomialProfile([stress]), survey), (velocity, i) => ({
      ...survey[i],
      stress,
      velocity: velocity + noise * random.normal(),
      sd: noise > 0 ? noise : undefined,
    })),
  );
  return { points, path: 'fixed' };
}
