// Gauss–Newton: linearise the model, weigh the prior's settings, judge the residuals, and again until nothing moves.
import { ComputationError, formatNumber, InputError, messageOf, type ForwardModel } from '@raystress/core';
import { sliceDot, median } from '@raystress/numerics';
import { compress, frequencyBins } from './compress.js';
import type { DepthBasis } from './depth-basis.js';
import { linearise, type Linearisation } from './linearise.js';
import { PriorMixture, type Weighing } from './mixture.js';
import { NoiseEstimator, type NoiseModel } from './noise-model.js';
import { bayesDefaults, type BayesOptions } from './options.js';
import { priorFor, type Prior } from './prior.js';
import type { Observation } from './reference.js';

const maxIterations = 25;
/** A step is measured by how far it moves the fit, in standard deviations of all the data together. */
const steps = { converged: 0.5, settling: 8 };
/** No stress that a metal can carry changes a velocity by this share. */
const implausibleChange = 0.03;

export interface BayesSolution {
  readonly basis: DepthBasis;
  readonly prior: Prior;
  readonly mixture: PriorMixture;
  readonly weighing: Weighing;
  readonly linearisation: Linearisation;
  readonly noise: NoiseModel;
  /** For each observation: measured less predicted, and its stated or estimated sd. */
  readonly residuals: Float64Array;
  readonly sds: readonly number[];
  readonly iterations: number;
  readonly converged: boolean;
}

function requirePlausible(residuals: Float64Array, velocities: Float64Array, offsetSd: number): void {
  const [shift, typical] = [median(residuals), median(velocities)];
  if (Math.abs(shift) > implausibleChange * typical + 3 * offsetSd)
    throw new InputError(
      `the data lie about ${formatNumber(typical, 4)} m/s and the stress-free material about ${formatNumber(typical - shift, 4)} m/s, ` +
        'which no stress can explain; check the material and the units',
    );
}

function stepLength({ data }: PriorMixture, from: Float64Array, to: Float64Array): number {
  const step = to.map((value, j) => value - from[j]);
  return Math.hypot(
    ...data.values.map((_, row) => sliceDot(step, data.design, step.length, 0, row * step.length)),
  );
}

function hasSettled(before: NoiseModel, after: NoiseModel): boolean {
  return (
    Math.abs(after.scale / before.scale - 1) < 0.03 &&
    after.weights.every((weight, i) => Math.abs(weight - before.weights[i]) < 0.2)
  );
}

/** With `keepSettings`, the final mixture holds every setting, so that it can weigh other data too. */
export function iterate(
  model: ForwardModel,
  observations: readonly Observation[],
  options: BayesOptions,
  keepSettings = false,
): BayesSolution {
  const {
    offsetSd = bayesDefaults.offsetSd,
    constantsSd = bayesDefaults.constantsSd,
    readings = [],
  } = options;
  const prior = priorFor(options.layerDepth ?? bayesDefaults.layerDepth);
  const { basis } = prior;
  const points = observations.map(({ point }) => point);
  const velocities = Float64Array.from(observations, ({ point, bias }) => point.velocity - bias);
  const nuisanceSds = [offsetSd, constantsSd, constantsSd / Math.SQRT2];
  const data = { velocities, bins: frequencyBins(points, 0.1), readings, basis, nuisanceSds };
  const estimator = new NoiseEstimator(
    observations.map(({ sd }) => sd),
    points[0].sd !== undefined,
    frequencyBins(points, 1),
  );
  const residualsOf = ({ constant, design }: Linearisation, x: Float64Array) =>
    velocities.map((velocity, i) => velocity - constant[i] - sliceDot(x, design, x.length, 0, i * x.length));

  let unknowns: Float64Array = new Float64Array(basis.size);
  let linearisation = linearise(model, basis, unknowns, points);
  requirePlausible(residualsOf(linearisation, unknowns), velocities, offsetSd);
  let noise = estimator.initial(residualsOf(linearisation, unknowns));
  let settings = prior.roughSettings;
  for (let iterations = 1; ; iterations++) {
    const mixture = new PriorMixture(
      compress(data, linearisation, estimator.precisions(noise)),
      settings,
      basis,
      nuisanceSds,
    );
    const weighing = mixture.weigh();
    const { weights, mean } = weighing;
    const step = stepLength(mixture, unknowns, mean);
    const residuals = residualsOf(linearisation, mean);
    const before = noise;
    noise = estimator.update(residuals, mixture.degreesOfFreedom(weights.indexOf(Math.max(...weights))));
    // A misfit on the edge of significance could switch on and off for ever, so a late widening stays.
    if (iterations > 6 && before.scale > noise.scale)
      noise = {
        ...noise,
        scale: before.scale,
        widening: before.widening,
        misfit: noise.misfit ?? before.misfit,
      };
    const settled = iterations > 1 && hasSettled(before, noise);
    const converged = settled && step < steps.converged;
    if (converged || iterations === maxIterations) {
      const sds = points.map((_, i) => estimator.sdOf(noise, i));
      return { basis, prior, mixture, weighing, linearisation, noise, residuals, sds, iterations, converged };
    }
    settings =
      settled && step < steps.settling && !keepSettings
        ? settings.filter((_, h) => weights[h] > 1e-7)
        : prior.settings;
    // Half steps calm an iteration that has not converged as fast as it should.
    unknowns = iterations > 8 ? mean.map((value, j) => (value + unknowns[j]) / 2) : mean;
    try {
      linearisation = linearise(model, basis, unknowns, points);
    } catch (cause) {
      throw new ComputationError(
        `the data call for a stress that the model cannot carry (${messageOf(cause)}); check the material and offsetSd, or give a reference survey`,
        { cause },
      );
    }
  }
}
