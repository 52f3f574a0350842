import {
  type ForwardModel,
  InputError,
  type Material,
  type PartShape,
  type SeriesModel,
  type SkimmingModel,
  type SourceKind,
} from '@raystress/core';
import { lyapunovSeries } from '../asymptotic/series-model.js';
import { requireAcoustoelastic, stressLimitOf } from '../wave-frame.js';
import { curvatureSensitivityOf } from './curvature-sensitivity.js';
import { modeSensitivity } from './mode-sensitivity.js';
import { lastGroupVelocity } from './mode.js';
import { Part, type PartJob } from './part.js';
import { HalfSpace } from '../green/half-space.js';
import { surfaceResponse } from '../green/response.js';
import { skimmingModel } from '../green/skimming.js';

export type ExactModel = Required<Omit<ForwardModel, 'shape'>> & Pick<ForwardModel, 'shape'>;

const velocityJob = {
  nodeDensity: 2.3,
  closeness: 2e-4,
  iterationTolerance: 1e-6,
  extraCount: 0,
  extrasTolerance: 0,
};
const guidedJob = { ...velocityJob, omits: true as const };
const groupVelocityJob: PartJob = {
  nodeDensity: 4,
  closeness: 1e-6,
  iterationTolerance: 1e-13,
  extraCount: 1,
  extrasTolerance: 1e-7,
  extrasPower: -1,
  writeExtras: (_mode, _terms, out, at) => (out[at] = lastGroupVelocity()),
};

function refusedSeries(order: number): SeriesModel {
  const refuse = () => {
    throw new InputError(
      "the high-frequency series is a flat part's, and this part has a radius; use simulate/dispersion and invert/bayes",
    );
  };
  return { order, coefficients: refuse, slopes: refuse };
}

/**
 * The fundamental Rayleigh wave of any stress profile and graded material whose surface is a mirror plane, within
 * 0.002 m/s on a flat part. `seriesOrder` is the order of its high-frequency series where a stage asks for none.
 * `source` matters to the skimming wave and to whole traces alone.
 */
export function exactModel(
  material: Material,
  seriesOrder = 3,
  shape: PartShape = {},
  source: SourceKind = 'normal',
): ExactModel {
  const part = new Part(material, shape);
  let curvatureSensitivity: ExactModel['curvatureSensitivity'] | undefined;
  // Most surveys have no second wave, so its model is made only when it is asked for.
  let halfSpace: HalfSpace | undefined;
  let made: Required<SkimmingModel> | undefined;
  const whole = () => (halfSpace ??= new HalfSpace(material, shape));
  const second = () => (made ??= skimmingModel(whole(), source));
  const given = Object.entries(shape).filter(([, value]) => value !== undefined);
  return {
    series: part.curved ? refusedSeries(seriesOrder) : lyapunovSeries(material, seriesOrder),
    surfaceOnly: false,
    stressLimit: stressLimitOf(material),
    material,
    ...(given.length > 0 && { shape: Object.fromEntries(given) }),
    withMaterial: (other) => exactModel(other, seriesOrder, shape, source),
    withRaisedConstants: () =>
      (material.withRaisedConstants?.() ?? []).map((raised) =>
        exactModel(raised, seriesOrder, shape, source),
      ),
    velocities: (profile, points, warn) => part.solve(profile, points, () => velocityJob, warn).velocities,
    guidedVelocities: (profile, points, warn) => part.solveGuided(profile, points, guidedJob, warn),
    groupVelocities: (profile, points) => part.solve(profile, points, () => groupVelocityJob).extras,
    sensitivity(profile, points, basis) {
      requireAcoustoelastic(material);
      const { velocities, extras } = part.solve(profile, points, (medium) => ({
        nodeDensity: 2.7,
        closeness: 1e-5,
        iterationTolerance: 1e-7,
        extraCount: 3 * basis.length,
        extrasTolerance: 5e-4,
        extrasPower: 3,
        writeExtras: modeSensitivity(medium, basis),
      }));
      return { velocities, jacobian: extras };
    },
    skimming: {
      arrivals: (...given) => second().arrivals(...given),
      sensitivity: (...given) => second().sensitivity(...given),
      stiffnessSensitivity: (...given) => second().stiffnessSensitivity(...given),
    },
    surfaceResponse: (profile, direction) => surfaceResponse(whole(), source, profile, direction),
    curvatureSensitivity: (points) => (curvatureSensitivity ??= curvatureSensitivityOf(material))(points),
  };
}
