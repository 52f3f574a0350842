import {
  depthQuantity,
  fromPrincipal,
  readAgainstDepth,
  type Quantity,
  type SourceTable,
  type Stress,
  type Warn,
} from '@raystress/core';
import { components, equibiaxial, outOfPlaneComponents, principal } from './quantities.js';

export const profileQuantities = [
  depthQuantity,
  ...Object.values(components),
  ...Object.values(principal),
  equibiaxial,
];

/** The ways that a table can give a plane stress: its columns, and the stress from a row of them. */
const forms = {
  components: { columns: Object.values(components), stress: ([s11, s22, s12]) => ({ s11, s22, s12 }) },
  principal: {
    columns: Object.values(principal),
    stress: ([sigma1, sigma2, zeta]) => fromPrincipal({ sigma1, sigma2, zeta }),
  },
  normal: { columns: [components.s11, components.s22], stress: ([s11, s22]) => ({ s11, s22, s12: 0 }) },
  equibiaxial: { columns: [equibiaxial], stress: ([stress]) => ({ s11: stress, s22: stress, s12: 0 }) },
} satisfies Record<string, { columns: Quantity[]; stress: (row: number[]) => Stress }>;

export const profileForms = Object.keys(forms) as (keyof typeof forms)[];

/** A missing component is never taken as zero unasked. */
function detectForm(table: SourceTable): keyof typeof forms {
  const has = (form: keyof typeof forms) => forms[form].columns.every((quantity) => table.has(quantity));
  if (has('components')) return 'components';
  if (table.has(principal.sigma1)) return 'principal';
  if (has('normal'))
    table.fail('there is no s12 column. Add one, or give "form: normal" to take the shear as zero.');
  if (has('equibiaxial'))
    table.fail('there is one stress column. Give "form: equibiaxial" to take it as both s11 and s22.');
  return 'components';
}

export function readProfileTable(
  table: SourceTable,
  form: keyof typeof forms | undefined,
  warn: Warn,
): { depths: number[]; stresses: Stress[] } {
  const { columns, stress } = forms[form ?? detectForm(table)];
  const { depths, values } = readAgainstDepth(
    table,
    columns.map((quantity) => table.require(quantity)),
    warn,
  );
  for (const quantity of outOfPlaneComponents)
    if (table.has(quantity))
      warn(`${table.file}: ignored ${quantity.key}; a residual stress under a free surface is plane`);
  return { depths, stresses: depths.map((_, row) => stress(values.map((column) => column[row]))) };
}
