// Where a part's shape costs accuracy: what is refused, and what gets a warning.
import { InputError, type PartShape, type SurveyPoint } from '@raystress/core';
import { formatNumber, inverseWavenumber } from '@raystress/core/internal';
import { gaussLegendre } from '@raystress/numerics';
import { describePoint, perDirection } from '../wave-frame.js';
import { coefficient } from './layout.js';
import type { Medium } from './medium.js';
import { gaussianCurvature, wavenumberRatio } from './surface.js';

/** An estimated error above this gets a warning, m/s. */
const accuracy = 0.03;
/** The least k·R that is solved. */
const leastKr = { convex: 20, concave: 100 };
/** Δv/v over the wave's amplitude at the back wall, from the Rayleigh–Lamb equation. */
const backWallFactor = 0.6;
/** Twice the most that Δv/v was found to be, over the wave's power where the geometry is held under a concave surface. */
const leakFactor = 0.1;
/** The size taken for the terms of third order that unequal double curvature leaves out, over κ1·κ2·κ/k³. */
const thirdOrderFactor = 10;

/** The wavenumber is taken from the shear modulus at depth, since a wave that is refused cannot be solved for. */
export function requireGentleCurvature(medium: Medium, points: readonly SurveyPoint[]): void {
  if (medium.surface.axes.length === 0 || points.length === 0) return;
  const { direction, frequency } = points.reduce((a, b) => (b.frequency < a.frequency ? b : a));
  const deep = medium.coefficientsAtBottom(medium.terms(direction));
  const k =
    1 / inverseWavenumber(0.93 * Math.sqrt(deep[coefficient.T22] / deep[coefficient.density]), frequency);
  for (const { curvature } of medium.surface.axes) {
    const side = curvature < 0 ? 'concave' : 'convex';
    const kr = k / Math.abs(curvature);
    if (kr < leastKr[side])
      throw new InputError(
        `${describePoint(direction, frequency)}, the ${side} radius of ${formatNumber(1 / Math.abs(curvature), 4)} mm is too ` +
          `tight for the wavelength (kR is about ${formatNumber(kr, 3)}, and must be ${leastKr[side]} or more); check that it is in mm, ` +
          `or use frequencies above ${formatNumber((1.01 * frequency * leastKr[side]) / kr, 3)} MHz`,
      );
  }
}

/** The amplitude at `depth` of the wave's slowest-dying part, its shear: exp(−k·∫ √(h² − v²/vs²) dz). */
function amplitudeAt(
  medium: Medium,
  depth: number,
): (direction: number, k: number, velocity: number) => number {
  const { nodes, weights } = gaussLegendre(6);
  const along = perDirection((direction) => {
    const deep = medium.coefficientsAt(medium.terms(direction), depth);
    return {
      squaredSlowness: deep[coefficient.density] / deep[coefficient.Q33],
      ratios: nodes.map((xi) => wavenumberRatio(medium.surface, direction, (depth * (1 + xi)) / 2)),
    };
  });
  return (direction, k, velocity) => {
    const { squaredSlowness, ratios } = along(direction);
    let decay = 0;
    for (let q = 0; q < ratios.length; q++)
      decay += weights[q] * Math.sqrt(Math.max(0, ratios[q] ** 2 - squaredSlowness * velocity ** 2));
    return Math.exp((-k * depth * decay) / 2);
  };
}

export function shapeWarnings(
  medium: Medium,
  { thickness }: PartShape,
  points: readonly SurveyPoint[],
  velocities: Float64Array,
): string[] {
  const warnings: string[] = [];
  /** `share` estimates the error as a share of the velocity. */
  const check = (cause: string, share: (direction: number, k: number, velocity: number) => number) => {
    let [highest, largest, worst] = [0, 0, 0];
    points.forEach(({ direction, frequency }, i) => {
      const error =
        velocities[i] * share(direction, 1 / inverseWavenumber(velocities[i], frequency), velocities[i]);
      if (error > accuracy) highest = Math.max(highest, frequency);
      if (error > largest) [largest, worst] = [error, i];
    });
    if (highest > 0)
      warnings.push(
        `${cause} at frequencies up to ${formatNumber(highest, 4)} MHz: velocities there may be off by more than ${accuracy} m/s, ` +
          `and by up to about ${formatNumber(largest, 2)} m/s ${describePoint(points[worst].direction, points[worst].frequency)}; leave those frequencies out`,
      );
  };
  const { surface } = medium;
  const curvatures = surface.axes.map(({ curvature }) => curvature);
  if (thickness !== undefined) {
    const amplitude = amplitudeAt(medium, thickness);
    check(
      `the wave feels the back wall, ${thickness} mm down,`,
      (direction, k, v) => backWallFactor * amplitude(direction, k, v),
    );
  }
  if (curvatures.some((curvature) => curvature < 0)) {
    const amplitude = amplitudeAt(medium, surface.heldBelow);
    check(
      'the wave leaks from the concave surface',
      (direction, k, v) => leakFactor * amplitude(direction, k, v) ** 2,
    );
  }
  const thirdOrder = Math.abs(gaussianCurvature(surface)) * Math.max(0, ...curvatures.map(Math.abs));
  if (thirdOrder > 0 && curvatures[0] !== curvatures[1])
    check(
      'the two unequal radii are tight for the wavelength',
      (_, k) => (thirdOrderFactor * thirdOrder) / k ** 3,
    );
  return warnings;
}
