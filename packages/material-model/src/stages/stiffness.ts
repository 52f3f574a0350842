import { defineStage, materialType, param } from '@raystress/core';
import { stiffnessMaterial } from '../stiffness.js';
import { density } from './shared.js';

const six = { minItems: 6, maxItems: 6 };

export const stiffnessStage = defineStage({
  name: 'material/stiffness',
  summary: 'Any anisotropy from a Voigt matrix. It has no acoustoelastic constants, so it takes no stress.',
  inputs: {},
  params: {
    voigt: param.list(
      'Six rows of six, in the order 11, 22, 33, 23, 13, 12, with axis 3 the outward normal.',
      param.numbers('A row.', { unit: 'GPa', minimum: -3000, maximum: 3000, ...six }),
      six,
    ),
    density,
  },
  output: materialType,
  run: (_, params) => stiffnessMaterial(params.voigt, params.density),
});
