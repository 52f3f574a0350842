// An orientation distribution gives a density f at each row, whose weight is f times the volume that it stands for.
import { radians } from '@raystress/core';
import { distinct } from '@raystress/numerics';
import type { OrientedPoints } from './orientation-map.js';
import { textureOf } from './texture/texture.js';

type Angles = readonly (readonly number[])[];

const quarter = radians(90);
/** Angles are often written with few digits. */
const slack = 1e-3;

/** The values along each axis, if the rows are all the nodes of an evenly spaced grid of Euler angles. */
export function eulerGrid(angles: Angles): number[][] | undefined {
  const axes = angles.map((column) => distinct(column));
  const isEven = (axis: number[]) =>
    axis.length > 2 &&
    axis.every((at, i) => i === 0 || Math.abs(at - axis[i - 1] - axis[1] + axis[0]) < slack);
  const isWhole = axes[0].length * axes[1].length * axes[2].length === angles[0].length;
  return isWhole && axes.every(isEven) ? axes : undefined;
}

/** The ends of a node's cell. An axis that runs from one plane of symmetry to another has half a cell at each end. */
function cellOf(axis: readonly number[], at: number): [number, number] {
  const [first, last, half] = [axis[0], axis[axis.length - 1], (axis[1] - axis[0]) / 2];
  const isClosed = [first, last].every((end) => Math.abs(end - quarter * Math.round(end / quarter)) < slack);
  return isClosed ? [Math.max(first, at - half), Math.min(last, at + half)] : [at - half, at + half];
}

/** The volume of a cell is ∫ sin Φ dφ1 dΦ dφ2. */
function volumeOf(axes: Angles, node: readonly number[]): number {
  const [phi1, tilt, phi2] = axes.map((axis, i) => cellOf(axis, node[i]));
  const [from, to] = tilt.map((end) => Math.cos(Math.min(Math.PI, Math.max(0, end))));
  return (phi1[1] - phi1[0]) * (from - to) * (phi2[1] - phi2[0]);
}

/** A grid whose φ1 ends at 90° implies an orthorhombic sample: each node stands for itself turned about the three axes. */
function withSampleSymmetry([phi1, tilt, phi2]: Angles, weights: readonly number[]): OrientedPoints {
  return {
    angles: [
      phi1.flatMap((a) => [a, a + Math.PI, -a, Math.PI - a]),
      tilt.flatMap((b) => [b, b, Math.PI - b, Math.PI - b]),
      phi2.flatMap((c) => [c, c, c + Math.PI, c + Math.PI]),
    ],
    weights: weights.flatMap((weight) => [weight, weight, weight, weight]),
  };
}

/** Rows that cover orientation space evenly have, without their densities, no more texture than sampling gives. */
function coverEvenly(angles: Angles): boolean {
  const { coefficients, covariance } = textureOf(
    { angles, weights: angles[0].map(() => 1) },
    { normal: 'z', turn: 0, grainAngle: 0 },
    () => undefined,
  );
  return Object.values(coefficients).every((value, i) => value ** 2 < 16 * covariance[i][i]);
}

/** Nothing if the rows neither lie on a whole grid nor cover orientation space evenly. */
export function pointsOfOdf(angles: Angles, densities: readonly number[]): OrientedPoints | undefined {
  const axes = eulerGrid(angles);
  if (!axes) return coverEvenly(angles) ? { angles, weights: densities } : undefined;
  const spans = axes.map((axis) => cellOf(axis, axis[axis.length - 1])[1] - cellOf(axis, axis[0])[0]);
  if (spans.some((span) => span < quarter - slack)) return undefined;
  const weights = densities.map(
    (density, row) =>
      density *
      volumeOf(
        axes,
        angles.map((column) => column[row]),
      ),
  );
  return spans[0] < quarter + slack ? withSampleSymmetry(angles, weights) : { angles, weights };
}
