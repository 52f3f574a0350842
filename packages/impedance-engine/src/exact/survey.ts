import { axisOf, InputError, withContext, type OmittedPoint, type SurveyPoint } from '@raystress/core';
import { describePoint } from '../wave-frame.js';
import { CurveSolver, type CurveRequest } from './curve.js';
import type { Medium } from './medium.js';
import { ModeSolver } from './mode-solver.js';

export interface Job extends CurveRequest {
  readonly iterationTolerance: number;
  readonly extraCount: number;
  /** Whether a point with no guided wave is listed in `omitted`, and is no error. */
  readonly omits?: boolean;
}

export function requirePoints(points: readonly SurveyPoint[]): void {
  for (const { direction, frequency } of points)
    if (!(frequency > 0 && Number.isFinite(frequency + direction)))
      throw new InputError(
        `${describePoint(direction, frequency)}: both must be finite, and the frequency positive`,
      );
}

/** The indices of the points along each axis, by ascending frequency. */
function indicesByAxis(points: readonly SurveyPoint[]): Map<number, number[]> {
  const byAxis = new Map<number, number[]>();
  let [direction, indices] = [NaN, [] as number[]];
  for (let i = 0; i < points.length; i++) {
    const point = points[i];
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

export function located(cause: unknown, direction: number, frequency: number): Error {
  return withContext(`${describePoint(direction, frequency)}, `, cause);
}

export function solveSurvey(medium: Medium, points: readonly SurveyPoint[], job: Job) {
  const velocities = new Float64Array(points.length);
  const extras = new Float64Array(points.length * job.extraCount);
  const extrasAt = (point: number) => extras.subarray(point * job.extraCount, (point + 1) * job.extraCount);
  const mixed: SurveyPoint[] = [];
  const omitted: OmittedPoint[] = [];
  const curves = new CurveSolver(new ModeSolver(medium, job.iterationTolerance), job);
  for (const [axis, indices] of indicesByAxis(points)) {
    const firsts = indices.filter(
      (point, i) => i === 0 || points[point].frequency !== points[indices[i - 1]].frequency,
    );
    const reasons: (string | undefined)[] = [];
    const curve = {
      velocities: new Float64Array(firsts.length),
      extrasOf: (i: number) => extrasAt(firsts[i]),
      mixed: (i: number) => mixed.push(points[firsts[i]]),
      omit: job.omits ? (i: number, reason: string) => (reasons[i] = reason) : undefined,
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
      const reason = reasons.at(slot);
      velocities[point] = reason === undefined ? curve.velocities[slot] : NaN;
      if (reason !== undefined) omitted.push({ index: point, reason });
    }
  }
  return { velocities, extras, mixed, omitted };
}
