// What holds for the velocities of either wave.
import {
  inPlaneComponents,
  perturbedProfile,
  stressFree,
  toWaveFrame,
  type Sensitivity,
  type StressProfile,
  type SurveyPoint,
} from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { cubicBSplines, dot, extent, type BasisFunction } from '@raystress/numerics';
import { demand, needs, skip, type Check } from '../checklist.js';
import { demandNear, difference, finiteArray, largest } from '../numbers.js';
import { peened, trialStress, uniform } from '../trials.js';

export interface Wave<Point extends SurveyPoint> {
  readonly points: readonly Point[];
  velocities(profile: StressProfile, points: readonly Point[]): Float64Array;
  readonly sensitivity?: (
    profile: StressProfile,
    points: readonly Point[],
    basis: readonly BasisFunction[],
  ) => Sensitivity;
}

/** m/s: what a model's own interpolation may cost. A good survey's noise is thirty times as much. */
export const numericalError = 0.01;
/** Δv/v for each MPa. Steel has 5e-7 and aluminium 1e-5, so a slip by a thousand leaves the range. */
const [faintest, strongest] = [2e-8, 2e-4];
/** MPa. Central differences are then exact to far less than their tolerance. */
const step = 5;

/** What a profile adds to the velocities of the stress-free part, m/s. */
export const signalOf = <Point extends SurveyPoint>(
  wave: Wave<Point>,
  profile: StressProfile,
  points = wave.points,
): number[] => difference([...wave.velocities(profile, points)], wave.velocities(stressFree, points));

function checkUnits<Point extends SurveyPoint>(wave: Wave<Point>): void {
  const [slowest, fastest] = extent(wave.velocities(stressFree, wave.points));
  demand(
    slowest > 100 && fastest < 20_000,
    `velocities are in m/s, and these run from ${formatNumber(slowest)} to ${formatNumber(fastest)}`,
  );
  const response = largest(signalOf(wave, uniform(trialStress))) / fastest / -trialStress.s11;
  demand(
    response > faintest && response < strongest,
    `stresses are in MPa, and each changes the velocity by ${formatNumber(1e6 * response)} parts in a million, ` +
      'where metals have 0.1 to 50',
  );
}

function checkRepeatable<Point extends SurveyPoint>(wave: Wave<Point>): void {
  const { points } = wave;
  const first = wave.velocities(peened, points);
  const kept = [...first];
  wave.velocities(stressFree, points);
  demandNear('a later call changed an earlier result', first, kept, 0);
  demandNear('the same call gave other velocities', wave.velocities(peened, points), kept, 0);
  const some = <T>(items: readonly T[]) => items.filter((_, i) => i % 3 !== 1).reverse();
  const found = wave.velocities(peened, some(points));
  demandNear(
    "a velocity depends on the other points, or on the points' order",
    found,
    some(kept),
    numericalError,
  );
}

function checkReversal<Point extends SurveyPoint>(wave: Wave<Point>): void {
  const reversed = wave.points.map((point) => ({ ...point, direction: point.direction + 180 }));
  demandNear(
    'directions are in degrees, and a wave and its reverse must have one velocity',
    [...wave.velocities(peened, reversed)],
    wave.velocities(peened, wave.points),
    numericalError,
  );
}

/** In an isotropic part, a wave at θ is a wave at 0° under the stress as it sees it. */
function checkFrame<Point extends SurveyPoint>(wave: Wave<Point>): void {
  const along = wave.points.map((point) => ({ ...point, direction: 0 }));
  const signal = signalOf(wave, uniform(trialStress));
  const tolerance = 0.02 * largest(signal);
  for (const profile of [stressFree, uniform({ s11: -100, s22: -100, s12: 0 })])
    if (
      largest(difference([...wave.velocities(profile, wave.points)], wave.velocities(profile, along))) >
      tolerance / 10
    )
      skip('the part is not the same in all directions');
  demandNear(
    'a wave at θ travels along (sin θ, cos θ), so it must gain what a wave at 0° gains under toWaveFrame(stress, θ)',
    signal,
    wave.points.map(
      ({ direction }, i) => signalOf(wave, uniform(toWaveFrame(trialStress, direction)), [along[i]])[0],
    ),
    tolerance,
  );
}

function checkSensitivity<Point extends SurveyPoint>(wave: Wave<Point>): void {
  const { points } = wave;
  const basis = cubicBSplines([0, 0.15, 1]);
  const given = needs(wave.sensitivity, 'sensitivity')(peened, points, basis);
  const jacobian = finiteArray('the Jacobian', given.jacobian, points.length * 3 * basis.length);
  demandNear(
    'its velocities are not those of the model',
    finiteArray("the sensitivity's velocities", given.velocities, points.length),
    wave.velocities(peened, points),
    numericalError,
  );
  const columns = inPlaneComponents.flatMap((component) =>
    basis.map((shape, j) => {
      const [above, below] = [step, -step].map((amount) => [
        ...wave.velocities(perturbedProfile(peened, component, shape, amount), points),
      ]);
      return { component, j, slopes: difference(above, below).map((change) => change / (2 * step)) };
    }),
  );
  const scale = largest(columns.flatMap(({ slopes }) => slopes));
  columns.forEach(({ component, j, slopes }, k) =>
    demandNear(
      `the slope in ${component} times basis function ${j} is not that of differences, in m/s per MPa`,
      points.map((_, i) => jacobian[i * columns.length + k]),
      slopes,
      0.01 * largest(slopes) + 0.001 * scale,
    ),
  );
}

/** No model knows its own sign, nor which of its axes is the first. */
function checkLikeness<Point extends SurveyPoint>(wave: Wave<Point>, reference?: Wave<Point>): void {
  if (!reference) skip('no reference model was given, so a wrong sign or a swap of the axes would pass');
  const [own, other] = [wave, reference].map((one) =>
    inPlaneComponents.flatMap((name) => signalOf(one, uniform({ s11: 0, s22: 0, s12: 0, [name]: -100 }))),
  );
  const miss = difference(own, other);
  demand(
    dot(miss, miss) < 0.25 * dot(other, other),
    `its response to a uniform stress is ${formatNumber(dot(own, other) / dot(other, other), 2)} times the ` +
      `reference's, and misses it by ${formatNumber(100 * Math.sqrt(dot(miss, miss) / dot(other, other)), 2)} %. ` +
      'Tension is positive and in MPa, and a wave at 0° travels along axis 2',
  );
}

export const waveChecks = <Point extends SurveyPoint>(
  wave: Wave<Point>,
  reference?: Wave<Point>,
): Record<string, Check> => ({
  shapes() {
    for (const points of [wave.points, wave.points.slice(0, 1)])
      for (const profile of [stressFree, peened])
        finiteArray('the velocities', wave.velocities(profile, points), points.length);
  },
  units: () => checkUnits(wave),
  repeatable: () => checkRepeatable(wave),
  reversal: () => checkReversal(wave),
  frame: () => checkFrame(wave),
  sensitivity: () => checkSensitivity(wave),
  reference: () => checkLikeness(wave, reference),
});
