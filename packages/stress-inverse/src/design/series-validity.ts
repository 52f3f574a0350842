import type { ForwardModel, StressProfile, SurveyDesign } from '@raystress/core';
import { seriesVelocity } from '@raystress/core/internal';
import { distinct, extent, groupBy } from '@raystress/numerics';
import type { SurveyPlan } from './rehearsal.js';

const highestOrder = 6;

export function seriesValidity(
  { series, shape }: ForwardModel,
  profile: StressProfile,
  velocities: Float64Array,
  plan: SurveyPlan,
): SurveyDesign['seriesValidity'] {
  // A curved part has no series.
  if (!series || (shape?.radius1 ?? shape?.radius2) !== undefined) return [];
  const { points, seriesTolerance = 0.1 } = plan;
  const frequencies = distinct(points.map(({ frequency }) => frequency));
  const curves = [...groupBy(points.keys(), (i) => points[i].direction)].map(([direction, indices]) => ({
    indices,
    coefficients: series.coefficients(profile, direction, highestOrder),
  }));
  return Array.from({ length: highestOrder + 1 }, (_, order) => {
    const invalid = curves.flatMap(({ indices, coefficients }) =>
      indices.filter(
        (i) =>
          !(
            Math.abs(
              (seriesVelocity(coefficients.slice(0, order + 1), points[i].frequency) ?? NaN) - velocities[i],
            ) <= seriesTolerance
          ),
      ),
    );
    const highestInvalid = extent(invalid.map((i) => points[i].frequency))[1];
    return { order, lowestFrequency: frequencies.find((frequency) => frequency > highestInvalid) ?? null };
  });
}
