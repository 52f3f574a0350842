export interface Interpolant {
  at: (x: number) => number;
  /** The cubic of the first interval, in powers of x − x₀. */
  readonly firstPiece: readonly number[];
}

/** The i with xs[i] ≤ x < xs[i + 1], kept within the first and last interval. */
export function intervalIndex(xs: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = xs.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** The three-point end slope, limited so that the end interval stays monotone. */
function endSlope(width: number, nextWidth: number, secant: number, nextSecant: number): number {
  const slope = ((2 * width + nextWidth) * secant - width * nextSecant) / (width + nextWidth);
  if (slope * secant <= 0) return 0;
  return secant * nextSecant <= 0 && Math.abs(slope) > 3 * Math.abs(secant) ? 3 * secant : slope;
}

/** Fritsch–Butland slopes: a weighted harmonic mean of the secants, and zero at an extremum. */
function knotSlopes(widths: number[], secants: number[]): number[] {
  const last = widths.length - 1;
  if (last === 0) return [secants[0], secants[0]];
  const inner = secants.slice(1).map((after, i) => {
    if (secants[i] * after <= 0) return 0;
    const [left, right] = [2 * widths[i + 1] + widths[i], widths[i + 1] + 2 * widths[i]];
    return (left + right) / (left / secants[i] + right / after);
  });
  return [
    endSlope(widths[0], widths[1], secants[0], secants[1]),
    ...inner,
    endSlope(widths[last], widths[last - 1], secants[last], secants[last - 1]),
  ];
}

/** The shape-preserving cubic through points with ascending `xs`. Beyond its ends it holds their values. */
export function pchip(xs: readonly number[], ys: readonly number[]): Interpolant {
  const last = xs.length - 1;
  if (last === 0) return { at: () => ys[0], firstPiece: [ys[0]] };
  const widths = xs.slice(1).map((x, i) => x - xs[i]);
  const secants = widths.map((width, i) => (ys[i + 1] - ys[i]) / width);
  const slopes = knotSlopes(widths, secants);
  const cubics = new Float64Array(4 * last);
  widths.forEach((width, i) => {
    cubics[4 * i] = ys[i];
    cubics[4 * i + 1] = slopes[i];
    cubics[4 * i + 2] = (3 * secants[i] - 2 * slopes[i] - slopes[i + 1]) / width;
    cubics[4 * i + 3] = (slopes[i] + slopes[i + 1] - 2 * secants[i]) / width ** 2;
  });
  const knots = Float64Array.from(xs);
  // Quadrature walks along the curve, so the interval of the previous call, or the next, is usually the right one.
  let i = 0;
  return {
    firstPiece: Array.from(cubics.subarray(0, 4)),
    at(x) {
      if (x <= knots[0]) return ys[0];
      if (x >= knots[last]) return ys[last];
      if (x >= knots[i + 1]) i++;
      if (!(knots[i] <= x && x < knots[i + 1])) i = intervalIndex(knots, x);
      const t = x - knots[i];
      return cubics[4 * i] + t * (cubics[4 * i + 1] + t * (cubics[4 * i + 2] + t * cubics[4 * i + 3]));
    },
  };
}
