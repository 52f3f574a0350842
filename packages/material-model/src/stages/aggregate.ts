import {
  defineStage,
  input,
  materialType,
  orientationsType,
  param,
  textureNames,
  type Param,
} from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { aggregateConstants, crystalNames, reussShearModulus, type CubicCrystal } from '../aggregate.js';
import { manParoni } from '../man-paroni.js';
import { crystalPresets } from '../presets.js';
import { density, isotropicParams, missingConstants, modulus } from './shared.js';

/** Bounds on μ further apart than this share leave the velocity uncertain by more than 1 %. */
const widestBounds = 0.02;

// No texture of cubic crystals reaches this in Roe's normalisation; Bunge's coefficients are some hundred times larger.
const coefficient = (name: string): Param<number | undefined> =>
  param.optional(param.number(`${name}.`, { minimum: -0.04, maximum: 0.04 }));

export const aggregateStage = defineStage({
  name: 'material/aggregate',
  summary: "The paper's law from the constants of a cubic crystal and a texture, by the Man–Paroni average.",
  inputs: { orientations: input.optional(orientationsType, 'The texture, in place of the parameter.') },
  params: {
    preset: param.optional(
      param.choice(
        'A pure crystal as tabulated in PyDislocDyn, with third-order constants from Thomas (1968), Hiki and Granato ' +
          '(1966), Powell and Skove (1984), and Riley and Skove (1973). The parameter crystal overrides it.',
        ['aluminium', 'copper', 'iron', 'nickel'],
      ),
    ),
    crystal: param.optional(
      param.object(
        "The crystal's second-order and Brugger's third-order constants.",
        Object.fromEntries(crystalNames.map((name) => [name, modulus(`${name}.`)])),
      ),
    ),
    ...isotropicParams,
    density,
    texture: param.optional(
      param.object(
        "Roe's coefficients in the material frame. One left out is zero.",
        Object.fromEntries(textureNames.map((name) => [name, coefficient(name)])),
      ),
    ),
  },
  output: materialType,
  check({ preset, crystal, texture, lambda, mu }, connected) {
    if (texture && connected.includes('orientations')) return 'give either texture or the port orientations';
    if ((lambda === undefined) !== (mu === undefined)) return 'give both lambda and mu, or neither';
    const missing = missingConstants({ preset, ...crystal }, crystalNames);
    return missing && `${missing} to crystal`;
  },
  run({ orientations }, params, context) {
    const crystal = {
      ...(params.preset && crystalPresets[params.preset]),
      ...params.crystal,
    } as CubicCrystal;
    const average = aggregateConstants(crystal);
    const { lambda = average.lambda, mu = average.mu } = params;
    const least = reussShearModulus(crystal);
    if (params.mu === undefined && average.mu > (1 + widestBounds) * least)
      context.warn(
        `the average's μ of ${formatNumber(average.mu)} GPa is an upper bound, and the metal's may be as low as ` +
          `${formatNumber(least)}; give measured lambda and mu, or calibrate`,
      );
    const texture = orientations?.coefficients ?? params.texture;
    const material = manParoni({ ...average, lambda, mu, density: params.density, texture });
    return orientations
      ? { ...material, covariance: { names: textureNames, matrix: orientations.covariance } }
      : material;
  },
});
