import { InputError, type Dispersion, type DispersionPoint } from '@raystress/core';

export interface Observation {
  /** As measured. */
  readonly point: DispersionPoint;
  /** What the reference shows that the model misses here, m/s. */
  readonly bias: number;
  /** Of the velocity less the bias. Where the data state none, it is relative, and the scale is estimated. */
  readonly sd: number;
  /** The share of its variance that is the reference survey's. */
  readonly referenceShare: number;
}

/** Fewer points than this cannot give both a profile and their own noise. */
const leastPointsWithoutSd = 20;

export function requireUsable({ points }: Dispersion): void {
  const stated = points.filter(({ sd }) => sd !== undefined).length;
  if (stated > 0 && stated < points.length)
    throw new InputError('some points have a standard deviation and some have none');
  if (stated === 0 && points.length < leastPointsWithoutSd)
    throw new InputError(
      `${points.length} points are too few to estimate the noise from; give sd_m_s, or ${leastPointsWithoutSd} points or more`,
    );
}

export function withoutReference({ points }: Dispersion): Observation[] {
  return points.map((point) => ({ point, bias: 0, sd: point.sd ?? 1, referenceShare: 0 }));
}
