import { gaussLegendre } from '@raystress/numerics';
import { intervalIndex, sliceDot } from '@raystress/numerics/internal';
import * as shapes from './shapes.js';

const { momentCount } = shapes;

/** Pₙ oscillates evenly in arccos ξ, so a piece needs points by the angle that it spans, which this overestimates. */
function pointsFor(start: number, end: number, top: number, bottom: number): number {
  const middle = (start + end) / 2;
  const angle = Math.min(Math.PI, (1.6 * (end - start)) / Math.sqrt((middle - top) * (bottom - middle)));
  return Math.max(2 + Math.floor(4 * Math.sqrt(angle)), Math.ceil(4.4 * angle));
}

const mostPoints = pointsFor(0, 1, 0, 1);
/** A table of any length is taken in batches of this many points, which stay in the processor's cache. */
const batch = 128;
export const batchSize = batch;

/**
 * A Gauss rule for Legendre moments over part of a layer, split at knots so that a table's kinks cost no accuracy.
 * After `begin`, each `next` lays out a batch of its points.
 */
export class LayerRule {
  count = 0;
  readonly depths = new Float64Array(batch);
  /** Weight·Pₙ(ξ), with weights in ξ: by degree, then by point. So the first row is the weights. */
  readonly weighted = new Float64Array(momentCount * batch);
  private readonly xi = new Float64Array(batch);
  private knots: Float64Array = new Float64Array(0);
  private nextKnot = 0;
  private top = NaN;
  private bottom = NaN;
  private from = NaN;
  private to = NaN;

  begin(top: number, bottom: number, knots: Float64Array, from = top, to = bottom): void {
    this.top = top;
    this.bottom = bottom;
    this.from = Math.max(from, top);
    this.to = Math.min(to, bottom);
    this.knots = knots;
    this.nextKnot = intervalIndex(knots, this.from);
  }

  next(): boolean {
    const { top, bottom, to, knots, depths, weighted, xi } = this;
    const scale = 2 / (bottom - top);
    let count = 0;
    let start = this.from;
    while (start < to && count + mostPoints <= batch) {
      while (this.nextKnot < knots.length && knots[this.nextKnot] <= start) this.nextKnot++;
      const end = this.nextKnot < knots.length ? Math.min(to, knots[this.nextKnot]) : to;
      const { nodes, weights } = gaussLegendre(pointsFor(start, end, top, bottom));
      const half = (end - start) / 2;
      for (let q = 0; q < nodes.length; q++, count++) {
        depths[count] = start + half * (1 + nodes[q]);
        xi[count] = scale * (depths[count] - top) - 1;
        weighted[count] = scale * half * weights[q];
        weighted[batch + count] = weighted[count] * xi[count];
      }
      start = end;
    }
    this.from = start;
    this.count = count;
    this.raiseDegrees();
    return count > 0;
  }

  /** Adds the moments of a function, whose values in this batch start at `values[from]`, to those at `moments[to]`. */
  // prettier-ignore
  addMoments(values: Float64Array, from: number, moments: Float64Array, to: number): void {
    const { weighted, count } = this;
    moments[to] += sliceDot(values, weighted, count, from);
    // Four degrees at a time keep the adder busy. Those above zero come to a multiple of four.
    for (let n = 1; n < momentCount; n += 4) {
      let a = 0, b = 0, c = 0, d = 0;
      for (let p = 0, at = n * batch; p < count; p++, at++) {
        const value = values[from + p];
        a += value * weighted[at]; b += value * weighted[at + batch];
        c += value * weighted[at + 2 * batch]; d += value * weighted[at + 3 * batch];
      }
      moments[to + n] += a; moments[to + n + 1] += b; moments[to + n + 2] += c; moments[to + n + 3] += d;
    }
  }

  private raiseDegrees(): void {
    const { weighted, xi, count } = this;
    for (let n = 1; n < momentCount - 1; n++) {
      const ratio = n / (n + 1);
      for (let p = 0, at = n * batch; p < count; p++, at++)
        weighted[at + batch] = (1 + ratio) * xi[p] * weighted[at] - ratio * weighted[at - batch];
    }
  }
}
