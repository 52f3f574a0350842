import {
  defineStage,
  depthQuantity,
  fromPrincipal,
  param,
  profileType,
  readAgainstDepth,
  tableParams,
  tabulatedProfile,
  toWaveFrame,
} from '@raystress/core';
import { components, outOfPlaneComponents, principal } from '../quantities.js';
import { frame, synthetic } from './shared.js';

const quantities = [depthQuantity, ...Object.values(components), ...Object.values(principal)];

export const profileStage = defineStage({
  name: 'read/profile',
  summary: 'Stress against depth from a table of s11, s22 and s12, or of sigma1, sigma2 and zeta.',
  inputs: {},
  params: {
    file: param.file('A text table or an xlsx workbook.'),
    frame,
    ...tableParams(quantities),
    synthetic,
  },
  output: profileType,
  async run(_, params, context) {
    if (params.synthetic) context.markSynthetic();
    const table = await context.readTable(params.file, quantities, params);
    const isPrincipal =
      params.columns?.sigma1 !== undefined || (!table.has(components.s11) && table.has(principal.sigma1));
    const columns = Object.values(isPrincipal ? principal : components).map((quantity) =>
      table.require(quantity),
    );
    const {
      depths,
      values: [a, b, c],
    } = readAgainstDepth(table, columns, context.warn);
    for (const quantity of outOfPlaneComponents)
      if (table.has(quantity))
        context.warn(
          `${table.file}: ignored ${quantity.key}; a residual stress under a free surface is plane`,
        );
    const stresses = depths.map((_, i) =>
      isPrincipal
        ? fromPrincipal({ sigma1: a[i], sigma2: b[i], zeta: c[i] })
        : { s11: a[i], s22: b[i], s12: c[i] },
    );
    return tabulatedProfile(
      depths,
      params.frame === 0 ? stresses : stresses.map((stress) => toWaveFrame(stress, -params.frame)),
    );
  },
});
