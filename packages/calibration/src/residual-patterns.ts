// The shapes that the residuals of a load test may have besides noise, in units of each point's sd.
import { axisOf, inPlaneComponents, loadOf, type LoadPoint } from '@raystress/core';
import { groupBy, sum } from '@raystress/numerics';
import { isSkimming, type EitherPoint } from './coupon.js';
import { branches, stressKey, type Groups } from './load-lines.js';

/** More loads than this are a ramp, which has no steps. */
const mostSteps = 60;

/** A pattern with a size of its own in each group, where it has unit length. */
export interface Pattern {
  readonly unit: readonly number[];
  readonly groups: Groups;
}

/** How much of each pattern the values hold, group by group. */
export function sizesIn(values: readonly number[], patterns: readonly Pattern[]): number[] {
  return patterns.flatMap(({ unit, groups }) =>
    groups.map((group) => sum(group.map((i) => values[i] * unit[i]))),
  );
}

export function without(values: readonly number[], patterns: readonly Pattern[]): number[] {
  const rest = [...values];
  for (const pattern of patterns)
    sizesIn(rest, [pattern]).forEach((size, g) => {
      for (const i of pattern.groups[g]) rest[i] -= size * pattern.unit[i];
    });
  return rest;
}

/** Orthogonal patterns by Gram–Schmidt. One that the earlier ones already hold is dropped. */
export function patternsOf(points: readonly EitherPoint[], sds: readonly number[], lines: Groups) {
  const all: Pattern[] = [];
  const add = (valueOf: (point: LoadPoint, i: number) => number, candidates: Groups): Pattern => {
    const raw = points.map((point, i) => valueOf(point, i) / sds[i]);
    const unit = without(raw, all);
    const groups = candidates.filter((group) => {
      const [before, after] = [raw, unit].map((values) => Math.sqrt(sum(group.map((i) => values[i] ** 2))));
      const isNew = after > 1e-4 * before;
      for (const i of group) unit[i] = isNew ? unit[i] / after : 0;
      return isNew;
    });
    all.push({ unit, groups });
    return { unit, groups };
  };
  const axes = [
    ...groupBy(points.keys(), (i) => `${isSkimming(points[i])} ${axisOf(points[i].direction)}`).values(),
  ];
  const branch = branches(points, lines);
  const stepOf = points.map((point, i) => `${stressKey(point)} ${branch[i]}`);
  const steps = [...new Set(stepOf)];
  add(() => 1, lines);
  return {
    slopes: inPlaneComponents.map((component) => add(({ stress }) => stress[component], axes)),
    hysteresis: [add((_, i) => branch[i], axes)],
    curvature: [add(({ stress }) => loadOf(stress) ** 2, axes)],
    steps: (steps.length > mostSteps ? [] : steps).map((step) =>
      add((_, i) => Number(stepOf[i] === step), [[...points.keys()]]),
    ),
    all,
  };
}
