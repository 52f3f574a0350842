import {
  InputError,
  polynomialProfile,
  type ForwardModel,
  type LoadTest,
  type SkimmingPath,
  type Stress,
  type StressProfile,
  type SurveyPoint,
} from '@raystress/core';
import { limits, skimmingOf } from '@raystress/core/internal';
import { seededRandom } from '@raystress/numerics';

interface LoadTestOptions {
  /** m/s. */
  readonly noise?: number;
  readonly seed?: number;
  /** The skimming wave is measured too, along these paths and with a noise of its own. */
  readonly skimming?: { readonly paths: readonly SkimmingPath[]; readonly noise?: number };
}

/** The survey under each stress in turn, with normal noise of so many m/s. */
export function simulateLoadTest(
  model: ForwardModel,
  stresses: readonly Stress[],
  survey: readonly SurveyPoint[],
  { noise = 0, seed = 1, skimming }: LoadTestOptions = {},
): LoadTest {
  const count = stresses.length * (survey.length + (skimming?.paths.length ?? 0));
  if (count > limits.surveyPoints)
    throw new InputError(
      `the load test has ${count} points, and the limit is ${limits.surveyPoints}; use larger steps`,
    );
  function measure<Point>(
    points: readonly Point[],
    sd: number,
    stream: string,
    velocitiesOf: (profile: StressProfile) => Float64Array,
  ) {
    const random = seededRandom(seed, stream);
    return stresses.flatMap((stress) =>
      Array.from(velocitiesOf(polynomialProfile([stress])), (velocity, i) => ({
        ...points[i],
        stress,
        velocity: velocity + sd * random.normal(),
        sd: sd > 0 ? sd : undefined,
      })),
    );
  }
  const points = measure(survey, noise, 'load test', (profile) => model.velocities(profile, survey));
  if (!skimming) return { points, path: 'fixed' };
  const { paths, noise: sd = 0 } = skimming;
  const arrivals = (profile: StressProfile) => skimmingOf(model).arrivals(profile, paths).velocities;
  return { points, skimming: measure(paths, sd, 'skimming load test', arrivals), path: 'fixed' };
}
