import type { KernelRow } from '@raystress/core';
import { extent, linspace } from '@raystress/numerics';
import type { LinearSystem } from '../solver/linear-system.js';

/** The last Jacobian as depth kernels, at four frequencies of the first direction. */
export function sampleKernels({ layout, linearisation, anchors: { points } }: LinearSystem): KernelRow[] {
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
        linearisation.design.subarray(i * layout.stress.length),
        j,
      );
      // A cubic B-spline's integral is a quarter of its support.
      const perDepth = 4 / (support[1] - support[0]);
      return { ...points[i], depth: centre, s11: perDepth * s11, s22: perDepth * s22, s12: perDepth * s12 };
    }),
  );
}
