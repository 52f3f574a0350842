// The fitted velocities, taken apart into the stress's share and each effect's.
import type { FittedSignal, JsonObject } from '@raystress/core';
import { groupBy, mean, rootMeanSquare } from '@raystress/numerics';
import { multiplyVector, sliceDot, addScaled } from '@raystress/numerics/internal';
import type { CarriedError } from '../solver/carried.js';
import type { Solution } from '../solver/iterate.js';
import type { Posterior } from '../solver/posterior.js';
import { indicesIn } from '../unknowns/layout.js';
import { shownSize } from './amplitudes.js';
import { isSkimming } from '../observations/observation.js';
import { ofWave, type WaveNoise } from '../observations/survey-noise.js';

/** In ln f. */
const frequencyBin = 0.04;

/** The posterior sd of a weighted sum of all the unknowns. */
function sdOf({ mixture }: Solution, { covariance }: Posterior, weights: Float64Array): number {
  const onCore = mixture.reduction.onCore(weights);
  return Math.sqrt(
    Math.max(0, onCore.variance + sliceDot(onCore.weights, multiplyVector(covariance, onCore.weights))),
  );
}

/** What the stress adds at each observation beyond its tangent. Only the skimming wave is bent enough to count. */
function beyondTangent({ system: { anchors, linearisation }, unstressed }: Solution): Float64Array {
  return anchors.spread(
    addScaled(linearisation.constant.slice(), unstressed, -1).fill(0, 0, anchors.points.length),
  );
}

const effectsOf = ({ layout }: Solution) => layout.nuisances.filter(({ kind }) => kind !== 'offset');

/** One wave's fields of the result: its offset with its sd, and the rms over its points of the stress signal. */
export function describeWave(
  solution: Solution,
  posterior: Posterior,
  carried: readonly CarriedError[],
  wave: WaveNoise,
): JsonObject {
  const { layout, unknowns, system } = solution;
  const weights = new Float64Array(layout.size);
  for (const nuisance of layout.nuisances.filter(({ kind }) => kind === 'offset'))
    layout.placesOf(nuisance).forEach((place, k) => (weights[place] = nuisance.patterns[k][wave.start]));
  return {
    offset: {
      value: sliceDot(weights, unknowns),
      sd: Math.hypot(
        sdOf(solution, posterior, weights),
        ...carried.flatMap(({ shifts }) => shifts.map((shift) => sliceDot(weights, shift))),
      ),
    },
    signal: {
      rms: rootMeanSquare(ofWave(addScaled(system.stressSignal(unknowns), beyondTangent(solution), 1), wave)),
    },
  };
}

/** Each effect's rms over the survey, with the size that it shows. */
export const describeEffects = (solution: Solution): JsonObject =>
  Object.fromEntries(effectsOf(solution).map((nuisance) => [nuisance.name, shownSize(solution, nuisance)]));

export function fittedSignals(solution: Solution, posterior: Posterior): FittedSignal[] {
  const { layout, system, observations, unknowns } = solution;
  const points = observations.map(({ point }) => point);
  const bent = beyondTangent(solution);
  const shares = new Float64Array(points.length);
  const averages = (
    own: readonly number[],
    coordinate: 'frequency' | 'direction',
    binOf: (value: number) => number,
  ) =>
    [...groupBy(own, (i) => binOf(points[i][coordinate])).values()]
      .map((members) => {
        shares.fill(0);
        for (const i of members) shares[i] = 1 / members.length;
        return {
          at: mean(members.map((i) => points[i][coordinate])),
          weights: system.collect(shares),
          bend: sliceDot(shares, bent),
        };
      })
      .sort((a, b) => a.at - b.at);
  const [rayleigh, skimming] = [false, true].map((wanted) => {
    const own = [...points.keys()].filter((i) => isSkimming(points[i]) === wanted);
    return [
      averages(own, 'frequency', (frequency) => Math.round(Math.log(frequency) / frequencyBin)),
      averages(own, 'direction', Math.round),
    ];
  });
  const signalOf = (name: string, places: readonly number[], isStress = false): FittedSignal => {
    const curvesOf = (wave: typeof rayleigh) => {
      const [byFrequency, byDirection] = wave.map((all) =>
        all.map(({ at, weights, bend }) => {
          const own = new Float64Array(layout.size);
          for (const place of places) own[place] = weights[place];
          return {
            at,
            value: sliceDot(own, unknowns) + (isStress ? bend : 0),
            sd: sdOf(solution, posterior, own),
          };
        }),
      );
      return { byFrequency, byDirection };
    };
    return { name, ...curvesOf(rayleigh), ...(skimming[0].length > 0 && { skimming: curvesOf(skimming) }) };
  };
  return [
    signalOf('stress', indicesIn(layout.stress), true),
    ...effectsOf(solution).map((nuisance) => signalOf(nuisance.name, layout.placesOf(nuisance))),
  ];
}
