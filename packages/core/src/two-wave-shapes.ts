// How roughness, cold work and curvature change a survey of both waves. Each pattern has a value in m/s for every
// Rayleigh point, and then for every skimming path.
import { distinct, mean } from '@raystress/numerics';
import { InputError } from './errors.js';
import type { EffectSurvey, SkimmingSurvey } from './ports/effect.js';
import type { StiffnessChange } from './ports/forward.js';
import type { Material } from './ports/material.js';
import { inverseWavenumber } from './ports/series.js';
import {
  coldWorkLayers,
  coldWorkShapes,
  type SagittalModuli,
  type WavenumberShape,
} from './surface-shapes.js';

/** No measurement says how much roughness slows the skimming wave. It is taken as this range of the Rayleigh wave's share. */
export const skimmingRoughness = [0, 2];

/** A shape of the Rayleigh wave's at each of these points, by their frequency. */
export function atFrequencies(
  points: readonly { readonly frequency: number }[],
  velocity: number,
  shape: WavenumberShape,
  size: number,
): number[] {
  const frequencies = distinct(points.map(({ frequency }) => frequency));
  const known = new Map(
    frequencies.map((frequency) => [frequency, size * shape(1 / inverseWavenumber(velocity, frequency))]),
  );
  return points.map(({ frequency }) => known.get(frequency) ?? NaN);
}

/** The skimming wave changes by `ratio` times the share by which the Rayleigh wave would at its frequency. */
export function roughnessOnBoth(
  { points, velocity, skimming }: EffectSurvey,
  shape: WavenumberShape,
  size: number,
  ratio: number,
): Float64Array {
  return Float64Array.from([
    ...atFrequencies(points, velocity, shape, size),
    ...(skimming
      ? atFrequencies(skimming.paths, velocity, shape, (ratio * size * skimming.velocity) / velocity)
      : []),
  ]);
}

function sensitivityOf(
  { model, paths }: SkimmingSurvey,
  changes: readonly StiffnessChange[],
): Float64Array[] {
  if (!model.stiffnessSensitivity)
    throw new InputError(
      'this forward model cannot say what cold work does to the skimming wave; use forward/exact',
    );
  return model.stiffnessSensitivity(paths, changes);
}

/** Voigt's averages at the surface, GPa. */
function moduliOf(material: Material | undefined) {
  if (!material)
    throw new InputError('this forward model does not name its material, which the skimming wave needs');
  const { stiffness } = material.at(0);
  const [normal, cross, shear] = [
    [0, 7, 14],
    [1, 2, 8],
    [21, 28, 35],
  ].map((places) => mean(places.map((at) => stiffness[at])));
  return { bulk: (normal + 2 * cross) / 3, shear: (normal - cross + 3 * shear) / 5 };
}

/** The Voigt matrix of moduli that are the same in all directions along the surface. */
function matrixOf(
  { c11, c33, c13, c44, c66 }: SagittalModuli & { readonly c66: number },
  unit: number,
): number[] {
  const c12 = c11 - 2 * c66;
  // prettier-ignore
  return [
    c11, c12, c13, 0, 0, 0,
    c12, c11, c13, 0, 0, 0,
    c13, c13, c33, 0, 0, 0,
    0, 0, 0, c44, 0, 0,
    0, 0, 0, 0, c44, 0,
    0, 0, 0, 0, 0, c66,
  ].map((modulus) => unit * modulus);
}

/**
 * For each of `coldWorkShapes` that is wanted, its three parts at a share of one: the bulk modulus, the shear modulus, and
 * a fibre texture of cubic grains that changes c44 by that share. With one part for all, the waves would cancel it falsely.
 */
export function coldWorkOnBoth(
  { points, velocity, material }: EffectSurvey,
  skimming: SkimmingSurvey,
  [depths, count]: readonly [depths: readonly number[], count: number],
  isWanted: (shape: number) => boolean = () => true,
): Float64Array[][] {
  const { bulk, shear } = moduliOf(material);
  const k = bulk / shear;
  const parts = [
    { c11: k, c33: k, c13: k, c44: 0, c66: 0 },
    { c11: 4 / 3, c33: 4 / 3, c13: -2 / 3, c44: 1, c66: 1 },
    { c11: 3 / 4, c33: 2, c13: -1, c44: -1, c66: 1 / 4 },
  ];
  const wanted = <T>(all: readonly T[]) => all.filter((_, shape) => isWanted(shape));
  const layers = wanted(coldWorkLayers(depths, count));
  const matrices = parts.map((part) => matrixOf(part, shear));
  const skimmed = sensitivityOf(
    skimming,
    layers.flatMap((share) => matrices.map((stiffness) => ({ stiffness, share }))),
  );
  const shapes = parts.map((part) => wanted(coldWorkShapes(depths, count, material, part)));
  return layers.map((_, layer) =>
    shapes.map((own, part) =>
      Float64Array.from([
        ...atFrequencies(points, velocity, own[layer], velocity),
        ...skimmed[parts.length * layer + part],
      ]),
    ),
  );
}

/** For each path, m/s per 1/mm of convex curvature, to first order: an arc at depth z is shorter by κz, as if the moduli grew by 2κz. */
export function skimmingCurvature({ material }: EffectSurvey, skimming: SkimmingSurvey): Float64Array {
  const { bulk, shear } = moduliOf(material);
  const c11 = bulk / shear + 4 / 3;
  const stiffness = matrixOf({ c11, c33: c11, c13: c11 - 2, c44: 1, c66: 1 }, shear);
  return sensitivityOf(skimming, [{ stiffness, share: (depth) => 2 * depth }])[0];
}
