// Gauss–Newton: linearise the model, weigh the prior's settings, judge the residuals, and again until nothing moves.
import {
  ComputationError,
  stressFree,
  type ForwardModel,
  type StressReading,
  type SurveyPoint,
} from '@raystress/core';
import { messageOf } from '@raystress/core/internal';
import { sum } from '@raystress/numerics';
import { addScaled, tabulate } from '@raystress/numerics/internal';
import { Anchors } from '../observations/anchors.js';
import { type Observation, isSkimming, rayleighAmong } from '../observations/observation.js';
import type { Prior } from '../prior/prior.js';
import { partOf, type Layout } from '../unknowns/layout.js';
import { LinearSystem } from './linear-system.js';
import { linearise, type Linearisation } from './linearise.js';
import { fitMixture, likeliest, type Fit } from './fit.js';
import { Reduction } from './reduction.js';
import { faintness } from '../observations/stations.js';
import { SurveyNoise } from '../observations/survey-noise.js';
import { requirePlausible } from './plausible.js';

const maxIterations = 25;
/** From this iteration on, half steps calm one that has not converged as fast as it should. */
const halvingFrom = 9;
/** The linearisation holds once its error, over all points together, is under this many standard deviations. */
const linearEnough = 0.4;
/**
 * The skimming wave is far from linear, so at first its sds are multiplied by these. Those fits are linearised about the
 * mean stress alone, for which all directions of an isotropic part are one problem.
 */
const easing = [10, 3, 1];

export interface Problem {
  readonly model: ForwardModel;
  readonly observations: readonly Observation[];
  readonly readings: readonly StressReading[];
  readonly layout: Layout;
  readonly prior: Prior;
}

export interface Solution extends Problem, Fit {
  readonly system: LinearSystem;
  readonly noise: SurveyNoise;
  /** The stress that the model was last linearised about, and how that errs at each point with the square of a step. */
  readonly about: Float64Array;
  readonly errorPerStep?: Float64Array;
  /** At each anchor, the velocity without stress. */
  readonly unstressed: Float64Array;
  /** For each observation, measured less the linearisation's constant. */
  readonly signal: Float64Array;
  /** For each observation, measured less predicted. */
  readonly residuals: Float64Array;
  readonly iterations: number;
  readonly converged: boolean;
}

/** The squared size of a change of stress, each unknown weighted by how much it moves the velocities. */
function stepSize({ linearisation: { design } }: LinearSystem, from: Float64Array, to: Float64Array): number {
  let total = 0;
  for (let row = 0; row < design.length; row += from.length)
    for (let j = 0; j < from.length; j++) total += Math.abs(design[row + j]) * (to[j] - from[j]) ** 2;
  return total;
}

/** Each observation less its bias, as the anchors would have it. */
function measuredVelocities(
  { model, observations }: Problem,
  points: readonly SurveyPoint[],
  anchors: Anchors,
): Float64Array {
  const velocities = tabulate(observations, ({ point, bias }) => point.velocity - bias);
  if (model.material?.knots.length && points.length > 0) {
    // A coating bends the curve more than the anchors can follow, so they carry only what the stress adds to it.
    addScaled(velocities, model.velocities(stressFree, points), -1);
    addScaled(velocities, anchors.spread(model.velocities(stressFree, anchors.points)), 1);
  }
  return velocities;
}

function loosenessOf({ anchors, linearisation: { amplitudes } }: LinearSystem, ease: number): Float64Array {
  const excess = new Float64Array(anchors.count);
  excess.set(
    Array.from(amplitudes ?? [], (amplitude) => ease * faintness(amplitude) - 1),
    anchors.points.length,
  );
  return anchors.spread(excess).map((value) => 1 + value);
}

/** `start` is a solution for the same observations and basis, whose linearisation is taken over. */
export function iterate(problem: Problem, start?: Solution): Solution {
  const { model, observations, readings, layout, prior } = problem;
  const points = rayleighAmong(observations).map(({ point }) => point);
  const anchors =
    start?.system.anchors ?? new Anchors(points, observations.map(({ point }) => point).filter(isSkimming));
  const velocities = measuredVelocities(problem, points, anchors);
  const linearisedAt = (about: Float64Array, known?: Linearisation) => {
    const system = new LinearSystem(
      layout,
      anchors,
      known ?? linearise(model, layout, about, anchors),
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

  let linear = linearisedAt(
    start?.about ?? new Float64Array(layout.stress.length),
    start?.system.linearisation,
  );
  const unstressed = start?.unstressed ?? linear.system.linearisation.constant;
  const noise = new SurveyNoise(observations, linear.signal);
  if (!start) for (const wave of noise.waves) requirePlausible(wave, linear.signal, velocities, layout);
  const eases = start || anchors.paths.length === 0 ? [] : easing;
  // A linearisation errs by the square of the step. The last relinearisation shows by how much, at each point.
  let errorPerStep = start?.errorPerStep;
  for (let iterations = 1; ; iterations++) {
    const { about, system, signal, missAt } = linear;
    const isEasing = iterations <= eases.length;
    noise.looseness = loosenessOf(system, eases.at(iterations - 1) ?? 1);
    const precisions = noise.precisions();
    const isRough = iterations === 1 || isEasing;
    const fit = fitMixture(
      new Reduction(system, precisions),
      isRough ? prior.roughSettings : prior.settings,
      signal,
    );
    const residuals = addScaled(signal.slice(), system.signal(fit.unknowns), -1);
    const judged = noise.waves.filter(({ wave }) => !isEasing || wave === 'rayleigh');
    noise.update(residuals, fit.mixture.degreesOfFreedom(likeliest(fit)), judged);

    const stress = partOf(fit.unknowns, layout.stress);
    const isLinear =
      !!errorPerStep &&
      !isEasing &&
      stepSize(system, about, stress) *
        Math.sqrt(sum(errorPerStep.map((error, i) => precisions[i] * error * error))) <
        linearEnough;
    const converged = isLinear && !isRough && noise.hasSettled;
    if (converged || iterations === maxIterations)
      return {
        ...problem,
        ...fit,
        system,
        noise,
        about,
        errorPerStep,
        unstressed,
        signal,
        residuals,
        iterations,
        converged,
      };
    // A rough fit is no reason to give up a linearisation that was taken over.
    if (isLinear || (start && isRough)) continue;

    const next =
      iterations < halvingFrom + eases.length
        ? stress.slice()
        : stress.map((value, j) => (value + about[j]) / 2);
    if (iterations < eases.length) partOf(next, layout.deviatoric).fill(0);
    const [expected, taken] = [missAt(next), stepSize(system, about, next)];
    linear = relinearisedAt(next);
    errorPerStep = linear.missAt(next).map((miss, i) => (miss - expected[i]) / (taken || 1));
  }
}
