// A dispersion curve is smooth in ln f. So the model is evaluated at a few anchor frequencies on each axis, and a
// point is a cubic through the four nearest. Beyond that, each point costs only a handful of operations. Each distinct
// skimming path is an anchor of its own, after those.
import { axisOf, type SurveyPoint, type SkimmingPath } from '@raystress/core';
import { distinct, groupBy, linspace } from '@raystress/numerics';
import { addStretch, covarianceRoot } from '@raystress/numerics/internal';
import type { Stations } from './stations.js';

/** In ln f. The cubic is then within about 0.001 m/s of a peened metal's curve. */
const spacing = 0.13;
const width = 4;

/** Equal for the repeats of a path. */
export const pathKey = ({ direction, frequency, from, to }: SkimmingPath): string =>
  `${axisOf(direction)} ${frequency} ${from} ${to}`;

interface Axis {
  readonly members: readonly number[];
  /** Its first anchor, and how many it has. */
  readonly start: number;
  readonly count: number;
}

export class Anchors implements Stations {
  readonly points: SurveyPoint[] = [];
  readonly paths: SkimmingPath[] = [];
  private readonly axes: Axis[] = [];
  /** For each point, its first anchor and the weights of that and the next three. */
  private readonly first: Int32Array;
  private readonly weights: Float64Array;

  constructor(points: readonly SurveyPoint[], paths: readonly SkimmingPath[] = []) {
    this.first = new Int32Array(points.length + paths.length);
    this.weights = new Float64Array(width * this.first.length);
    for (const members of groupBy(points.keys(), (i) => axisOf(points[i].direction)).values()) {
      const measured = distinct(members.map((i) => points[i].frequency));
      const [low, high] = [Math.log(measured[0]), Math.log(measured[measured.length - 1])];
      const count = Math.max(width, Math.ceil((high - low) / spacing) + 1);
      const isSparse = measured.length <= count || high === low;
      const start = this.points.length;
      for (const i of members) {
        if (isSparse) this.pin(i, start + measured.indexOf(points[i].frequency));
        else
          this.interpolate(
            i,
            start,
            count,
            ((count - 1) * (Math.log(points[i].frequency) - low)) / (high - low),
          );
      }
      const frequencies = isSparse ? measured : linspace(low, high, count).map(Math.exp);
      this.points.push(
        ...frequencies.map((frequency) => ({ direction: points[members[0]].direction, frequency })),
      );
      this.axes.push({ members, start, count: frequencies.length });
    }
    for (const repeats of groupBy(paths.keys(), (i) => pathKey(paths[i])).values()) {
      const { direction, frequency, from, to } = paths[repeats[0]];
      const members = repeats.map((i) => points.length + i);
      for (const i of members) this.pin(i, this.count);
      this.axes.push({ members, start: this.count, count: 1 });
      this.paths.push({ direction, frequency, from, to });
    }
  }

  get count(): number {
    return this.points.length + this.paths.length;
  }

  /** From a value at each anchor to one at each point. */
  spread(values: Float64Array): Float64Array {
    const { first, weights } = this;
    const result = new Float64Array(first.length);
    for (let i = 0; i < first.length; i++)
      for (let k = 0; k < width && first[i] + k < values.length; k++)
        result[i] += weights[width * i + k] * values[first[i] + k];
    return result;
  }

  /** The transpose of `spread`. */
  collect(values: Float64Array): Float64Array {
    const { first, weights } = this;
    const result = new Float64Array(this.count);
    for (let i = 0; i < first.length; i++)
      for (let k = 0; k < width && values[i] !== 0 && first[i] + k < result.length; k++)
        result[first[i] + k] += weights[width * i + k] * values[i];
    return result;
  }

  /**
   * One row for each anchor, which together weigh as all the points do: if W spreads and P weighs, the rows are Lᵀ,
   * where LLᵀ = WᵀPW. Row r holds the weights of anchor r and the next few.
   */
  weightedRows(precisions: Float64Array): number[][] {
    return this.axes.flatMap((axis) => {
      const { count } = axis;
      const root = covarianceRoot(this.normalOf(axis, precisions), count);
      return Array.from({ length: count }, (_, r) =>
        Array.from({ length: Math.min(width, count - r) }, (_, k) => root[(r + k) * count + r]),
      );
    });
  }

  /** The lower triangle of WᵀPW on one axis. */
  private normalOf({ members, start, count }: Axis, precisions: Float64Array): Float64Array {
    const { first, weights } = this;
    const normal = new Float64Array(count * count);
    for (let m = 0; m < members.length; m++) {
      const i = members[m];
      const at = first[i] - start;
      for (let k = 0; k < width && at + k < count; k++)
        addStretch(
          normal,
          (at + k) * count + at,
          weights,
          width * i,
          k + 1,
          precisions[i] * weights[width * i + k],
        );
    }
    // A gap in the data leaves anchors that nothing fixes. This keeps the factor sound there, and weighs nothing.
    for (let r = 0; r < count; r++) normal[r * count + r] *= 1 + 1e-11;
    return normal;
  }

  private pin(point: number, anchor: number): void {
    this.first[point] = anchor;
    this.weights[width * point] = 1;
  }

  /** `position` counts anchors from the axis's first. */
  private interpolate(point: number, start: number, count: number, position: number): void {
    const first = Math.max(0, Math.min(count - width, Math.floor(position) - 1));
    const [a, b, c, d] = [position - first, position - first - 1, position - first - 2, position - first - 3];
    this.first[point] = start + first;
    this.weights[width * point] = (-b * c * d) / 6;
    this.weights[width * point + 1] = (a * c * d) / 2;
    this.weights[width * point + 2] = (-a * b * d) / 2;
    this.weights[width * point + 3] = (a * b * c) / 6;
  }
}
