import { defineStage, materialType, param, textureNames } from '@raystress/core';
import { manParoni, type ManParoniConstants } from '../man-paroni.js';
import { manParoniPresets } from '../presets.js';
import {
  constantQuantity,
  depthTableParams,
  isotropicParams,
  missingConstants,
  modulus,
  readDepthTable,
} from './shared.js';

const four = (description: string) =>
  param.optional(param.numbers(description, { minItems: 4, maxItems: 4 }));
const constants = [
  ...['lambda', 'mu', 'alpha'].map((name) => constantQuantity(name, 'modulus')),
  constantQuantity('density', 'density'),
  ...['beta1', 'beta2', 'beta3', 'beta4', 'b1', 'b2', 'b3', 'b4', 'a', ...textureNames].map((name) =>
    constantQuantity(name, 'none'),
  ),
];

export const manParoniStage = defineStage({
  name: 'material/man-paroni',
  summary: "The paper's law: a textured aggregate of cubic crystals under stress.",
  inputs: {},
  params: {
    preset: param.optional(param.choice("The paper's plate. Other parameters override it.", ['aa7075-t651'])),
    ...isotropicParams,
    alpha: modulus('Strength α of the elastic anisotropy that texture causes.'),
    beta: four('Isotropic acoustoelastic constants β1 … β4.'),
    b: four('Constants b1 … b4 that couple stress to the fourth-order texture.'),
    a: param.optional(param.number('Constant that couples stress to the sixth-order texture.')),
    texture: param.optional(
      param.object(
        "Texture coefficients in the material frame. One left out is the preset's, or zero.",
        Object.fromEntries(textureNames.map((name) => [name, param.optional(param.number(`${name}.`))])),
      ),
    ),
    ...depthTableParams(constants),
  },
  output: materialType,
  check: (params) =>
    missingConstants(params, [
      'lambda',
      'mu',
      'density',
      'beta',
      ...(params.texture ? ['alpha', 'b', 'a'] : []),
    ]),
  async run(_, params, context) {
    const preset = params.preset && manParoniPresets[params.preset];
    const given = {
      ...preset,
      ...params,
      texture: { ...preset?.texture, ...params.texture },
    } as ManParoniConstants;
    const table = await readDepthTable(params, constants, context);
    if (
      given.alpha === undefined &&
      textureNames.some((name) => table?.columns[name]) &&
      !table?.columns.alpha
    )
      context.warn('the depth table gives a texture, but without alpha it changes no stiffness');
    return manParoni(given, table);
  },
});
