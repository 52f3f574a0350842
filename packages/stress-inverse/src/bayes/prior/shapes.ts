// Covariances of a stress of unit size against depth, on the splines' coefficients.
import { extent } from '@raystress/numerics';
import { addScaled, multiplyTransposed, transpose } from '@raystress/numerics/internal';
import type { DepthBasis } from '../unknowns/depth-basis.js';

export interface PriorShape {
  /** The depth over which the stress dies away, mm. */
  readonly layerDepth: number;
  /** The correlation length, in the stretched depth. */
  readonly smoothness: number;
  /** Of one spline's coefficients, and then of each deviatoric part alike; or of both deviatoric parts together. */
  readonly covariance: Float64Array;
}

/**
 * Matérn 5/2 in the stretched depth ln(1 + 2z/layerDepth), since profiles get smoother downwards,
 * times an envelope that falls as exp(−(z/layerDepth)²) to `bulkShare`, which it keeps at any depth.
 */
export function smoothShape(
  basis: DepthBasis,
  layerDepth: number,
  smoothness: number,
  bulkShare = 0.05,
): PriorShape {
  const stretched = basis.splines.map(({ centre }) => Math.log1p((2 * centre) / layerDepth));
  const envelope = basis.splines.map(
    ({ centre }) => bulkShare + (1 - bulkShare) * Math.exp(-((centre / layerDepth) ** 2)),
  );
  const { count } = basis;
  const covariance = new Float64Array(count * count);
  for (let i = 0; i < count; i++)
    for (let j = 0; j <= i; j++) {
      const r = (Math.sqrt(5) * Math.abs(stretched[i] - stretched[j])) / smoothness;
      covariance[i * count + j] = covariance[j * count + i] =
        envelope[i] * envelope[j] * ((1 + r + (r * r) / 3) * Math.exp(-r) + (i === j ? 1e-6 : 0));
    }
  return { layerDepth, smoothness, covariance };
}

const template = { phases: [0.25, 0.5, 0.9], skews: [0.8, 1.1, 1.55], dampings: [1.1, 1.5], tailDecay: 3.5 };
const members = [-1, 0, 1].flatMap((third) =>
  template.phases.flatMap((phase) =>
    template.skews.flatMap((skew) => template.dampings.map((damping) => ({ third, phase, skew, damping }))),
  ),
);
const departure = { size: 0.18, smoothness: 0.4, reach: 1.25, bulkShare: 0.25 };

/** A damped half sine that ends at x = 1, and goes on with the same slope into a tail of the other sign. */
function layerCurve(x: number, phase: number, skew: number, damping: number): number {
  if (x < 1) return Math.sin(phase + (Math.PI - phase) * x ** skew) * Math.exp(-damping * x * x);
  return (Math.PI - phase) * skew * (1 - x) * Math.exp(-damping - template.tailDecay * (x - 1));
}

/**
 * The second moments of a family of such curves that cross zero near `zeroDepth`, plus a rough process for
 * whatever a real profile does differently. `step` is the ratio to the next depth tried.
 */
export function layerShape(basis: DepthBasis, zeroDepth: number, step: number): PriorShape {
  const { count, splines } = basis;
  const rough = smoothShape(basis, departure.reach * zeroDepth, departure.smoothness, departure.bulkShare);
  const curves = new Float64Array(members.length * count);
  const curve = new Float64Array(count);
  members.forEach(({ third, phase, skew, damping }, m) => {
    const depth = zeroDepth * step ** (third / 3);
    for (let i = 0; i < count; i++) curve[i] = layerCurve(splines[i].centre / depth, phase, skew, damping);
    addScaled(curves.subarray(m * count), curve, 1 / (Math.sqrt(members.length) * extent(curve)[1]));
  });
  const bySpline = transpose(curves, count);
  const moments = multiplyTransposed(bySpline, bySpline, members.length, true);
  const covariance = addScaled(moments, rough.covariance, departure.size ** 2);
  return { layerDepth: zeroDepth, smoothness: departure.smoothness, covariance };
}

/** `shape` with an independent `other` added to each of its splines. `size` is relative. */
export function withAdded(shape: PriorShape, other: PriorShape, size: number): PriorShape {
  const [width, count] = [shape, other].map(({ covariance }) => Math.sqrt(covariance.length));
  const covariance = shape.covariance.slice();
  for (let start = 0; start < width; start += count)
    for (let i = 0; i < count; i++)
      for (let j = 0; j < count; j++)
        covariance[(start + i) * width + start + j] += size * size * other.covariance[i * count + j];
  return { ...shape, covariance };
}
