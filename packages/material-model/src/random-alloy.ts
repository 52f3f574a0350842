import { InputError, type Material } from '@raystress/core';
import { seededRandom } from '@raystress/numerics';

/** The material with each acoustoelastic constant, and each modulus, off by its own normal share of itself. */
export function randomAlloy(material: Material, seed: number, constantsSd: number, moduliSd = 0): Material {
  const { constants, acoustoelasticNames = [], modulusNames = [] } = material;
  if (!material.withShiftedConstants || acoustoelasticNames.length === 0)
    throw new InputError('this material has no acoustoelastic constants to vary');
  const random = seededRandom(seed, 'alloy');
  const draw = (names: readonly string[], sd: number) =>
    Object.fromEntries(names.map((name) => [name, sd * random.normal() * constants[name]]));
  return material.withShiftedConstants({
    ...draw(acoustoelasticNames, constantsSd),
    ...draw(modulusNames, moduliSd),
  });
}
