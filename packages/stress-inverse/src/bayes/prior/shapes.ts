// Covariances of a stress of unit size against depth, on the splines' coefficients.
import { addBlock, addScaled, gram, tabulate } from '@raystress/numerics/internal';
import type { DepthBasis } from '../unknowns/depth-basis.js';

export interface PriorShape {
  /** The depth over which the stress dies away, mm. */
  readonly layerDepth: number;
  /** The correlation length, in the stretched depth. */
  readonly smoothness: number;
  /** Of one spline's coefficients, and then of each deviatoric part alike; or of both deviatoric parts together. */
  readonly covariance: Float64Array;
}

/** Row i up to the diagonal, and its mirror image. exp(−r) is the product of the `decays` from one position to the next. */
function fillMaternRow(
  covariance: Float64Array,
  i: number,
  positions: Float64Array,
  decays: Float64Array,
  envelope: Float64Array,
): void {
  const count = positions.length;
  for (let j = i, decay = 1; j >= 0; decay *= decays[j--]) {
    const r = positions[i] - positions[j];
    covariance[i * count + j] = covariance[j * count + i] =
      envelope[i] * envelope[j] * ((1 + r + (r * r) / 3) * decay + (i === j ? 1e-6 : 0));
  }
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
  const { count, splines } = basis;
  const positions = tabulate(
    splines,
    ({ centre }) => (Math.sqrt(5) * Math.log1p((2 * centre) / layerDepth)) / smoothness,
  );
  const envelope = tabulate(
    splines,
    ({ centre }) => bulkShare + (1 - bulkShare) * Math.exp(-((centre / layerDepth) ** 2)),
  );
  const decays = positions.map((position, i) => (i === 0 ? 1 : Math.exp(positions[i - 1] - position)));
  const covariance = new Float64Array(count * count);
  for (let i = 0; i < count; i++) fillMaternRow(covariance, i, positions, decays, envelope);
  return { layerDepth, smoothness, covariance };
}

const phases = [0.25, 0.5, 0.9];
const skews = [0.8, 1.1, 1.55];
const dampings = [1.1, 1.5];
const tailDecay = 3.5;
const fadings = new Float64Array(dampings.length);
/** The zero crossings, in steps from one depth tried to the next. */
const crossings = [-1 / 3, 0, 1 / 3];
const curvesPerCrossing = phases.length * skews.length * dampings.length;
const departure = { size: 0.18, smoothness: 0.4, reach: 1.25, bulkShare: 0.25 };

/**
 * At x, every curve of the template: a half sine from a phase, skewed and damped, that ends at x = 1, and goes on with
 * the same slope into a tail of the other sign. They are written `stride` apart, from `at` on.
 */
function writeCurves(x: number, curves: Float64Array, at: number, stride: number): void {
  const isTail = x >= 1;
  for (let d = 0; d < dampings.length; d++)
    fadings[d] = Math.exp(isTail ? -dampings[d] - tailDecay * (x - 1) : -dampings[d] * x * x);
  for (let s = 0; s < skews.length; s++) {
    const skewed = isTail ? skews[s] * (1 - x) : x ** skews[s];
    for (let p = 0; p < phases.length; p++) {
      const turn = (Math.PI - phases[p]) * skewed;
      const wave = isTail ? turn : Math.sin(phases[p] + turn);
      for (let d = 0; d < fadings.length; d++, at += stride) curves[at] = wave * fadings[d];
    }
  }
}

function scaleToPeak(curves: Float64Array, start: number, end: number, peak: number): void {
  let highest = -Infinity;
  for (let i = start; i < end; i++) if (curves[i] > highest) highest = curves[i];
  for (let i = start; i < end; i++) curves[i] *= peak / highest;
}

/**
 * The second moments of a family of such curves that cross zero near `zeroDepth`, plus a rough process for
 * whatever a real profile does differently. `step` is the ratio to the next depth tried.
 */
export function layerShape(basis: DepthBasis, zeroDepth: number, step: number): PriorShape {
  const { count, splines } = basis;
  const rough = smoothShape(basis, departure.reach * zeroDepth, departure.smoothness, departure.bulkShare);
  const curveCount = crossings.length * curvesPerCrossing;
  const curves = new Float64Array(curveCount * count);
  crossings.forEach((crossing, c) => {
    const depth = zeroDepth * step ** crossing;
    for (let i = 0; i < count; i++)
      writeCurves(splines[i].centre / depth, curves, c * curvesPerCrossing * count + i, count);
  });
  for (let at = 0; at < curves.length; at += count)
    scaleToPeak(curves, at, at + count, 1 / Math.sqrt(curveCount));
  const covariance = addScaled(gram(curves, count), rough.covariance, departure.size ** 2);
  return { layerDepth: zeroDepth, smoothness: departure.smoothness, covariance };
}

/** `shape` with an independent `other` added to each of its splines. `size` is relative. */
export function withAdded(shape: PriorShape, other: PriorShape, size: number): PriorShape {
  const [width, count] = [Math.sqrt(shape.covariance.length), Math.sqrt(other.covariance.length)];
  const covariance = shape.covariance.slice();
  for (let start = 0; start < width; start += count)
    addBlock(covariance, width, start, other.covariance, size * size);
  return { ...shape, covariance };
}
