// Gauss–Newton: linearise the model, weigh the prior's settings, judge the residuals, and again until nothing moves.
import {
  ComputationError,
  InputError,
  stressFree,
  type ForwardModel,
  type StressReading,
} from '@raystress/core';
import { formatNumber, messageOf } from '@raystress/core/internal';
import { extent, median, sum } from '@raystress/numerics';
import { addScaled, tabulate } from '@raystress/numerics/internal';
import { Anchors } from '../observations/anchors.js';
import { NoiseEstimator } from '../observations/noise-model.js';
import type { Observation } from '../observations/observation.js';
import type { Prior } from '../prior/prior.js';
import { partOf, type Layout } from '../unknowns/layout.js';
import { LinearSystem } from './linear-system.js';
import { linearise } from './linearise.js';
import { fitMixture, likeliest, type Fit } from './fit.js';
import { Reduction } from './reduction.js';

const maxIterations = 25;
/** From this iteration on, half steps calm one that has not converged as fast as it should. */
const halvingFrom = 9;
/** The linearisation holds once its error, over all points together, is under this many standard deviations. */
const linearEnough = 0.4;
/** No stress that a metal can carry changes a velocity by this share. */
const implausibleChange = 0.03;

export interface Problem {
  readonly model: ForwardModel;
  readonly observations: readonly Observation[];
  readonly readings: readonly StressReading[];
  readonly layout: Layout;
  readonly prior: Prior;
}

export interface Solution extends Problem, Fit {
  readonly system: LinearSystem;
  readonly noise: NoiseEstimator;
  /** For each observation, measured less the linearisation's constant. */
  readonly signal: Float64Array;
  /** For each observation, measured less predicted. */
  readonly residuals: Float64Array;
  readonly iterations: number;
  readonly converged: boolean;
}

function requirePlausible(signal: Float64Array, velocities: Float64Array, { patterns }: Layout): void {
  const [shift, typical] = [median(signal), median(velocities)];
  const allowed = Math.hypot(...patterns.map((pattern) => Math.max(...extent(pattern).map(Math.abs))));
  if (Math.abs(shift) > implausibleChange * typical + 3 * allowed)
    throw new InputError(
      `the data lie about ${formatNumber(typical, 4)} m/s and the stress-free material about ${formatNumber(typical - shift, 4)} m/s, ` +
        'which no stress can explain; check the material and the units',
    );
}

/** The squared size of a change of stress, each unknown weighted by how much it moves the velocities. */
function stepSize({ linearisation: { design } }: LinearSystem, from: Float64Array, to: Float64Array): number {
  let total = 0;
  for (let row = 0; row < design.length; row += from.length)
    for (let j = 0; j < from.length; j++) total += Math.abs(design[row + j]) * (to[j] - from[j]) ** 2;
  return total;
}

export function iterate(problem: Problem): Solution {
  const { model, observations, readings, layout, prior } = problem;
  const points = observations.map(({ point }) => point);
  const anchors = new Anchors(points);
  const velocities = tabulate(observations, ({ point, bias }) => point.velocity - bias);
  if (model.material?.knots.length) {
    // A coating bends the curve more than the anchors can follow, so they carry only what the stress adds to it.
    addScaled(velocities, model.velocities(stressFree, points), -1);
    addScaled(velocities, anchors.spread(model.velocities(stressFree, anchors.points)), 1);
  }
  const linearisedAt = (about: Float64Array) => {
    const system = new LinearSystem(
      layout,
      anchors,
      linearise(model, layout, about, anchors.points),
      readings,
    );
    const signal = addScaled(velocities.slice(), anchors.spread(system.linearisation.constant), -1);
    return {
      about,
      system,
      signal,
      missAt: (stress: Float64Array) => addScaled(signal.slice(), system.stressSignal(stress), -1),
    };
  };
  const relinearisedAt = (about: Float64Array) => {
    try {
      return linearisedAt(about);
    } catch (cause) {
      throw new ComputationError(
        `the data call for a stress that the model cannot carry (${messageOf(cause)}); check the material and offsetSd${observations[0].referenceShare > 0 ? '' : ', or give a reference survey'}`,
        { cause },
      );
    }
  };

  let linear = linearisedAt(new Float64Array(layout.stress.length));
  requirePlausible(linear.signal, velocities, layout);
  const noise = new NoiseEstimator(observations, linear.signal);
  // A linearisation errs by the square of the step. The last relinearisation shows by how much, at each point.
  let errorPerStep: Float64Array | undefined;
  for (let iterations = 1; ; iterations++) {
    const { about, system, signal, missAt } = linear;
    const precisions = noise.precisions();
    const settings = iterations === 1 ? prior.roughSettings : prior.settings;
    const fit = fitMixture(new Reduction(system, precisions), settings, signal);
    const residuals = addScaled(signal.slice(), system.signal(fit.unknowns), -1);
    noise.update(residuals, fit.mixture.degreesOfFreedom(likeliest(fit)));

    const stress = partOf(fit.unknowns, layout.stress);
    const isLinear =
      !!errorPerStep &&
      stepSize(system, about, stress) *
        Math.sqrt(sum(errorPerStep.map((error, i) => precisions[i] * error * error))) <
        linearEnough;
    const converged = isLinear && noise.hasSettled;
    if (converged || iterations === maxIterations)
      return { ...problem, ...fit, system, noise, signal, residuals, iterations, converged };
    if (isLinear) continue;

    const next = iterations < halvingFrom ? stress : stress.map((value, j) => (value + about[j]) / 2);
    const [expected, taken] = [missAt(next), stepSize(system, about, next)];
    linear = relinearisedAt(next);
    errorPerStep = linear.missAt(next).map((miss, i) => (miss - expected[i]) / (taken || 1));
  }
}
