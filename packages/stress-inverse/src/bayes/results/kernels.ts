import type { KernelRow, SurveyPoint } from '@raystress/core';
import { extent, linspace } from '@raystress/numerics';
import type { LinearSystem } from '../solver/linear-system.js';

/** The last Jacobian as depth kernels, at four frequencies of each wave's first direction. */
export function sampleKernels(system: LinearSystem): KernelRow[] {
  const { points, paths } = system.anchors;
  return [...kernelsAt(system, points, 0), ...kernelsAt(system, paths, points.length)];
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
