import { InputError, type ElasticLaw, type Material } from '@raystress/core';
import { requirePhysical } from './constants.js';

function stressFreeLaw(stiffness: Float64Array, density: number): ElasticLaw {
  const densitySlopes = [0, 0, 0, 0, 0, 0];
  return {
    stiffness,
    density,
    stiffnessSlopes: densitySlopes.map(() => new Float64Array(36)),
    densitySlopes,
  };
}

/** Any anisotropy, from a 6 × 6 Voigt matrix in GPa with axis 3 normal to the surface, and a density in kg/m³. */
export function stiffnessMaterial(voigt: readonly (readonly number[])[], density: number): Material {
  const constants: Record<string, number> = { density };
  for (let i = 0; i < 6; i++) {
    for (let j = i; j < 6; j++) {
      if (!(Math.abs(voigt[i][j] - voigt[j][i]) <= 1e-9 * Math.abs(voigt[i][i])))
        throw new InputError(
          `the Voigt matrix must be symmetric, but C${i + 1}${j + 1} is ${voigt[i][j]} and C${j + 1}${i + 1} is ${voigt[j][i]}`,
        );
      constants[`C${i + 1}${j + 1}`] = voigt[i][j];
    }
  }
  const law = stressFreeLaw(Float64Array.from(voigt.flat()), density);
  requirePhysical(law, '');
  return {
    acoustoelastic: false,
    knots: [],
    constants,
    recipe: { law: 'stiffness' },
    at: () => law,
    taylor: (order) => [law, ...Array.from({ length: order }, () => stressFreeLaw(new Float64Array(36), 0))],
  };
}
