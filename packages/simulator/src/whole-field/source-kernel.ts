// What turns G(k) into the field at a distance x: u = ∫ G·kernel dk/π.
import { gaussLegendre } from '@raystress/numerics';

/** Bessel's J0, to 10⁻⁸: by the midpoint rule on its integral, and beyond 25 by Hankel's series. */
function besselJ0(z: number): number {
  if (z < 25) {
    let total = 0;
    for (let i = 0; i < 12; i++) total += Math.cos(z * Math.sin((Math.PI * (i + 0.5)) / 24));
    return total / 12;
  }
  const t = 1 / (8 * z);
  const [even, odd] = [1 - t * t * (4.5 - 459.375 * t * t), t * (1 - 37.5 * t * t)];
  return Math.sqrt(2 / (Math.PI * z)) * (even * Math.cos(z - Math.PI / 4) + odd * Math.sin(z - Math.PI / 4));
}

/**
 * cos(kx) for an endless line. On the axis of one of `length` mm it is k·∫ J0(kr) dy over half the line, with
 * r = √(x² + y²), which takes G to be the same in all directions.
 */
export function sourceKernel(k: number, distance: number, length?: number): number {
  if (length === undefined) return Math.cos(k * distance);
  const half = length / 2;
  // A panel spans at most two cycles, and little of the curvature of r near the source.
  const panels = Math.ceil((k * (Math.hypot(distance, half) - distance)) / (2 * Math.PI) + half / distance);
  const { nodes, weights } = gaussLegendre(12);
  let total = 0;
  for (let panel = 0; panel < panels; panel++)
    for (let q = 0; q < nodes.length; q++) {
      const y = (half * (panel + (1 + nodes[q]) / 2)) / panels;
      total += weights[q] * besselJ0(k * Math.sqrt(distance * distance + y * y));
    }
  return (k * total * half) / (2 * panels);
}
