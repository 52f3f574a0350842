import { type KernelRow, type SurveyPoint, inPlaneComponents } from '@raystress/core';
import { extent, linspace, groupBy, sum } from '@raystress/numerics';
import type { LinearSystem } from '../solver/linear-system.js';

/** The last Jacobian as depth kernels, at four frequencies of each wave's first direction. */
export function sampleKernels(system: LinearSystem): KernelRow[] {
  const { points, paths } = system.anchors;
  return [...kernelsAt(system, points, 0), ...smoothed(kernelsAt(system, paths, points.length))];
}

/** The skimming wave's kernel ripples with each Fresnel zone, which no smooth stress feels. Neighbouring splines average that out. */
function smoothed(rows: readonly KernelRow[]): KernelRow[] {
  return [...groupBy(rows, ({ frequency, from, to }) => `${frequency} ${from} ${to}`).values()].flatMap(
    (curve) =>
      curve.map((row, j) => {
        const around = [1, 4, 6, 4, 1].flatMap((weight, k) =>
          curve[j + k - 2] ? [{ weight, ...curve[j + k - 2] }] : [],
        );
        const total = sum(around.map(({ weight }) => weight));
        const [s11, s22, s12] = inPlaneComponents.map(
          (name) => sum(around.map((near) => near.weight * near[name])) / total,
        );
        return { ...row, s11, s22, s12 };
      }),
  );
}

/** `start` is the anchor of the first point. */
function kernelsAt(
  { layout, linearisation }: LinearSystem,
  points: readonly SurveyPoint[],
  start: number,
): KernelRow[] {
  if (points.length === 0) return [];
  const along = [...points.keys()].filter((i) => points[i].direction === points[0].direction);
  const [low, high] = extent(along.map((i) => Math.log(points[i].frequency)));
  const miss = (i: number, target: number) => Math.abs(Math.log(points[i].frequency) - target);
  const chosen = new Set(
    linspace(low, high, 4).map((target) =>
      along.reduce((a, b) => (miss(b, target) < miss(a, target) ? b : a)),
    ),
  );
  return [...chosen].flatMap((i) =>
    layout.basis.splines.slice(0, -1).map(({ centre, support }, j) => {
      const { s11, s22, s12 } = layout.toComponents(
        linearisation.design.subarray((start + i) * layout.stress.length),
        j,
      );
      // A cubic B-spline's integral is a quarter of its support.
      const perDepth = 4 / (support[1] - support[0]);
      return { ...points[i], depth: centre, s11: perDepth * s11, s22: perDepth * s22, s12: perDepth * s12 };
    }),
  );
}
