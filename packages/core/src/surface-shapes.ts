// How roughness and cold work change the velocity, against the wavenumber k in 1/mm. Both have uncertain shapes, so
// each is a family.
import { linspace } from '@raystress/numerics';
import type { Material } from './ports/material.js';
import { rayleighSpeedSquared } from './rayleigh-speed.js';

export type WavenumberShape = (wavenumber: number) => number;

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
 * energy is λ(W′ − U)² + μ(2U² + 2W′² + (U′ + W)²).
 */
function energyTerms(poisson: number): { rate: number; share: number }[] {
  const shearOverLongitudinal = (1 - 2 * poisson) / (2 - 2 * poisson);
  const speedSquared = rayleighSpeedSquared(shearOverLongitudinal);
  const [q, s] = [Math.sqrt(1 - speedSquared * shearOverLongitudinal), Math.sqrt(1 - speedSquared)];
  const a = (2 * q * s) / (1 + s * s);
  const lambdaOverMu = 1 / shearOverLongitudinal - 2;
  const terms = [
    [2 * q, lambdaOverMu * (q * q - 1) ** 2 + 2 * (1 + q * q) ** 2],
    [q + s, -4 * a * (1 + q * q) - 8 * q * q],
    [2 * s, 4 * a * a + 4 * q * q],
  ];
  const total = terms.reduce((sum, [rate, size]) => sum + size / rate, 0);
  return terms.map(([rate, size]) => ({ rate, share: size / rate / total }));
}

/** For changes g that are one at the surface and mostly gone at depth one, ∫ g(t)·p·exp(−pt) dt. */
const fadings = [
  /* exp(−2.3t) */ (p: number) => p / (p + 2.3),
  /* (1 + 3.9t)·exp(−3.9t) */ (p: number) => (p * (p + 7.8)) / (p + 3.9) ** 2,
  /* 1 − t */ (p: number) => 1 + Math.expm1(-p) / p,
  /* one down to t = 0.6 */ (p: number) => -Math.expm1(-0.6 * p),
];

/**
 * δv/v where the moduli are larger by a share of one at the surface, for `count` depths in a range (mm). By Rayleigh's
 * principle it is half the change, averaged over the strain energy. Without a material, Poisson's ratio is a third.
 */
export function coldWorkShapes(
  depths: readonly number[],
  count: number,
  material?: Material,
): WavenumberShape[] {
  const [c11, c12] = material?.at(0).stiffness ?? [2, 1];
  const terms = energyTerms(Math.min(0.45, Math.max(0, c12 / (c11 + c12))));
  return logSpaced(depths, count).flatMap((depth) =>
    fadings.map(
      (fading) => (k: number) =>
        terms.reduce((sum, { rate, share }) => sum + share * fading(rate * k * depth), 0) / 2,
    ),
  );
}
