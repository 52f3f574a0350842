// The fitted velocities, taken apart into the stress's share and each effect's.
import type { FittedSignal, JsonObject } from '@raystress/core';
import { groupBy, mean, rootMeanSquare } from '@raystress/numerics';
import { multiplyVector, sliceDot } from '@raystress/numerics/internal';
import type { CarriedError } from '../solver/carried.js';
import type { Solution } from '../solver/iterate.js';
import type { Posterior } from '../solver/posterior.js';
import { indicesIn } from '../unknowns/layout.js';
import { shownSize } from './amplitudes.js';

/** In ln f. */
const frequencyBin = 0.04;

/** The posterior sd of a weighted sum of all the unknowns. */
function sdOf({ mixture }: Solution, { covariance }: Posterior, weights: Float64Array): number {
  const onCore = mixture.reduction.onCore(weights);
  return Math.sqrt(
    Math.max(0, onCore.variance + sliceDot(onCore.weights, multiplyVector(covariance, onCore.weights))),
  );
}

const effectsOf = ({ layout }: Solution) => layout.nuisances.filter(({ kind }) => kind !== 'offset');

/** The result's fields: the offset with its sd, and the rms over the survey of the stress signal and each effect, with the size that it shows. */
export function describeSignals(
  solution: Solution,
  posterior: Posterior,
  carried: readonly CarriedError[],
): JsonObject {
  const { layout, unknowns, system } = solution;
  const weights = new Float64Array(layout.size);
  for (const nuisance of layout.nuisances.filter(({ kind }) => kind === 'offset'))
    layout.placesOf(nuisance).forEach((place, k) => (weights[place] = nuisance.patterns[k][0]));
  return {
    offset: {
      value: sliceDot(weights, unknowns),
      sd: Math.hypot(
        sdOf(solution, posterior, weights),
        ...carried.flatMap(({ shifts }) => shifts.map((shift) => sliceDot(weights, shift))),
      ),
    },
    signal: { rms: rootMeanSquare(system.stressSignal(unknowns)) },
    effects: Object.fromEntries(
      effectsOf(solution).map((nuisance) => [nuisance.name, shownSize(solution, nuisance)]),
    ),
  };
}

export function fittedSignals(solution: Solution, posterior: Posterior): FittedSignal[] {
  const { layout, system, observations, unknowns } = solution;
  const points = observations.map(({ point }) => point);
  const shares = new Float64Array(points.length);
  const averages = (coordinate: 'frequency' | 'direction', binOf: (value: number) => number) =>
    [...groupBy(points.keys(), (i) => binOf(points[i][coordinate])).values()]
      .map((members) => {
        shares.fill(0);
        for (const i of members) shares[i] = 1 / members.length;
        return {
          at: mean(members.map((i) => points[i][coordinate])),
          weights: system.collect(shares),
        };
      })
      .sort((a, b) => a.at - b.at);
  const byFrequency = averages('frequency', (frequency) => Math.round(Math.log(frequency) / frequencyBin));
  const byDirection = averages('direction', Math.round);
  const signalOf = (name: string, places: readonly number[]): FittedSignal => {
    const curve = (all: typeof byFrequency) =>
      all.map(({ at, weights }) => {
        const own = new Float64Array(layout.size);
        for (const place of places) own[place] = weights[place];
        return { at, value: sliceDot(own, unknowns), sd: sdOf(solution, posterior, own) };
      });
    return { name, byFrequency: curve(byFrequency), byDirection: curve(byDirection) };
  };
  return [
    signalOf('stress', indicesIn(layout.stress)),
    ...effectsOf(solution).map((nuisance) => signalOf(nuisance.name, layout.placesOf(nuisance))),
  ];
}
