import { intervalIndex } from './pchip.js';
import { evaluate, truncate } from './power-series.js';

/** A piecewise-smooth function on x ≥ 0 that is zero outside `support`. */
export interface BasisFunction {
  readonly support: readonly [number, number];
  /** Where its pieces meet, ascending. */
  readonly knots: readonly number[];
  at(x: number): number;
  /** Its coefficients of x⁰ … x^order at x = 0. */
  taylor(order: number): number[];
}

/** Cox–de Boor recursion on polynomials: spline i on the span that starts at t[span], in powers of x − t[span]. */
function piece(t: readonly number[], i: number, degree: number, span: number): number[] {
  if (degree === 0) return [i === span ? 1 : 0, 0, 0, 0];
  const ramp = (lower: number[], zeroAt: number, oneAt: number) =>
    lower.map((c, m) =>
      zeroAt === oneAt ? 0 : ((t[span] - zeroAt) * c + (lower[m - 1] ?? 0)) / (oneAt - zeroAt),
    );
  const rising = ramp(piece(t, i, degree - 1, span), t[i], t[i + degree]);
  const falling = ramp(piece(t, i + 1, degree - 1, span), t[i + degree + 1], t[i + 1]);
  return rising.map((c, m) => c + falling[m]);
}

/**
 * Clamped cubic B-splines on ascending `breaks` that start at zero, each with its Greville abscissa.
 * The last holds the value one beyond the last break, so that they sum to one everywhere.
 */
export function cubicBSplines(breaks: readonly number[]): (BasisFunction & { centre: number })[] {
  const end = breaks[breaks.length - 1];
  const t = [0, 0, 0, ...breaks, end, end, end];
  const count = breaks.length + 2;
  return Array.from({ length: count }, (_, i) => {
    const spans = [i, i + 1, i + 2, i + 3].filter((span) => t[span + 1] > t[span]);
    const knots = [...spans.map((span) => t[span]), t[i + 4]];
    const pieces = spans.map((span) => piece(t, i, 3, span));
    const isLast = i === count - 1;
    return {
      centre: (t[i + 1] + t[i + 2] + t[i + 3]) / 3,
      support: [t[i], isLast ? Infinity : t[i + 4]],
      knots,
      at(x) {
        if (x < t[i]) return 0;
        if (x >= t[i + 4]) return isLast ? 1 : 0;
        const span = intervalIndex(knots, x);
        return evaluate(pieces[span], x - knots[span]);
      },
      taylor: (order) => truncate(t[i] === 0 ? pieces[0] : [], order),
    };
  });
}
