import {
  defineStage,
  forwardType,
  input,
  loadTestType,
  materialType,
  param,
  withBothWaves,
} from '@raystress/core';
import { bulkWaveProblem } from '../bulk-waves.js';
import { calibrate, calibrationDefaults } from '../calibrate.js';

const axis = (description: string) => param.integer(description, { minimum: 1, maximum: 3 });
const slope = (description: string) =>
  param.optional(param.number(description, { unit: '10⁻⁶/MPa', minimum: -1e4, maximum: 1e4 }));

const bulkWave = param.object('One measurement, with one of velocity, slope and timeSlope.', {
  travel: axis('The material axis that the wave travels along; 3 is through the thickness.'),
  polarisation: axis('The axis that it vibrates along: the same one for a longitudinal wave.'),
  velocity: param.optional(
    param.number('Its velocity without load.', { unit: 'm/s', minimum: 100, maximum: 30_000 }),
  ),
  slope: slope('Δv/v of its true velocity under load.'),
  timeSlope: slope('Δt/t of its time of flight between two faces of the coupon, under load.'),
  load: param.optional(axis('For a slope, the axis of the load.')),
  sd: param.number('The standard deviation, in the unit of the measurement.', { minimum: 1e-4 }),
});

export const calibrateStage = defineStage({
  name: 'calibrate/load-test',
  summary: "A material's constants and their covariance, from velocities under known loads.",
  inputs: {
    material: input.one(materialType, 'The first guess. Where it has a covariance, that is the prior.'),
    forward: input.one(forwardType, 'The model of the coupon.'),
    data: withBothWaves(input.one(loadTestType, 'The load test, of either wave or both.')),
  },
  params: {
    constantsSd: param.number(
      'How far each acoustoelastic constant may be from the guess, as a share of it.',
      {
        minimum: 0.001,
        maximum: 5,
        default: calibrationDefaults.constantsSd,
      },
    ),
    moduliSd: param.number('The same for λ and μ, which are fitted to the stress-free velocity.', {
      minimum: 0.001,
      maximum: 0.3,
      default: calibrationDefaults.moduliSd,
    }),
    loadSd: param.number(
      'The relative error that all the stresses share, from the load cell and the cross-section.',
      {
        minimum: 0,
        maximum: 0.2,
        default: calibrationDefaults.loadSd,
      },
    ),
    skimmingSd: param.number(
      'The relative error that all the skimming velocities share, from their distance and delay.',
      {
        minimum: 0,
        maximum: 0.1,
        default: calibrationDefaults.skimmingSd,
      },
    ),
    bulk: param.optional(
      param.list('Bulk waves in the same metal, which fix what Rayleigh waves cannot.', bulkWave, {
        maxItems: 100,
      }),
    ),
  },
  output: materialType,
  check: ({ bulk }) => bulk?.map(bulkWaveProblem).find(Boolean),
  run({ material, forward, data }, params, context) {
    const calibrated = calibrate(material, forward, data, params);
    calibrated.calibration.warnings.forEach(context.warn);
    return calibrated;
  },
});
