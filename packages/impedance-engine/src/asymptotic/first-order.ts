// The paper's v0 to first order in texture and stress (section 4.1), from Rayleigh's principle on the isotropic wave.
import {
  radians,
  toWaveFrame,
  voigtComponents,
  type ElasticLaw,
  type Material,
  type SeriesModel,
  type Stress,
} from '@raystress/core';
import { mean } from '@raystress/numerics';
import {
  coefficientIndex,
  requireAcoustoelastic,
  stateLayout,
  stateSlope,
  stressedState,
  stressFreeState,
  waveFrame,
} from '../wave-frame.js';

/** The isotropic part of a stiffness. The texture's Φ is harmonic, so this gives back the law's λ and μ. */
function isotropicModuli({ stiffness: c }: ElasticLaw): { lambda: number; mu: number } {
  const [normal, cross, shear] = [c[0] + c[7] + c[14], c[1] + c[2] + c[8], c[21] + c[28] + c[35]];
  return { lambda: (normal + 4 * cross - 2 * shear) / 15, mu: (normal - cross + 3 * shear) / 15 };
}

/** The isotropic wave's ρv², and the linear map from a state to ρv² with that wave's shape held fixed, in GPa. */
function isotropicWave(law: ElasticLaw) {
  const { lambda, mu } = isotropicModuli(law);
  const decays = (x: number) => [Math.sqrt(1 - (x * mu) / (lambda + 2 * mu)), Math.sqrt(1 - x)];
  let [low, high] = [0.1, 1];
  for (let step = 0; step < 55; step++) {
    const x = (low + high) / 2;
    const [a, b] = decays(x);
    if ((2 - x) ** 2 < 4 * a * b) low = x;
    else high = x;
  }
  // Each displacement is a pair of amplitudes, of exp(−a·kz) and exp(−b·kz).
  const [a, b] = decays(low);
  const along = [1, (-2 * a * b) / (1 + b * b)];
  const down = [a, along[1] / b];
  const slope = (u: number[]) => [-a * u[0], -b * u[1]];
  const integral = (u: number[], v: number[]) =>
    (u[0] * v[0]) / (2 * a) + (u[0] * v[1] + u[1] * v[0]) / (a + b) + (u[1] * v[1]) / (2 * b);
  const weights = Object.entries({
    Q22: integral(along, along),
    Q33: integral(down, down),
    T22: integral(slope(along), slope(along)),
    T33: integral(slope(down), slope(down)),
    R23: 2 * integral(along, slope(down)),
    R32: -2 * integral(down, slope(along)),
  });
  const norm = integral(along, along) + integral(down, down);
  return {
    inertia: low * mu,
    energy(state: Float64Array, direction: number): number {
      const coefficients = waveFrame(direction)(state);
      return (
        weights.reduce((total, [name, weight]) => total + weight * coefficients[coefficientIndex(name)], 0) /
        norm
      );
    },
  };
}

/** Replaces v0 of a series by v0_iso + δ(ρv²)/(2ρ·v0_iso), where v0_iso has the stressed density ρ. */
export function withFirstOrderLeadingTerm(series: SeriesModel, material: Material): SeriesModel {
  const law = material.at(0);
  const wave = isotropicWave(law);
  const leadingTerm = (state: Float64Array, direction: number) => {
    const isotropic = Math.sqrt((1e9 * wave.inertia) / state[stateLayout.density]);
    const perEnergy = isotropic / (2 * wave.inertia);
    return { perEnergy, velocity: perEnergy * (wave.inertia + wave.energy(state, direction)) };
  };
  return {
    order: series.order,
    coefficients: (profile, direction, order) =>
      series
        .coefficients(profile, direction, order)
        .with(0, leadingTerm(stressedState(law, profile.at(0)), direction).velocity),
    slopes(profile, direction, order, components) {
      const slopes = series.slopes(profile, direction, order, components);
      const state = stressedState(law, profile.at(0));
      const { perEnergy, velocity } = leadingTerm(state, direction);
      components.forEach((name, c) => {
        const change = stateSlope(law, voigtComponents.indexOf(name));
        const densityChange = change[stateLayout.density] / state[stateLayout.density];
        slopes[0][c][0] = perEnergy * wave.energy(change, direction) - (velocity * densityChange) / 2;
      });
      return slopes;
    },
  };
}

/**
 * v0 = v0_iso − [A0 + A2·cos 2θ + A4·cos 4θ + (B0 + B2·cos 2θ + B4·cos 4θ)·Tm
 *   + (C0 + C2·cos 2θ + C4·cos 4θ + C6·cos 6θ)·Td·cos 2φ + (D2·sin 2θ + D4·sin 4θ + D6·sin 6θ)·Td·sin 2φ]/(2ρ·v0_iso),
 * with φ = θ + ζ. The A are in MPa and the others have no unit. `isotropicVelocity` is v0_iso without stress, in m/s.
 */
export type AngularHarmonics = Readonly<Record<string, number>>;

export function angularHarmonics(material: Material): AngularHarmonics {
  requireAcoustoelastic(material);
  const law = material.at(0);
  const wave = isotropicWave(law);
  // The mean over these directions picks out each harmonic exactly.
  const directions = Array.from({ length: 16 }, (_, i) => (180 * i) / 16);
  const harmonics: Record<string, number> = {
    isotropicVelocity: Math.sqrt((1e9 * wave.inertia) / law.density),
  };
  const project = (
    letter: string,
    orders: number[],
    shape: (x: number) => number,
    loss: (theta: number) => number,
  ) => {
    const values = directions.map(loss);
    for (const n of orders)
      harmonics[`${letter}${n}`] =
        (n === 0 ? 1000 : 2000) * mean(values.map((x, i) => x * shape(n * radians(directions[i]))));
  };
  const stressFree = (theta: number) => wave.energy(stressFreeState(law), theta);
  const lossFrom = (inWaveFrame: Stress) => (theta: number) =>
    stressFree(theta) - wave.energy(stressedState(law, toWaveFrame(inWaveFrame, -theta)), theta);
  project('A', [0, 2, 4], Math.cos, (theta) => wave.inertia - stressFree(theta));
  project('B', [0, 2, 4], Math.cos, lossFrom({ s11: 1, s22: 1, s12: 0 }));
  project('C', [0, 2, 4, 6], Math.cos, lossFrom({ s11: -1, s22: 1, s12: 0 }));
  project('D', [2, 4, 6], Math.sin, lossFrom({ s11: 0, s22: 0, s12: -1 }));
  return harmonics;
}
