// The unknowns are three cubic splines in depth: the mean stress m = (s11 + s22)/2, and the deviatoric parts
// d1 = (s22 − s11)/2 and d2 = s12. A vector holds the coefficients of m, then d1, then d2, then the velocity offset.
import type { InPlaneComponent, Stress, StressProfile } from '@raystress/core';
import { cubicBSplines, intervalIndex, linspace } from '@raystress/numerics';

/** Each component as a combination of m, d1 and d2. */
export const componentParts: Readonly<Record<InPlaneComponent, readonly number[]>> = {
  s11: [1, -1, 0],
  s22: [1, 1, 0],
  s12: [0, 0, 1],
};

/** Each interval is wider than the one above by about this share. */
const spacing = 0.18;

/** The four splines that are not zero at a depth. */
export interface Stencil {
  readonly first: number;
  readonly values: readonly number[];
}

function combine(values: readonly number[], coefficients: Float64Array, at: number): number {
  return (
    values[0] * coefficients[at] +
    values[1] * coefficients[at + 1] +
    values[2] * coefficients[at + 2] +
    values[3] * coefficients[at + 3]
  );
}

export class DepthBasis {
  readonly breaks: readonly number[];
  readonly splines: ReturnType<typeof cubicBSplines>;
  /** Coefficients in each of the three splines. */
  readonly count: number;
  /** The length of a vector of unknowns. */
  readonly size: number;

  /** Fine enough for the thinnest layer, and deep enough for the thickest (mm). */
  constructor([thinnest, thickest]: readonly number[]) {
    const scale = 0.7 * thinnest;
    const span = Math.log1p((2.5 * thickest) / scale);
    this.breaks = linspace(0, span, Math.ceil(span / spacing) + 1).map((u) => scale * Math.expm1(u));
    this.splines = cubicBSplines(this.breaks);
    this.count = this.splines.length;
    this.size = 3 * this.count + 1;
  }

  get bottom(): number {
    return this.breaks[this.breaks.length - 1];
  }

  stencil(depth: number): Stencil {
    const first = intervalIndex(this.breaks, depth);
    const { splines } = this;
    return {
      first,
      values: [
        splines[first].at(depth),
        splines[first + 1].at(depth),
        splines[first + 2].at(depth),
        splines[first + 3].at(depth),
      ],
    };
  }

  stressAt(unknowns: Float64Array, { first, values }: Stencil): Stress {
    const mean = combine(values, unknowns, first);
    const difference = combine(values, unknowns, first + this.count);
    return {
      s11: mean - difference,
      s22: mean + difference,
      s12: combine(values, unknowns, first + 2 * this.count),
    };
  }

  /** The covariance of parts a and b (0 for m, 1 and 2 for d1 and d2) at a depth, from that of the unknowns. */
  partCovariance(covariance: Float64Array, { first, values }: Stencil, a: number, b: number): number {
    let total = 0;
    for (let i = 0; i < 4; i++)
      total +=
        values[i] *
        combine(values, covariance, (a * this.count + first + i) * this.size + b * this.count + first);
    return total;
  }

  /** The covariance of s11, s22 and s12 at a depth, 3 × 3 by rows. */
  stressCovariance(covariance: Float64Array, depth: number): number[] {
    const stencil = this.stencil(depth);
    const part = (a: number, b: number) => this.partCovariance(covariance, stencil, a, b);
    const [mm, m1, m2, d11, d12, d22] = [
      part(0, 0),
      part(0, 1),
      part(0, 2),
      part(1, 1),
      part(1, 2),
      part(2, 2),
    ];
    // prettier-ignore
    return [
      mm - 2 * m1 + d11, mm - d11, m2 - d12,
      mm - d11, mm + 2 * m1 + d11, m2 + d12,
      m2 - d12, m2 + d12, d22,
    ];
  }

  profile(unknowns: Float64Array): StressProfile {
    return {
      at: (depth) => this.stressAt(unknowns, this.stencil(depth)),
      taylor: (order) => {
        const expansions = this.splines.slice(0, 4).map((spline) => spline.taylor(order));
        return expansions[0].map((_, m) =>
          this.stressAt(unknowns, { first: 0, values: expansions.map((terms) => terms[m]) }),
        );
      },
      knots: this.breaks,
      constantBelow: this.bottom,
      depths: this.breaks,
    };
  }
}
