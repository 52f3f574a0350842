import {
  axisOf,
  InputError,
  withContext,
  type ForwardModel,
  type Material,
  type StressProfile,
  type SurveyPoint,
} from '@raystress/core';
import { lyapunovSeries } from '../asymptotic/series-model.js';
import { describePoint, requireAcoustoelastic, stressLimitOf } from '../wave-frame.js';
import { CurveSolver, type CurveRequest } from './curve.js';
import { mediumFactory, type Medium } from './medium.js';
import { modeSensitivity } from './mode-sensitivity.js';
import { groupVelocityOf, ModeSolver } from './mode-solver.js';

interface Job extends CurveRequest {
  readonly iterationTolerance: number;
  readonly extraCount: number;
}

/** The indices of the points along each axis, by ascending frequency. */
function indicesByAxis(points: readonly SurveyPoint[]): Map<number, number[]> {
  const byAxis = new Map<number, number[]>();
  let [direction, indices] = [NaN, [] as number[]];
  for (let i = 0; i < points.length; i++) {
    const point = points[i];
    if (!(point.frequency > 0 && Number.isFinite(point.frequency + point.direction)))
      throw new InputError(
        `${describePoint(point.direction, point.frequency)}: both must be finite, and the frequency positive`,
      );
    if (point.direction !== direction) {
      direction = point.direction;
      indices = byAxis.get(axisOf(direction)) ?? [];
      byAxis.set(axisOf(direction), indices);
    }
    indices.push(i);
  }
  for (const list of byAxis.values()) list.sort((a, b) => points[a].frequency - points[b].frequency);
  return byAxis;
}

function located(cause: unknown, direction: number, frequency: number): Error {
  return withContext(`${describePoint(direction, frequency)}, `, cause);
}

function solveSurvey(medium: Medium, points: readonly SurveyPoint[], job: Job) {
  const velocities = new Float64Array(points.length);
  const extras = new Float64Array(points.length * job.extraCount);
  const extrasAt = (point: number) => extras.subarray(point * job.extraCount, (point + 1) * job.extraCount);
  const curves = new CurveSolver(new ModeSolver(medium, job.iterationTolerance), job);
  for (const [axis, indices] of indicesByAxis(points)) {
    const firsts = indices.filter(
      (point, i) => i === 0 || points[point].frequency !== points[indices[i - 1]].frequency,
    );
    const curve = {
      velocities: new Float64Array(firsts.length),
      extrasOf: (i: number) => extrasAt(firsts[i]),
    };
    try {
      curves.trace(
        axis,
        firsts.map((point) => points[point].frequency),
        curve,
      );
    } catch (cause) {
      throw located(cause, points[indices[0]].direction, Number(curves.frequency.toPrecision(10)));
    }
    let slot = -1;
    for (const point of indices) {
      if (point === firsts[slot + 1]) slot++;
      else if (job.extraCount > 0) extrasAt(point).set(extrasAt(firsts[slot]));
      velocities[point] = curve.velocities[slot];
    }
  }
  return { velocities, extras };
}

/**
 * The fundamental Rayleigh wave of any stress profile and graded material whose surface is a mirror plane,
 * within 0.002 m/s. `seriesOrder` is the order of its high-frequency series where a stage asks for none.
 */
export function exactModel(material: Material, seriesOrder = 3): Required<ForwardModel> {
  const mediumOf = mediumFactory(material);

  function survey(profile: StressProfile, points: readonly SurveyPoint[], jobFor: (medium: Medium) => Job) {
    let medium: Medium;
    try {
      medium = mediumOf(profile);
    } catch (cause) {
      throw points.length > 0 ? located(cause, points[0].direction, points[0].frequency) : cause;
    }
    return solveSurvey(medium, points, jobFor(medium));
  }

  return {
    series: lyapunovSeries(material, seriesOrder),
    surfaceOnly: false,
    stressLimit: stressLimitOf(material),
    material,
    withMaterial: (other) => exactModel(other, seriesOrder),
    withRaisedConstants: () =>
      (material.withRaisedConstants?.() ?? []).map((raised) => exactModel(raised, seriesOrder)),
    velocities: (profile, points) =>
      survey(profile, points, () => ({
        nodeDensity: 2.3,
        closeness: 2e-4,
        iterationTolerance: 1e-6,
        extraCount: 0,
      })).velocities,
    groupVelocities: (profile, points) =>
      survey(profile, points, () => ({
        nodeDensity: 4,
        closeness: 1e-6,
        iterationTolerance: 1e-13,
        extraCount: 1,
        extras: (mode) => Float64Array.of(groupVelocityOf(mode)),
      })).extras,
    sensitivity(profile, points, basis) {
      requireAcoustoelastic(material);
      const { velocities, extras } = survey(profile, points, (medium) => ({
        nodeDensity: 2.7,
        closeness: 1e-5,
        iterationTolerance: 1e-7,
        extraCount: 3 * basis.length,
        extras: modeSensitivity(medium, basis),
      }));
      return { velocities, jacobian: extras };
    },
  };
}
