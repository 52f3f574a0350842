// For any prior, the posterior mean follows the data as Σ·JᵀP, where Σ is the posterior covariance. So each source of
// error moves a probe by a known amount.
import { createHash } from 'node:crypto';
import type { Dispersion, ErrorSource, Probe } from '@raystress/core';
import { sum } from '@raystress/numerics';
import { multiplyVector, sliceDot } from '@raystress/numerics/internal';
import type { CarriedError } from '../solver/carried.js';
import type { Solution } from '../solver/iterate.js';
import type { Posterior } from '../solver/posterior.js';
import type { Nuisance } from '../unknowns/nuisance.js';

/** The variance of a normal deviate that is known to be positive. */
const halfNormalVariance = 1 - 2 / Math.PI;

const squares = (values: readonly number[]) => sum(values.map((value) => value * value));

const identityOf = (values: readonly number[]) =>
  createHash('sha256').update(Float64Array.from(values)).digest('hex');

function sourceOf(
  { name, kind, origin = 'measurement', persistence }: Nuisance,
  variance: number,
): ErrorSource {
  const isOwnKind = kind !== 'effect' && kind !== 'distance';
  return { name, kind: isOwnKind ? kind : origin === 'measurement' ? origin : 'part', variance, persistence };
}

export function errorSources(
  { system, layout, observations, readings, mixture }: Solution,
  posterior: Posterior,
  carried: readonly CarriedError[],
  reference: Dispersion | undefined,
  probe: Probe,
): ErrorSource[] {
  const weights = layout.weightsOf(probe);
  const response = mixture.reduction.complete(multiplyVector(posterior.covariance, weights));
  const signal = system.signal(response);
  const influence = signal.map((value, i) => value * mixture.reduction.precisions[i]);
  const noise = (shareOf: (referenceShare: number) => number) =>
    sum(influence.map((value, i) => value * signal[i] * shareOf(observations[i].referenceShare)));
  const measured = (kind: ErrorSource['kind'], variance: number, values: readonly number[]): ErrorSource => ({
    name: kind,
    kind,
    variance,
    persistence: 1,
    identity: identityOf(values),
  });
  const sources = [
    measured(
      'noise',
      noise((share) => 1 - share),
      observations.map(({ point }) => point.velocity),
    ),
    reference &&
      measured(
        'reference',
        noise((share) => share),
        [...reference.points, ...(reference.skimming ?? [])].map(({ velocity }) => velocity),
      ),
    readings.length > 0 &&
      measured(
        'readings',
        squares(system.readingRows.map((row) => sliceDot(row, response))),
        readings.map(({ value }) => value),
      ),
    ...layout.nuisances
      .filter(({ patterns }) => patterns.length > 0)
      .map((nuisance) => {
        const variances = nuisance.patterns.map((pattern) => sliceDot(pattern, influence) ** 2);
        if (nuisance.oneSided) variances[0] *= halfNormalVariance;
        return sourceOf(nuisance, sum(variances));
      }),
    ...carried.map(({ nuisance, shifts }) => {
      const moves = shifts.map((shift) => sliceDot(weights, shift));
      return { ...sourceOf(nuisance, squares(moves)), moves };
    }),
  ];
  return sources.filter((source) => !!source);
}
