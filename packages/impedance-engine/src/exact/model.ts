import {
  ComputationError,
  InputError,
  inverseWavenumber,
  type ForwardModel,
  type Material,
  type PartShape,
  type SeriesModel,
  type StressProfile,
  type SurveyPoint,
} from '@raystress/core';
import { lyapunovSeries } from '../asymptotic/series-model.js';
import type { FullModel } from '../full-model.js';
import { requireAcoustoelastic, stressLimitOf } from '../wave-frame.js';
import { curvatureSensitivity } from './curvature-sensitivity.js';
import { mediumFactory, type Medium } from './medium.js';
import { modeSensitivity } from './mode-sensitivity.js';
import { groupVelocityOf } from './mode-solver.js';
import { requireGentleCurvature, shapeWarnings } from './shape-limits.js';
import { gaussianCurvature, requireShape, surfacesOf } from './surface.js';
import { located, requirePoints, solveSurvey, type Job } from './survey.js';

export type ExactModel = FullModel &
  Required<Pick<ForwardModel, 'curvatureSensitivity'>> &
  Pick<ForwardModel, 'shape'>;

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
 */
export function exactModel(material: Material, seriesOrder = 3, shape: PartShape = {}): ExactModel {
  requireShape(shape);
  const given = Object.entries(shape).filter(([, value]) => value !== undefined);
  const surfaces = surfacesOf(shape, material);
  const factories: ((profile: StressProfile) => Medium)[] = [];
  const gaussian = gaussianCurvature(surfaces[0]);

  function mediumOf(profile: StressProfile, points: readonly SurveyPoint[], attempt: number): Medium {
    try {
      return (factories[attempt] ??= mediumFactory(material, surfaces[attempt]))(profile);
    } catch (cause) {
      throw points.length > 0 ? located(cause, points[0].direction, points[0].frequency) : cause;
    }
  }

  function survey(profile: StressProfile, points: readonly SurveyPoint[], jobFor: (medium: Medium) => Job) {
    requirePoints(points);
    for (let attempt = 0; ; attempt++) {
      const medium = mediumOf(profile, points, attempt);
      if (attempt === 0) requireGentleCurvature(medium, points);
      try {
        return { medium, ...solveSurvey(medium, points, jobFor(medium)) };
      } catch (error) {
        if (!(error instanceof ComputationError) || attempt === surfaces.length - 1) throw error;
      }
    }
  }

  /**
   * On a sphere the solver's k² is l(l + 1)/R², and a wave's phase advances by (l + ½)/R: k² gains κ1·κ2/4.
   * A quantity that goes as vᵖ under that change is given with `power` p.
   */
  function toSurfacePhase(
    { velocities, extras }: ReturnType<typeof survey>,
    points: readonly SurveyPoint[],
    power: number,
  ) {
    if (gaussian === 0) return { velocities, extras };
    const count = extras.length / points.length;
    points.forEach(({ frequency }, i) => {
      const ratio = 1 / Math.sqrt(1 + (gaussian * inverseWavenumber(velocities[i], frequency) ** 2) / 4);
      const scale = ratio ** power;
      velocities[i] *= ratio;
      for (let j = i * count; j < (i + 1) * count; j++) extras[j] *= scale;
    });
    return { velocities, extras };
  }

  return {
    series: surfaces[0].axes.length > 0 ? refusedSeries(seriesOrder) : lyapunovSeries(material, seriesOrder),
    surfaceOnly: false,
    stressLimit: stressLimitOf(material),
    material,
    ...(given.length > 0 && { shape: Object.fromEntries(given) }),
    withMaterial: (other) => exactModel(other, seriesOrder, shape),
    withRaisedConstants: () =>
      (material.withRaisedConstants?.() ?? []).map((raised) => exactModel(raised, seriesOrder, shape)),
    velocities(profile, points, warn) {
      const solved = survey(profile, points, () => ({
        nodeDensity: 2.3,
        closeness: 2e-4,
        iterationTolerance: 1e-6,
        extraCount: 0,
      }));
      const { velocities } = toSurfacePhase(solved, points, 0);
      if (warn) for (const message of shapeWarnings(solved.medium, shape, points, velocities)) warn(message);
      return velocities;
    },
    groupVelocities(profile, points) {
      const solved = survey(profile, points, () => ({
        nodeDensity: 4,
        closeness: 1e-6,
        iterationTolerance: 1e-13,
        extraCount: 1,
        extras: (mode) => Float64Array.of(groupVelocityOf(mode)),
      }));
      return toSurfacePhase(solved, points, -1).extras;
    },
    sensitivity(profile, points, basis) {
      requireAcoustoelastic(material);
      const solved = survey(profile, points, (medium) => ({
        nodeDensity: 2.7,
        closeness: 1e-5,
        iterationTolerance: 1e-7,
        extraCount: 3 * basis.length,
        extras: modeSensitivity(medium, basis),
      }));
      const { velocities, extras } = toSurfacePhase(solved, points, 3);
      return { velocities, jacobian: extras };
    },
    curvatureSensitivity: (points) => curvatureSensitivity(material, points),
  };
}
