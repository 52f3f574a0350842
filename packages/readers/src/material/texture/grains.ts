import { radians } from '@raystress/core';
import type { OrientedPoints } from '../orientation-map.js';

/** The trace of the least rotation between two cubic crystals, 1 + 2·cos ω, provided that ω is under 45°. */
function misorientationTrace(axes: Float64Array, first: number, second: number): number {
  let trace = 0;
  for (let a = 9 * first; a < 9 * first + 9; a += 3) {
    let nearest = 0;
    for (let b = 9 * second; b < 9 * second + 9; b += 3)
      nearest = Math.max(
        nearest,
        Math.abs(axes[a] * axes[b] + axes[a + 1] * axes[b + 1] + axes[a + 2] * axes[b + 2]),
      );
    trace += nearest;
  }
  return trace;
}

/**
 * Calls `meet` for each point and its neighbours: the one before it in its row, and the nearest on either side in the
 * row before. That serves square and hexagonal grids, and bridges points that were left out.
 */
function visitNeighbours(
  { x, y }: Required<OrientedPoints>['positions'],
  meet: (a: number, b: number) => void,
): void {
  const order = Array.from({ length: x.length }, (_, i) => i).sort((a, b) => y[a] - y[b] || x[a] - x[b]);
  let [above, rowStart] = [0, 0];
  for (let k = 1; k < order.length; k++) {
    const point = order[k];
    if (y[point] === y[order[k - 1]]) meet(point, order[k - 1]);
    else [above, rowStart] = [rowStart, k];
    if (rowStart === 0) continue;
    while (above + 1 < rowStart && x[order[above + 1]] <= x[point]) above++;
    meet(point, order[above]);
    if (above + 1 < rowStart) meet(point, order[above + 1]);
  }
}

/**
 * For each point, the first point of its grain: neighbours within `grainAngle` degrees are one grain.
 * Without positions, a row's neighbours are the rows beside it.
 */
export function findGrains(
  axes: Float64Array,
  positions: OrientedPoints['positions'],
  grainAngle: number,
): Uint32Array {
  const firsts = new Uint32Array(axes.length / 9).map((_, i) => i);
  const firstOf = (point: number) => {
    while (firsts[point] !== point) point = firsts[point] = firsts[firsts[point]];
    return point;
  };
  const leastTrace = 1 + 2 * Math.cos(radians(grainAngle)) - 1e-12;
  const meet = (a: number, b: number) => {
    const p = firstOf(a);
    const q = firstOf(b);
    if (p !== q && misorientationTrace(axes, a, b) >= leastTrace) firsts[Math.max(p, q)] = Math.min(p, q);
  };
  if (positions) visitNeighbours(positions, meet);
  else for (let point = 1; point < firsts.length; point++) meet(point, point - 1);
  return firsts.map((_, point) => firstOf(point));
}
