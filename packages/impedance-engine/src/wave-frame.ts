// From a material and a stress to the coefficients of the wave equation in one direction.
import {
  InputError,
  radians,
  voigtComponents,
  type ElasticLaw,
  type Material,
  type Stress,
} from '@raystress/core';

/** A state is the Voigt matrix L (GPa), then the stress in Voigt order (GPa), then the density (kg/m³). */
export const stateLayout = { stress: 36, density: 42, size: 43 } as const;

/**
 * With B_ijkl = L_ijkl + δ_ik·T_jl in the frame of a wave along axis 2, the coefficients are three 3 × 3 matrices
 * by rows, in GPa: Q_ik = B_i2k2, R_ik = B_i2k3 and T_ik = B_i3k3; then the density.
 */
export const coefficientLayout = { Q: 0, R: 9, T: 18, density: 27, size: 28 } as const;

/** The place of a coefficient such as "R23". */
export function coefficientIndex(name: string): number {
  return coefficientLayout[name[0] as 'Q' | 'R' | 'T'] + 3 * (Number(name[1]) - 1) + Number(name[2]) - 1;
}

export function stressFreeState(law: ElasticLaw): Float64Array {
  const state = new Float64Array(stateLayout.size);
  state.set(law.stiffness);
  state[stateLayout.density] = law.density;
  return state;
}

/**
 * Adds to `state` what `amount` MPa of Voigt component c does. For a higher coefficient of the law's series in
 * depth, `direct` is false: the stress itself enters B with a factor that does not depend on depth.
 */
export function addStress(
  state: Float64Array,
  law: ElasticLaw,
  c: number,
  amount: number,
  direct = true,
): Float64Array {
  if (amount === 0) return state;
  const slopes = law.stiffnessSlopes[c];
  for (let i = 0; i < 36; i++) state[i] += amount * slopes[i];
  if (direct) state[stateLayout.stress + c] += amount / 1000;
  state[stateLayout.density] += amount * law.densitySlopes[c];
  return state;
}

/** The change of state for one MPa of Voigt component c. */
export function stateSlope(law: ElasticLaw, c: number, direct = true): Float64Array {
  return addStress(new Float64Array(stateLayout.size), law, c, 1, direct);
}

export function stressedState(law: ElasticLaw, stress: Stress): Float64Array {
  const state = stressFreeState(law);
  voigtComponents.forEach((component, c) => addStress(state, law, c, stress[component] ?? 0));
  return state;
}

/** The Voigt strain of the dyad a ⊗ b. */
export function dyad(a: readonly number[], b: readonly number[]): number[] {
  const pair = (i: number, j: number) => a[i] * b[j] + a[j] * b[i];
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2], pair(1, 2), pair(0, 2), pair(0, 1)];
}

/** The linear map from a state to the coefficients for a wave at `direction` degrees. */
export function waveFrame(direction: number): (state: Float64Array) => Float64Array {
  const [c, s] = [Math.cos(radians(direction)), Math.sin(radians(direction))];
  // prettier-ignore
  const axes = [[c, -s, 0], [s, c, 0], [0, 0, 1]];
  const terms: [number, number, number][] = [[coefficientLayout.density, stateLayout.density, 1]];
  const add = (to: number, from: number, factor: number) => factor !== 0 && terms.push([to, from, factor]);
  // prettier-ignore
  for (const [start, j, l] of [[coefficientLayout.Q, 1, 1], [coefficientLayout.R, 1, 2], [coefficientLayout.T, 2, 2]]) {
    for (let i = 0; i < 3; i++) {
      const left = dyad(axes[i], axes[j]);
      for (let k = 0; k < 3; k++) {
        const right = dyad(axes[k], axes[l]);
        left.forEach((x, p) => right.forEach((y, q) => add(start + 3 * i + k, 6 * p + q, x * y)));
      }
      dyad(axes[j], axes[l]).forEach((x, p) => add(start + 4 * i, stateLayout.stress + p, x));
    }
  }
  return (state) => {
    const coefficients = new Float64Array(coefficientLayout.size);
    for (const term of terms) coefficients[term[0]] += term[2] * state[term[1]];
    return coefficients;
  };
}

/** Remembers what `compute` gives for a direction. It forgets all beyond a bound, since a survey may have any number. */
export function perDirection<T>(compute: (direction: number) => T): (direction: number) => T {
  const known = new Map<number, T>();
  return (direction) => {
    let value = known.get(direction);
    if (value === undefined) {
      if (known.size >= 512) known.clear();
      known.set(direction, (value = compute(direction)));
    }
    return value;
  };
}

export function requireAcoustoelastic(material: Material): void {
  if (!material.acoustoelastic)
    throw new InputError(
      'the material has no acoustoelastic constants, so it cannot be given a stress; ' +
        'use material/murnaghan or material/man-paroni, or leave the profile out',
    );
}

/** The strongest aluminium, titanium and steel alloys yield below a thirtieth of their shear modulus. MPa. */
export function stressLimitOf(material: Material): number {
  const { stiffness } = material.at(material.knots.at(-1) ?? 0);
  return (1000 * (stiffness[21] + stiffness[28] + stiffness[35])) / 3 / 30;
}

export function isZero(stress: Stress): boolean {
  return voigtComponents.every((component) => !stress[component]);
}

/** The start of an error message that names a point of a survey. */
export function describePoint(direction: number, frequency: number): string {
  return `at ${direction}° and ${frequency} MHz`;
}
