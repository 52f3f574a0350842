import { gaussLegendre } from '@raystress/numerics';
import { intervalIndex, type Address } from '@raystress/numerics/internal';
import { workspace } from './kernels.js';
import { batchSize } from './layout.js';

/** Pₙ oscillates evenly in arccos ξ, so a piece needs points by the angle that it spans, which this overestimates. */
function pointsFor(start: number, end: number, top: number, bottom: number): number {
  const middle = (start + end) / 2;
  const angle = Math.min(Math.PI, (1.6 * (end - start)) / Math.sqrt((middle - top) * (bottom - middle)));
  return Math.max(2 + Math.floor(4 * Math.sqrt(angle)), Math.ceil(4.4 * angle));
}

const mostPoints = pointsFor(0, 1, 0, 1);

/**
 * A Gauss rule for Legendre moments over part of a layer, split at knots so that a table's kinks cost no accuracy.
 * After `begin`, each `next` lays out a batch of its points, here and in the kernels.
 */
export class LayerRule {
  count = 0;
  readonly depths = new Float64Array(batchSize);
  /** The points' ξ, and then their weights in ξ. */
  private readonly points = new Float64Array(2 * batchSize);
  private readonly pointsAddress: Address = workspace().kernels.reserve(2 * batchSize);
  private knots: Float64Array = this.depths;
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
    const { top, bottom, to, knots, depths, points } = this;
    const scale = 2 / (bottom - top);
    let count = 0;
    let start = this.from;
    while (start < to && count + mostPoints <= batchSize) {
      while (this.nextKnot < knots.length && knots[this.nextKnot] <= start) this.nextKnot++;
      const end = this.nextKnot < knots.length ? Math.min(to, knots[this.nextKnot]) : to;
      const { nodes, weights } = gaussLegendre(pointsFor(start, end, top, bottom));
      const half = (end - start) / 2;
      for (let q = 0; q < nodes.length; q++, count++) {
        depths[count] = start + half * (1 + nodes[q]);
        points[count] = scale * (depths[count] - top) - 1;
        points[batchSize + count] = scale * half * weights[q];
      }
      start = end;
    }
    this.from = start;
    this.count = count;
    if (count > 0) workspace().kernels.layPoints(workspace().write(points, this.pointsAddress), count);
    return count > 0;
  }
}
