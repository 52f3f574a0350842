// A stress along a curved surface pushes on what lies below it. With κ a principal curvature, σ the normal stress along
// its axis, h = 1/(1 − κz) and J = 1/(h1·h2), equilibrium needs  s33(z) = −(1/J)·∫ J·Σ κ·h·σ dz  from the surface down.
import { inPlaneComponents, type StressProfile } from '@raystress/core';
import { distinct, gaussLegendre, linspace, type BasisFunction } from '@raystress/numerics';
import { intervalIndex } from '@raystress/numerics/internal';
import type { Surface } from './surface.js';

const rule = gaussLegendre(3);
const pieces = 16;

/** z ↦ ∫ f from the first of `breaks`, with f taken as a parabola on each piece, and as zero beyond the last. */
function integralOf(f: (depth: number) => number, breaks: readonly number[]): (depth: number) => number {
  const edges = Float64Array.from(breaks);
  let total = 0;
  const parts = breaks.slice(1).map((bottom, i) => {
    const half = (bottom - breaks[i]) / 2;
    const [a, b, c] = Array.from(rule.nodes, (node) => half * f(breaks[i] + half * (1 + node)));
    const part = {
      before: total,
      half,
      level: b,
      slope: (c - a) / (2 * rule.nodes[2]),
      bend: (a + c - 2 * b) / (2 * rule.nodes[2] ** 2),
    };
    total += 2 * part.level + (2 * part.bend) / 3;
    return part;
  });
  return (depth) => {
    if (depth <= edges[0]) return 0;
    if (depth >= edges[edges.length - 1]) return total;
    const i = intervalIndex(edges, depth);
    const { before, half, level, slope, bend } = parts[i];
    const x = (depth - edges[i]) / half - 1;
    return before + level * (x + 1) + (slope * (x * x - 1)) / 2 + (bend * (x * x * x + 1)) / 3;
  };
}

/** A parabola follows a cubic spline only over part of a span. */
const inThirds = (breaks: readonly number[]) =>
  breaks.flatMap((bottom, i) => (i === 0 ? [bottom] : linspace(breaks[i - 1], bottom, 4).slice(1)));

function geometryOf({ axes, heldBelow }: Surface) {
  const shrink = (a: number, depth: number) => 1 - axes[a].curvature * Math.min(depth, heldBelow);
  const shares = axes.map(({ curvature, along: [x, y] }) =>
    [x * x, y * y, 2 * x * y].map((share) => curvature * share),
  );
  return {
    volume: (depth: number) => shrink(0, depth) * shrink(1, depth),
    /** J·Σ κ·h·σ for a unit of s11, s22 or s12. */
    push: (c: number, depth: number) => shares[0][c] * shrink(1, depth) + shares[1][c] * shrink(0, depth),
  };
}

/** s33 against depth, MPa. It is held where the profile is. */
export function radialStress(surface: Surface, profile: StressProfile): (depth: number) => number {
  const { volume, push } = geometryOf(surface);
  const bottom = profile.constantBelow;
  const integral = integralOf(
    (depth) => {
      const stress = profile.at(depth);
      return inPlaneComponents.reduce((total, name, c) => total + push(c, depth) * stress[name], 0);
    },
    distinct([
      ...linspace(0, 1, pieces + 1).map((x) => x * x * bottom),
      ...profile.knots.filter((knot) => knot < bottom),
    ]),
  );
  return (depth) => -integral(depth) / volume(Math.min(depth, bottom));
}

/** At a depth, the s33 that each basis function makes as s11, as s22 and then as s12. */
export function radialShapes(
  surface: Surface,
  basis: readonly BasisFunction[],
  constantBelow: number,
): { readonly heldBelow: number; readonly at: (depth: number) => Float64Array } {
  const { volume, push } = geometryOf(surface);
  const bottom = Math.max(constantBelow, ...basis.flatMap(({ knots }) => knots));
  const integrals = inPlaneComponents.flatMap((_, c) =>
    basis.map((shape) =>
      integralOf(
        (depth) => push(c, depth) * shape.at(depth),
        inThirds(distinct([...shape.support, ...shape.knots].map((depth) => Math.min(depth, bottom)))),
      ),
    ),
  );
  const at = (depth: number) => {
    const shapes = new Float64Array(integrals.length);
    const scale = -1 / volume(Math.min(depth, bottom));
    integrals.forEach((integral, j) => (shapes[j] = scale * integral(depth)));
    return shapes;
  };
  return { heldBelow: bottom, at };
}
