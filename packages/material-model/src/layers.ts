import { InputError, type ConstantCovariance, type Material } from '@raystress/core';
import { distinct } from '@raystress/numerics';
import { intervalIndex } from '@raystress/numerics/internal';

const inLayer = (name: string, layer: number) => `${name}_${layer + 1}`;

/** The values whose names belong to a layer, under the layer's own names. */
export function ofLayer(values: Readonly<Record<string, number>>, layer: number): Record<string, number> {
  const suffix = inLayer('', layer);
  return Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) =>
      name.endsWith(suffix) ? [[name.slice(0, -suffix.length), value]] : [],
    ),
  );
}

/** Different materials err independently; one material that is used twice errs alike in both places. */
function jointCovariance(layers: readonly Material[]): ConstantCovariance | undefined {
  const entries = layers.flatMap(({ covariance }, layer) =>
    covariance
      ? covariance.names.map((name, index) => ({ name: inLayer(name, layer), index, covariance }))
      : [],
  );
  if (entries.length === 0) return undefined;
  return {
    names: entries.map(({ name }) => name),
    matrix: entries.map(({ covariance, index }) =>
      entries.map((other) => (other.covariance === covariance ? covariance.matrix[index][other.index] : 0)),
    ),
  };
}

/**
 * Bonded layers from the surface down, with a thickness (mm) for each but the last. A graded layer counts its depths
 * from its own top. It takes a stress if its last layer does.
 */
export function layeredMaterial(layers: readonly Material[], thicknesses: readonly number[]): Material {
  if (thicknesses.length !== layers.length - 1 || !thicknesses.every((thickness) => thickness > 0))
    throw new InputError(
      `give a positive thickness for each layer but the last: ${layers.length - 1} for ${layers.length} layers, not [${thicknesses.join(', ')}]`,
    );
  const tops = [0];
  for (const thickness of thicknesses) tops.push(Number((tops[tops.length - 1] + thickness).toPrecision(14)));
  const bounds = [...tops, Infinity];
  const depthsOf = (own: (layer: Material) => readonly number[] | undefined) =>
    layers.flatMap((layer, i) =>
      (own(layer) ?? [])
        .map((depth) => tops[i] + depth)
        .filter((depth) => depth < bounds[i + 1] * (1 - 1e-12)),
    );
  const namesOf = (own: (layer: Material) => readonly string[] | undefined) =>
    layers.flatMap((layer, i) => (own(layer) ?? []).map((name) => inLayer(name, i)));
  const recipes = layers.flatMap(({ recipe }, i) =>
    recipe ? [{ ...recipe, thickness: thicknesses.at(i) }] : [],
  );
  const doubts = layers.flatMap((layer, i) =>
    (layer.doubts ?? []).map((doubt) => `for layer ${i + 1}, ${doubt}`),
  );
  return {
    acoustoelastic: layers[layers.length - 1].acoustoelastic,
    knots: distinct([...tops, ...depthsOf(({ knots }) => knots)]),
    jumps: distinct([...tops.slice(1), ...depthsOf(({ jumps }) => jumps)]),
    constants: Object.fromEntries(
      layers.flatMap(({ constants }, i) =>
        Object.entries(constants).map(([name, value]) => [inLayer(name, i), value]),
      ),
    ),
    acoustoelasticNames: namesOf(({ acoustoelasticNames }) => acoustoelasticNames),
    modulusNames: namesOf(({ modulusNames }) => modulusNames),
    covariance: jointCovariance(layers),
    ...(doubts.length > 0 && { doubts }),
    recipe: recipes.length === layers.length ? { law: 'layers', layers: recipes } : undefined,
    at(depth) {
      const i = intervalIndex(bounds, depth);
      // Rounding in depth − top could land just above a layer's own jump.
      return layers[i].at(layers[i].jumps?.find((jump) => tops[i] + jump === depth) ?? depth - tops[i]);
    },
    taylor: (order) => layers[0].taylor(order),
    withShiftedConstants: (shifts) =>
      layeredMaterial(
        layers.map((layer, i) => layer.withShiftedConstants?.(ofLayer(shifts, i)) ?? layer),
        thicknesses,
      ),
    withRaisedConstants: () =>
      layers.flatMap((layer, i) =>
        (layer.withRaisedConstants?.() ?? []).map((raised) =>
          layeredMaterial(layers.with(i, raised), thicknesses),
        ),
      ),
  };
}
