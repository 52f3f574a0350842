// How roughness and cold work change the velocity, against the wavenumber k in 1/mm. Both have uncertain shapes, so
// each is a family.
import { linspace } from '@raystress/numerics';
import type { Material } from './ports/material.js';
import { rayleighSpeedSquared } from './rayleigh-speed.js';

export type WavenumberShape = (wavenumber: number) => number;

/** The moduli that a wave along the surface feels, with axis 3 the normal, in units of the shear modulus. */
export type SagittalModuli = Readonly<Record<'c11' | 'c33' | 'c13' | 'c44', number>>;

/** The correlation lengths of machined and peened surfaces, mm. */
export const roughnessLengths = [0.005, 0.1];

const logSpaced = ([low, high]: readonly number[], count: number) =>
  linspace(Math.log(low), Math.log(high), count).map(Math.exp);

/** Each grows as x at first, and levels off near x = 1. */
const saturations = [(x: number) => x / (1 + x), (x: number) => x / Math.hypot(1, x), Math.tanh];

/** The loss of velocity to roughness for `count` correlation lengths, each shape one at the wavenumber `unitAt`. */
export function roughnessShapes(
  unitAt: number,
  lengths: readonly number[],
  count: number,
): WavenumberShape[] {
  return logSpaced(lengths, count).flatMap((length) =>
    saturations.map((saturation) => (k: number) => saturation(k * length) / saturation(unitAt * length)),
  );
}

/**
 * The strain energy of an isotropic Rayleigh wave against x = k·depth, as Σ share·rate·exp(−rate·x) with shares that
 * sum to one. With q and s the decay rates of its longitudinal and shear parts, the motion is
 * U = exp(−qx) − A·exp(−sx) along the surface and W = −q·exp(−qx) + (A/s)·exp(−sx) into it, A = 2qs/(1 + s²), and the
 * energy is c11·U² + c33·W′² − 2·c13·U·W′ + c44·(U′ + W)². With `change`, the shares are of the energy that it adds.
 */
function energyTerms(poisson: number, change?: SagittalModuli): { rate: number; share: number }[] {
  const shearOverLongitudinal = (1 - 2 * poisson) / (2 - 2 * poisson);
  const speedSquared = rayleighSpeedSquared(shearOverLongitudinal);
  const [q, s] = [Math.sqrt(1 - speedSquared * shearOverLongitudinal), Math.sqrt(1 - speedSquared)];
  const a = (2 * q * s) / (1 + s * s);
  const termsOf = ({ c11, c33, c13, c44 }: SagittalModuli) => [
    [2 * q, c11 + q * q * (c33 * q * q - 2 * c13 + 4 * c44)],
    [q + s, 2 * a * (c13 * (1 + q * q) - c11 - c33 * q * q) - 8 * q * q * c44],
    [2 * s, a * a * (c11 + c33 - 2 * c13) + 4 * q * q * c44],
  ];
  const c11 = 1 / shearOverLongitudinal;
  const whole = { c11, c33: c11, c13: c11 - 2, c44: 1 };
  const total = termsOf(whole).reduce((sum, [rate, size]) => sum + size / rate, 0);
  return termsOf(change ?? whole).map(([rate, size]) => ({ rate, share: size / rate / total }));
}

/** Changes g that are one at the surface and mostly gone at depth one, each with ∫ g(t)·p·exp(−pt) dt. */
const fadings: readonly { at(t: number): number; transform(p: number): number }[] = [
  { at: (t) => Math.exp(-2.3 * t), transform: (p) => p / (p + 2.3) },
  { at: (t) => (1 + 3.9 * t) * Math.exp(-3.9 * t), transform: (p) => (p * (p + 7.8)) / (p + 3.9) ** 2 },
  { at: (t) => Math.max(0, 1 - t), transform: (p) => 1 + Math.expm1(-p) / p },
  { at: (t) => (t < 0.6 ? 1 : 0), transform: (p) => -Math.expm1(-0.6 * p) },
];

/** How much cold work there is against depth in mm, for each of `coldWorkShapes`. */
export const coldWorkLayers = (depths: readonly number[], count: number): ((depth: number) => number)[] =>
  logSpaced(depths, count).flatMap((reach) =>
    fadings.map((fading) => (depth: number) => fading.at(depth / reach)),
  );

/**
 * The Rayleigh wave's δv/v where the moduli are larger by a share of one at the surface, or by `change`, for `count`
 * depths in a range (mm). By Rayleigh's principle it is half the change, averaged over the strain energy. Without a
 * material, Poisson's ratio is a third.
 */
export function coldWorkShapes(
  depths: readonly number[],
  count: number,
  material?: Material,
  change?: SagittalModuli,
): WavenumberShape[] {
  const [c11, c12] = material?.at(0).stiffness ?? [2, 1];
  const terms = energyTerms(Math.min(0.45, Math.max(0, c12 / (c11 + c12))), change);
  return logSpaced(depths, count).flatMap((depth) =>
    fadings.map(
      (fading) => (k: number) =>
        terms.reduce((sum, { rate, share }) => sum + share * fading.transform(rate * k * depth), 0) / 2,
    ),
  );
}
