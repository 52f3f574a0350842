import { gaussLegendre } from '@raystress/numerics';
import { InputError } from './errors.js';

export interface AxialField {
  readonly amplitude: number;
  /** The phase beyond a plane wave's −kx, in radians. */
  readonly phase: number;
  /** The derivative of `phase` in k, in mm. */
  readonly phaseSlope: number;
}

/**
 * The field at `distance` x on the axis of a line source of `length` L, both in mm:
 * (1/L) ∫ exp(−ikr)/√r dy over the source, r = √(x² + y²). Without a length it is a plane wave.
 * A wave that fades from a point as another power of r than the Rayleigh wave's ½ gives that power as `spreading`.
 */
export function lineSourceField(
  wavenumber: number,
  distance: number,
  length?: number,
  spreading = 0.5,
): AxialField {
  if (length === undefined) return { amplitude: 1, phase: 0, phaseSlope: 0 };
  if (!(distance > 0))
    throw new InputError('with a sourceLength, every position must be a positive distance from the source');
  const half = length / 2;
  const edgePhase = wavenumber * (Math.hypot(distance, half) - distance);
  // A panel spans at most two cycles, and little of the curvature of r near the source.
  const panels = Math.min(20_000, Math.ceil(edgePhase / (2 * Math.PI) + half / distance));
  const { nodes, weights } = gaussLegendre(10);
  let [re, im, slopeRe, slopeIm] = [0, 0, 0, 0];
  for (let panel = 0; panel < panels; panel++) {
    for (let q = 0; q < nodes.length; q++) {
      const y = (half * (panel + (1 + nodes[q]) / 2)) / panels;
      const r = Math.sqrt(distance * distance + y * y);
      const delay = r - distance;
      const size = weights[q] / (2 * panels * (spreading === 0.5 ? Math.sqrt(r) : r ** spreading));
      const termRe = size * Math.cos(wavenumber * delay);
      const termIm = -size * Math.sin(wavenumber * delay);
      re += termRe;
      im += termIm;
      slopeRe += delay * termIm;
      slopeIm -= delay * termRe;
    }
  }
  const power = re * re + im * im;
  return {
    amplitude: Math.sqrt(power),
    phase: Math.atan2(im, re),
    phaseSlope: (re * slopeIm - im * slopeRe) / power,
  };
}
