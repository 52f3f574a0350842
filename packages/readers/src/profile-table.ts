import {
  depthQuantity,
  formatNumber,
  fromPrincipal,
  inPlaneComponents,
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

/** A profile ends near zero if within this many MPa, or this share of its peak. */
const nearZero = { stress: 20, share: 0.1 };

export const profileForms = Object.keys(forms) as (keyof typeof forms)[];

/** A missing component is never taken as zero unasked. */
function detectForm(table: SourceTable): keyof typeof forms {
  const has = (form: keyof typeof forms) => forms[form].columns.every((quantity) => table.has(quantity));
  if (has('components')) return 'components';
  if (table.has(principal.sigma1)) return 'principal';
  if (has('normal'))
    table.fail('there is no s12 column. Add one, or give "form: normal" to take the shear as zero.');
  if (has('equibiaxial'))
    table.fail('the stress has no components. Give "form: equibiaxial" to take it as both s11 and s22.');
  return 'components';
}

/** The largest standard deviation in the last row of an estimate that the product wrote; otherwise zero. */
function lastSd(table: SourceTable): number {
  const columns = inPlaneComponents
    .map((key) => ({ key: `${key}_sd`, index: table.headers.indexOf(`${key}_sd_MPa`) }))
    .filter(({ index }) => table.numericColumns.includes(index))
    .map(({ key, index }) => table.column(index, { key, names: [], dimension: 'any', sparse: true }));
  return Math.max(0, ...table.read(columns).values.map((sds) => sds.at(-1) ?? 0));
}

/** The last row holds at every depth below it, where the longest waves feel it. */
function warnOfOpenEnd(
  table: SourceTable,
  depths: readonly number[],
  stresses: readonly Stress[],
  warn: Warn,
): void {
  const sizes = stresses.map((stress) => Math.max(...inPlaneComponents.map((key) => Math.abs(stress[key]))));
  const [last, peak] = [sizes[sizes.length - 1], sizes.reduce((most, size) => Math.max(most, size))];
  const isUniform = sizes.every((size) => size === last);
  if (isUniform || last <= Math.max(nearZero.stress, nearZero.share * peak) || last <= 3 * lastSd(table))
    return;
  warn(
    `${table.file} ends at ${depths[depths.length - 1]} mm with a stress of ${formatNumber(last)} MPa in size, which is taken to hold at all greater depths; if it dies away, add a row of zeros where it does`,
  );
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
  const stresses = depths.map((_, row) => stress(values.map((column) => column[row])));
  warnOfOpenEnd(table, depths, stresses, warn);
  return { depths, stresses };
}
