// Cubic splines in depth, finer towards the surface.
import { cubicBSplines, linspace } from '@raystress/numerics';
import {
  choleskyInPlace,
  intervalIndex,
  solveLowerInPlace,
  solveUpperInPlace,
} from '@raystress/numerics/internal';

/** Each interval is wider than the one above by about this share. */
const spacing = 0.18;

/** The four splines that are not zero at a depth. */
export interface Stencil {
  readonly first: number;
  readonly values: readonly number[];
}

export class DepthBasis {
  readonly breaks: readonly number[];
  readonly splines: ReturnType<typeof cubicBSplines>;
  readonly count: number;
  /** Where `fit` wants a curve's values. */
  readonly samples: readonly number[];
  private stencils: Stencil[] | undefined;
  private normalRoot: Float64Array | undefined;

  /** Fine enough for the thinnest layer, and deep enough for the thickest (mm). */
  constructor([thinnest, thickest]: readonly number[]) {
    const scale = 0.7 * thinnest;
    const span = Math.log1p((2.5 * thickest) / scale);
    const intervals = Math.ceil(span / spacing);
    const grid = (count: number) => linspace(0, span, count + 1).map((u) => scale * Math.expm1(u));
    this.breaks = grid(intervals);
    this.samples = grid(3 * intervals);
    this.splines = cubicBSplines(this.breaks);
    this.count = this.splines.length;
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

  /** The coefficients that come nearest to a curve with these values at `samples`. */
  fit(values: Float64Array): Float64Array {
    const { count } = this;
    const stencils = (this.stencils ??= this.samples.map((depth) => this.stencil(depth)));
    if (!this.normalRoot) {
      const normal = (this.normalRoot = new Float64Array(count * count));
      for (const { first, values: row } of stencils)
        row.forEach((a, i) => row.forEach((b, j) => (normal[(first + i) * count + first + j] += a * b)));
      choleskyInPlace(normal, count);
    }
    const side = new Float64Array(count);
    stencils.forEach(({ first, values: row }, s) =>
      row.forEach((a, i) => (side[first + i] += a * values[s])),
    );
    return solveUpperInPlace(this.normalRoot, solveLowerInPlace(this.normalRoot, side));
  }
}
