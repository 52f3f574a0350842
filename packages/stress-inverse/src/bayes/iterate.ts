// Gauss–Newton: linearise the model, weigh the prior's settings, judge the residuals, and again until nothing moves.
import {
  ComputationError,
  formatNumber,
  InputError,
  messageOf,
  type ForwardModel,
  type SurveyPoint,
} from '@raystress/core';
import { median, sliceDot, sum } from '@raystress/numerics';
import { Anchors } from './anchors.js';
import { compress } from './compress.js';
import type { DepthBasis } from './depth-basis.js';
import { linearise, type Linearisation } from './linearise.js';
import { PriorMixture, type Weighing } from './mixture.js';
import { NoiseEstimator, type NoiseModel } from './noise-model.js';
import { bayesDefaults, type BayesOptions } from './options.js';
import { priorFor, type Prior } from './prior.js';
import type { Observation } from './reference.js';

const maxIterations = 25;
/** For a model that does not know its material's, MPa. */
const steelStressLimit = 2600;
/** The linearisation holds once its error, over all points together, is under this many standard deviations. */
const linearEnough = 0.4;
/** No stress that a metal can carry changes a velocity by this share. */
const implausibleChange = 0.03;

export interface BayesSolution {
  readonly basis: DepthBasis;
  readonly prior: Prior;
  readonly mixture: PriorMixture;
  readonly weighing: Weighing;
  /** One row for each of `anchors`. */
  readonly linearisation: Linearisation;
  readonly anchors: readonly SurveyPoint[];
  readonly noise: NoiseModel;
  /** For each observation: measured less predicted, and its stated or estimated sd. */
  readonly residuals: Float64Array;
  readonly sds: readonly number[];
  readonly iterations: number;
  readonly converged: boolean;
  /** Whether the sds were pooled, or estimated band by band. */
  readonly isReshaped: boolean;
  /** What `mixture` would have been given, had the velocities at the anchors been higher by `change`. */
  readonly compressedWith: (change: Float64Array) => Float64Array;
}

function requirePlausible(residuals: Float64Array, velocities: Float64Array, offsetSd: number): void {
  const [shift, typical] = [median(residuals), median(velocities)];
  if (Math.abs(shift) > implausibleChange * typical + 3 * offsetSd)
    throw new InputError(
      `the data lie about ${formatNumber(typical, 4)} m/s and the stress-free material about ${formatNumber(typical - shift, 4)} m/s, ` +
        'which no stress can explain; check the material and the units',
    );
}

/** The squared size of a change of stress, each unknown weighted by how much it moves the velocities. */
function stepSize(
  { design }: Linearisation,
  basis: DepthBasis,
  from: Float64Array,
  to: Float64Array,
): number {
  let total = 0;
  for (let row = 0; row < design.length; row += basis.size)
    for (let j = 0; j < 3 * basis.count; j++) total += Math.abs(design[row + j]) * (to[j] - from[j]) ** 2;
  return total;
}

function hasSettled(before: NoiseModel, after: NoiseModel): boolean {
  return (
    Math.abs(after.scale / before.scale - 1) < 0.03 &&
    after.weights.every((weight, i) => Math.abs(weight - before.weights[i]) < 0.2)
  );
}

function relinearise(...parts: Parameters<typeof linearise>): Linearisation {
  try {
    return linearise(...parts);
  } catch (cause) {
    throw new ComputationError(
      `the data call for a stress that the model cannot carry (${messageOf(cause)}); check the material and offsetSd, or give a reference survey`,
      { cause },
    );
  }
}

export function iterate(
  model: ForwardModel,
  observations: readonly Observation[],
  options: BayesOptions,
): BayesSolution {
  const { offsetSd = bayesDefaults.offsetSd, readings = [] } = options;
  const prior = priorFor(
    options.layerDepth ?? bayesDefaults.layerDepth,
    model.stressLimit ?? steelStressLimit,
  );
  const { basis } = prior;
  const anchors = new Anchors(observations.map(({ point }) => point));
  const velocities = Float64Array.from(observations, ({ point, bias }) => point.velocity - bias);

  const estimator = new NoiseEstimator(observations);
  const residualsOf = ({ constant, design }: Linearisation, x: Float64Array) =>
    anchors
      .spread(constant.map((value, a) => value + sliceDot(x, design, x.length, 0, a * x.length)))
      .map((predicted, i) => velocities[i] - predicted);

  const stressFree = new Float64Array(basis.size);
  let about: Float64Array = stressFree;
  let linearisation = linearise(model, basis, about, anchors.points);
  const start = residualsOf(linearisation, about);
  requirePlausible(start, velocities, offsetSd);
  let noise = estimator.initial(start);
  // A linearisation errs by the square of the step. The last relinearisation shows by how much, at each point.
  let errorPerStep: Float64Array | undefined;
  for (let iterations = 1; ; iterations++) {
    const precisions = estimator.precisions(noise);
    const signal = residualsOf(linearisation, stressFree);
    const compressed = (values: Float64Array) =>
      compress(anchors.gather(values, precisions), linearisation.design, readings, basis, offsetSd);
    const data = compressed(signal);
    const mixture = new PriorMixture(
      data,
      iterations === 1 ? prior.roughSettings : prior.settings,
      basis,
      offsetSd,
    );
    const weighing = mixture.weigh();
    const { weights, mean } = weighing;
    const residuals = residualsOf(linearisation, mean);
    const before = noise;
    if (iterations === 1) estimator.reshape(residuals);
    noise = estimator.update(residuals, mixture.degreesOfFreedom(weights.indexOf(Math.max(...weights))));
    // A misfit on the edge of significance could switch on and off for ever, so a late widening stays.
    if (iterations > 6 && before.scale > noise.scale)
      noise = {
        ...noise,
        scale: before.scale,
        widening: before.widening,
        misfit: noise.misfit ?? before.misfit,
      };

    const step = stepSize(linearisation, basis, about, mean);
    const isLinear =
      !!errorPerStep &&
      step * Math.sqrt(sum(errorPerStep.map((error, i) => precisions[i] * error * error))) < linearEnough;
    const converged = isLinear && hasSettled(before, noise);
    if (converged || iterations === maxIterations) {
      const sds = observations.map((_, i) => estimator.sdOf(noise, i));
      return {
        basis,
        prior,
        mixture,
        weighing,
        linearisation,
        anchors: anchors.points,
        noise,
        residuals,
        sds,
        iterations,
        converged,
        isReshaped: estimator.isReshaped,
        compressedWith: (change) =>
          compressed(anchors.spread(change).map((value, i) => value + signal[i])).values,
      };
    }
    if (isLinear) continue;
    // Half steps calm an iteration that has not converged as fast as it should.
    const next = iterations > 8 ? mean.map((value, j) => (value + about[j]) / 2) : mean;
    const stressOnly = next.map((value, j) => (j < 3 * basis.count ? value : 0));
    const [expected, taken] = [
      residualsOf(linearisation, stressOnly),
      stepSize(linearisation, basis, about, next),
    ];
    linearisation = relinearise(model, basis, (about = next), anchors.points);
    errorPerStep = residualsOf(linearisation, stressOnly).map(
      (residual, i) => (residual - expected[i]) / (taken || 1),
    );
  }
}
