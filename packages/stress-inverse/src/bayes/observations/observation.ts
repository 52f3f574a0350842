import {
  InputError,
  type Dispersion,
  type DispersionPoint,
  type SkimmingPath,
  type SkimmingPoint,
} from '@raystress/core';
import { hasStatedSds } from '@raystress/core/internal';

export type DistanceError = readonly [line: string, size: number];

export const distanceErrorsOf = (
  { line, distanceError }: DispersionPoint,
  survey = 'survey',
): DistanceError[] => (distanceError ? [[`${survey} ${line}`, distanceError]] : []);

/** A point of either wave. Only a skimming one has distances. */
export type WavePoint = DispersionPoint & Partial<SkimmingPath>;

/** In a list of them, the Rayleigh wave's come first. */
export interface Observation {
  /** As measured. */
  readonly point: WavePoint;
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

export const isSkimming = (point: WavePoint): point is SkimmingPoint => point.to !== undefined;

export const rayleighAmong = (observations: readonly Observation[]): Observation[] =>
  observations.filter(({ point }) => !isSkimming(point));

export const pointName = (point: WavePoint): string =>
  `${point.frequency} MHz at ${point.direction}°${isSkimming(point) ? ' (skimming)' : ''}`;

export function requireUsable({ points, skimming = [] }: Dispersion): void {
  for (const [own, name] of [
    [points, 'points'],
    [skimming, 'skimming points'],
  ] as const)
    if (
      !hasStatedSds(own) &&
      own.length < leastPointsWithoutSd &&
      (own.length > 0 || points.length + skimming.length === 0)
    )
      throw new InputError(
        `${own.length} ${name} are too few to estimate the noise from; give sd_m_s, or ${leastPointsWithoutSd} points or more`,
      );
}

export function withoutReference({ points, skimming = [] }: Dispersion): Observation[] {
  return [...points, ...skimming].map((point) => ({
    point,
    bias: 0,
    sd: point.sd ?? 1,
    redundancy: point.redundancy ?? 1,
    distanceErrors: distanceErrorsOf(point),
    referenceShare: 0,
  }));
}
