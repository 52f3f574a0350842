import { intervalIndex } from './pchip.js';

export interface QuadratureRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** n/(n + 1), tabulated because division is the slowest step of the recurrence. */
const ratios = Float64Array.from({ length: 32 }, (_, n) => n / (n + 1));

/** Fills `out` with P₀(x), P₁(x), …. */
export function legendreValues(x: number, out: Float64Array): Float64Array {
  let previous = 0;
  let current = 1;
  for (let n = 0; n < out.length; n++) {
    out[n] = current;
    const ratio = n < ratios.length ? ratios[n] : n / (n + 1);
    const next = (1 + ratio) * x * current - ratio * previous;
    previous = current;
    current = next;
  }
  return out;
}

const rules: QuadratureRule[] = [];

/** The Gauss–Legendre rule of `count` points on [−1, 1]. */
export function gaussLegendre(count: number): QuadratureRule {
  if (rules[count]) return rules[count];
  const rule = { nodes: new Float64Array(count), weights: new Float64Array(count) };
  const values = new Float64Array(count + 1);
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 8; step++) {
      legendreValues(x, values);
      slope = (count * (x * values[count] - values[count - 1])) / (x * x - 1);
      x -= values[count] / slope;
    }
    rule.nodes[i] = x;
    rule.weights[i] = 2 / ((1 - x * x) * slope * slope);
  }
  return (rules[count] = rule);
}

/**
 * Calls `visit` at the points of a Gauss rule on [from, to] that is split at the ascending `knots`.
 * `pointsFor` gives the number of points for each piece.
 */
export function integratePiecewise(
  from: number,
  to: number,
  knots: readonly number[],
  pointsFor: (start: number, end: number) => number,
  visit: (x: number, weight: number) => void,
): void {
  let next = intervalIndex(knots, from);
  for (let start = from; start < to;) {
    while (next < knots.length && knots[next] <= start) next++;
    const end = next < knots.length ? Math.min(to, knots[next]) : to;
    const { nodes, weights } = gaussLegendre(pointsFor(start, end));
    const half = (end - start) / 2;
    for (let q = 0; q < nodes.length; q++) visit(start + half * (1 + nodes[q]), half * weights[q]);
    start = end;
  }
}
