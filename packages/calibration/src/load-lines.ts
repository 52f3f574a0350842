// A load line is the points of one wave, direction, frequency and path. Each has its own stress-free velocity, which takes up
// the coupon's texture, its roughness and the error of that path's length.
import { inPlaneComponents, loadOf, type LoadPoint } from '@raystress/core';
import { groupBy } from '@raystress/numerics';
import type { EitherPoint } from './coupon.js';

/** Indices of points. */
export type Groups = readonly (readonly number[])[];

/** Frequencies within this ratio are one: a measured frequency drifts with the load. */
const sameFrequency = 1.03;

export const stressKey = ({ stress }: LoadPoint): string =>
  inPlaneComponents.map((component) => stress[component]).join();

/** Each in the order measured. */
export function loadLines(points: readonly EitherPoint[]): Groups {
  const courseOf = ({ direction, from, to }: EitherPoint) => `${direction} ${from} ${to}`;
  return [...groupBy(points.keys(), (i) => courseOf(points[i])).values()].flatMap((along) => {
    let lowest = 0;
    const lines = groupBy(
      along.toSorted((a, b) => points[a].frequency - points[b].frequency),
      (i) => (lowest = points[i].frequency > sameFrequency * lowest ? points[i].frequency : lowest),
    );
    return [...lines.values()].map((line) => line.sort((a, b) => a - b));
  });
}

/** For each point, 1 if its load was reached from below and −1 if from above. A line's first load counts with its second. */
export function branches(points: readonly LoadPoint[], lines: Groups): number[] {
  const branch = points.map(() => 0);
  for (const line of lines) {
    const loads = line.map((i) => loadOf(points[i].stress));
    const steps = loads.map((load, k) => (k === 0 ? 0 : Math.sign(load - loads[k - 1])));
    let last = steps.find((step) => step !== 0) ?? 0;
    line.forEach((i, k) => (branch[i] = last = steps[k] || last));
  }
  return branch;
}

/** For each point, the weighted mean of its line's values. */
export function lineMeans(values: readonly number[], sds: readonly number[], lines: Groups): number[] {
  const means = values.map(() => 0);
  for (const line of lines) {
    let [total, weight] = [0, 0];
    for (const i of line) {
      total += values[i] / sds[i] ** 2;
      weight += 1 / sds[i] ** 2;
    }
    for (const i of line) means[i] = total / weight;
  }
  return means;
}
