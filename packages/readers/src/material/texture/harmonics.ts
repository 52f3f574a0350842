// Roe's W_lm0 of cubic crystals is the mean, over the grains and their three cube axes, of P̄_lm(cos χ)·e^{imη}/4π²,
// where χ and η are an axis's polar angles and ∫P̄² = 1. Only l = 4 and 6 enter the elastic law.
import { powerSeries } from '@raystress/numerics/internal';

export interface Harmonic {
  readonly l: number;
  readonly m: number;
  readonly isSine: boolean;
}

const legendre = {
  4: [3, 0, -30, 0, 35].map((c) => c / 8),
  6: [-5, 0, 105, 0, -315, 0, 231].map((c) => c / 16),
};
const factorial = (n: number): number => (n <= 1 ? 1 : n * factorial(n - 1));

/** For each l and m, P̄_lm/sinᵐχ as a polynomial in cos χ, over the 4π² and the three axes. */
const terms = Object.entries(legendre).flatMap(([degree, polynomial]) => {
  const l = Number(degree);
  let derivative = polynomial;
  return polynomial.map((_, m) => {
    const norm = Math.sqrt(((l + 0.5) * factorial(l - m)) / factorial(l + m)) / (12 * Math.PI ** 2);
    const coefficients = Float64Array.from(derivative.slice(0, l - m + 1), (c) => norm * c);
    derivative = powerSeries.derivative(derivative);
    return { l, m, coefficients };
  });
});

/** The real and imaginary part of each W_lm0. Those of m = 0 have no imaginary part, which stays zero. */
export const harmonics: readonly Harmonic[] = terms.flatMap(({ l, m }) =>
  [false, true].map((isSine) => ({ l, m, isSine })),
);

export const isOrthorhombic = ({ m, isSine }: Harmonic): boolean => m % 2 === 0 && !isSine;
/** A coefficient of m > 0 stands for that of −m too. */
export const multiplicity = ({ m }: Harmonic): number => (m === 0 ? 1 : 2);

const [cosines, sines] = [new Float64Array(7), new Float64Array(7)];

/** Adds `weight` times the harmonics of one point's three axes to `totals`. */
export function addHarmonics(axes: Float64Array, point: number, weight: number, totals: Float64Array): void {
  for (let at = 9 * point; at < 9 * point + 9; at += 3) {
    const z = axes[at + 2];
    // The powers of x + iy.
    cosines[0] = weight;
    for (let m = 1; m < 7; m++) {
      cosines[m] = cosines[m - 1] * axes[at] - sines[m - 1] * axes[at + 1];
      sines[m] = cosines[m - 1] * axes[at + 1] + sines[m - 1] * axes[at];
    }
    for (let t = 0; t < terms.length; t++) {
      const { m, coefficients } = terms[t];
      let value = 0;
      for (let k = coefficients.length - 1; k >= 0; k--) value = value * z + coefficients[k];
      totals[2 * t] += value * cosines[m];
      totals[2 * t + 1] += value * sines[m];
    }
  }
}

/** Each harmonic's variance among randomly oriented grains: every grain has the same Σ_m |W_lm0|², shared out evenly. */
export function randomGrainVariances(): number[] {
  const aligned = new Float64Array(harmonics.length);
  addHarmonics(Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1), 0, 1, aligned);
  return harmonics.map((harmonic) => {
    if (harmonic.m === 0 && harmonic.isSine) return 0;
    const power = harmonics.reduce(
      (total, other, h) => total + (other.l === harmonic.l ? multiplicity(other) * aligned[h] ** 2 : 0),
      0,
    );
    return power / (2 * harmonic.l + 1) / multiplicity(harmonic);
  });
}
