import { InputError, type Dispersion, type DispersionPoint } from '@raystress/core';
import { hasStatedSds } from '@raystress/core/internal';

export type DistanceError = readonly [line: string, size: number];

export const distanceErrorsOf = (
  { line, distanceError }: DispersionPoint,
  survey = 'survey',
): DistanceError[] => (distanceError ? [[`${survey} ${line}`, distanceError]] : []);

export interface Observation {
  /** As measured. */
  readonly point: DispersionPoint;
  /** What the reference shows that the model misses here, m/s. */
  readonly bias: number;
  /** The reference's velocity here, as measured. */
  readonly before?: number;
  /** Of the velocity less the bias. Where the data state none, it is relative, and the scale is estimated. */
  readonly sd: number;
  /** How many observations, itself among them, share its noise. */
  readonly redundancy: number;
  /** Its part in the distance error of each line of traces that it rests on, m/s. */
  readonly distanceErrors: readonly DistanceError[];
  /** The share of its variance that is the reference survey's. */
  readonly referenceShare: number;
}

/** Fewer points than this cannot give both a profile and their own noise. */
const leastPointsWithoutSd = 20;

export function requireUsable({ points }: Dispersion): void {
  if (!hasStatedSds(points) && points.length < leastPointsWithoutSd)
    throw new InputError(
      `${points.length} points are too few to estimate the noise from; give sd_m_s, or ${leastPointsWithoutSd} points or more`,
    );
}

export function withoutReference({ points }: Dispersion): Observation[] {
  return points.map((point) => ({
    point,
    bias: 0,
    sd: point.sd ?? 1,
    redundancy: point.redundancy ?? 1,
    distanceErrors: distanceErrorsOf(point),
    referenceShare: 0,
  }));
}
