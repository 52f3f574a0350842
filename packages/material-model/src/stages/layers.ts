import { defineStage, input, materialType, param } from '@raystress/core';
import { layeredMaterial } from '../layers.js';

export const layersStage = defineStage({
  name: 'material/layers',
  summary: 'A clad, anodised or plated part: bonded layers of other materials.',
  inputs: {
    layers: input.list(
      materialType,
      'From the surface down; the last has no bottom. A graded one counts its depths from its own top.',
    ),
  },
  params: {
    thicknesses: param.numbers('One for each layer but the last.', {
      unit: 'mm',
      minimum: 1e-6,
      maximum: 1e6,
      maxItems: 100,
    }),
  },
  output: materialType,
  run({ layers }, { thicknesses }, context) {
    const material = layeredMaterial(layers, thicknesses);
    layers.forEach(({ acoustoelastic }, i) => {
      if (material.acoustoelastic && !acoustoelastic)
        context.warn(
          `layer ${i + 1} ("${context.inputs.layers[i]}") has no acoustoelastic constants. Its stiffness is taken not to change ` +
            'with stress, so an estimate of the stress within it means nothing',
        );
    });
    return material;
  },
});
