// The geometry below a curved surface. At depth z, a length along a principal direction of curvature κ is 1 − κz
// times that at the surface, so a derivative along it gains h = 1/(1 − κz), and a volume gains J = 1/(h1·h2).
import { InputError, radians, type Material, type PartShape } from '@raystress/core';
import { rayleighSpeedSquared } from '@raystress/core/internal';

export type Vector = readonly [number, number, number];

export interface PrincipalAxis {
  /** 1/mm, convex positive. */
  readonly curvature: number;
  /** In the material frame. */
  readonly along: Vector;
}

export interface Surface {
  /** The two principal axes; none if it is flat. */
  readonly axes: readonly PrincipalAxis[];
  /** The depth below which h and J are held, mm. */
  readonly heldBelow: number;
}

export const flat: Surface = { axes: [], heldBelow: Infinity };

/** The unit vector of a direction in degrees. */
export function heading(direction: number): Vector {
  return [Math.sin(radians(direction)), Math.cos(radians(direction)), 0];
}

/** Holding the geometry at this share of a convex radius keeps the centre, where h is infinite, out of the mesh. */
const convexShare = 0.85;
/**
 * Under a concave surface, bulk waves overtake the Rayleigh wave at a share vs/vR − 1 of the radius, and it leaks.
 * Holding the geometry at that depth binds it. The later multiples are for a wave that stress or a coating speeds up.
 */
const concaveMultiples = [1, 0.85, 0.6, 0.2];

/** vs/vR − 1 at depth, as if isotropic. */
function bulkWaveLead(material: Material): number {
  const { stiffness } = material.at(material.knots.at(-1) ?? 0);
  const diagonal = (i: number) => stiffness[7 * (i - 1)];
  const a = Math.min(0.5, (diagonal(4) + diagonal(5)) / (2 * diagonal(3)));
  return 1 / Math.sqrt(rayleighSpeedSquared(a)) - 1;
}

export function requireShape(shape: PartShape): void {
  for (const name of ['radius1', 'radius2'] as const)
    if (!(Math.abs(shape[name] ?? Infinity) > 0))
      throw new InputError(`${name} must be a number other than zero; leave it out where the part is flat`);
  if (!Number.isFinite(shape.radiusAngle ?? 0)) throw new InputError('radiusAngle must be a finite number');
  if (shape.radiusAngle && shape.radius1 === undefined && shape.radius2 === undefined)
    throw new InputError('radiusAngle turns radius1 and radius2, and neither is given');
  if (!((shape.thickness ?? Infinity) > 0)) throw new InputError('thickness must be positive');
}

/** The surfaces that stand for a shape, to be tried in turn until one binds the wave. */
export function surfacesOf(
  { radius1 = Infinity, radius2 = Infinity, radiusAngle = 0 }: PartShape,
  material: Material,
): Surface[] {
  const axes = [
    { curvature: 1 / radius1, along: heading(radiusAngle + 90) },
    { curvature: 1 / radius2, along: heading(radiusAngle) },
  ];
  const convex = Math.max(0, 1 / radius1, 1 / radius2);
  const concave = Math.max(0, -1 / radius1, -1 / radius2);
  if (concave === 0) return [convex === 0 ? flat : { axes, heldBelow: convexShare / convex }];
  const overtaken = bulkWaveLead(material) / concave;
  return concaveMultiples.map((multiple) => ({
    axes,
    heldBelow: Math.min(multiple * overtaken, convexShare / convex),
  }));
}

/** κ1·κ2, 1/mm². */
export function gaussianCurvature({ axes }: Surface): number {
  return axes.length === 0 ? 0 : axes[0].curvature * axes[1].curvature;
}

/** A term of the energy carries J·ha·hb, where a and b are 1, 2, or 0 for no h. This is its place among those. */
export const metricIndex = (a: number, b: number) => (a === 0 || b === 0 ? a + b : a + b + 1);

/** Those factors at a depth, in the order of `metricIndex`. */
export function metricAt({ axes, heldBelow }: Surface, depth: number): number[] {
  const [first, second] = axes.map(({ curvature }) => 1 - curvature * Math.min(depth, heldBelow));
  return [first * second, second, first, second / first, 1, first / second];
}

/** The wavenumber at a depth over that at the surface, for a wave in this direction. */
export function wavenumberRatio({ axes }: Surface, direction: number, depth: number): number {
  if (axes.length === 0) return 1;
  const [x, y] = heading(direction);
  const [first, second] = axes.map(
    ({ curvature, along }) => (x * along[0] + y * along[1]) / Math.max(1e-3, 1 - curvature * depth),
  );
  return Math.hypot(first, second);
}
