import { defineStage, materialType, param } from '@raystress/core';
import { murnaghan, type MurnaghanConstants } from '../murnaghan.js';
import { murnaghanPresets } from '../presets.js';
import {
  constantQuantity,
  depthTableParams,
  isotropicParams,
  missingConstants,
  modulus,
  readDepthTable,
} from './shared.js';

const moduli = ['lambda', 'mu', 'l', 'm', 'n'];
const constants = [
  ...moduli.map((name) => constantQuantity(name, 'modulus')),
  constantQuantity('density', 'density'),
];

export const murnaghanStage = defineStage({
  name: 'material/murnaghan',
  summary: "An isotropic metal with Murnaghan's third-order constants.",
  inputs: {},
  params: {
    preset: param.optional(
      param.choice(
        "7075-T651 as measured by Stobbe (2005) and quoted by Gandhi (2012), or the rail steel of COMSOL's " +
          'acoustoelasticity model. Other parameters override it.',
        ['aa7075-t651', 'rail-steel'],
      ),
    ),
    ...isotropicParams,
    l: modulus("Murnaghan's l."),
    m: modulus("Murnaghan's m."),
    n: modulus("Murnaghan's n."),
    ...depthTableParams(constants),
  },
  output: materialType,
  check: (params) => missingConstants(params, [...moduli, 'density']),
  async run(_, params, context) {
    const given = { ...(params.preset && murnaghanPresets[params.preset]), ...params } as MurnaghanConstants;
    return murnaghan(given, await readDepthTable(params, constants, context));
  },
});
