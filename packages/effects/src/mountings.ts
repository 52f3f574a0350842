import { InputError, type SurveyPoint } from '@raystress/core';
import { distinct } from '@raystress/numerics';

/** The directions of a survey, for a stage that has unknowns of its own in each. 0° and 180° are two. */
export function mountings(points: readonly SurveyPoint[], stage: string, most: number): number[] {
  const directions = distinct(points.map(({ direction }) => direction));
  if (directions.length > most)
    throw new InputError(
      `${stage} takes ${most} directions at most, and the survey has ${directions.length}; give the points of one mounting the same angle`,
    );
  return directions;
}
