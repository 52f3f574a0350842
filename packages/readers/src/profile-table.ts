import {
  fromPrincipal,
  inPlaneComponents,
  tabulatedProfile,
  toWaveFrame,
  type StressProfile,
  type Quantity,
  type SourceTable,
  type Stress,
  type Warn,
} from '@raystress/core';
import { depthQuantity, formatNumber, readAgainstDepth } from '@raystress/core/internal';
import { tensionPositive } from './compression.js';
import { errorModesOf, readSds } from './profile-errors.js';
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

/** The last row holds at every depth below it, where the longest waves feel it. */
function warnOfOpenEnd(
  table: SourceTable,
  depths: readonly number[],
  stresses: readonly Stress[],
  lastSd: number,
  warn: Warn,
): void {
  const sizes = stresses.map((stress) => Math.max(...inPlaneComponents.map((key) => Math.abs(stress[key]))));
  const [last, peak] = [sizes[sizes.length - 1], sizes.reduce((most, size) => Math.max(most, size))];
  const isUniform = sizes.every((size) => size === last);
  if (isUniform || last <= Math.max(nearZero.stress, nearZero.share * peak) || last <= 3 * lastSd) return;
  warn(
    `${table.file} ends at ${depths[depths.length - 1]} mm with a stress of ${formatNumber(last)} MPa in size, which is taken to hold at all greater depths; if it dies away, add a row of zeros where it does`,
  );
}

/** `frame` is the direction of the wave in whose frame the table gives its components. */
export function readProfileTable(
  table: SourceTable,
  given: keyof typeof forms | undefined,
  frame: number,
  warn: Warn,
): StressProfile {
  const form = given ?? detectForm(table);
  const columns = forms[form].columns.map((quantity) => table.require(quantity));
  const { depths, values } = readAgainstDepth(
    table,
    columns.map((column) => tensionPositive(table, column, warn)),
    warn,
  );
  for (const quantity of outOfPlaneComponents)
    if (table.has(quantity))
      warn(`${table.file}: ignored ${quantity.key}; a residual stress under a free surface is plane`);
  const { stress } = forms[form];
  const rows = depths.map((_, row) => values.map((column) => column[row]));
  const sds = form === 'principal' ? [] : readSds(table, columns, depths, warn);
  if (
    form === 'principal' &&
    table.headers.some((header) => /±|(?:^|[^a-z])(?:sd|std)(?:$|[^a-z])/i.test(header))
  )
    warn(
      `${table.file}: the errors of a principal form are not read, so the profile is taken as exact; give s11, s22 and s12`,
    );
  warnOfOpenEnd(
    table,
    depths,
    rows.map(stress),
    Math.max(0, ...sds.map((sizes) => sizes[sizes.length - 1])),
    warn,
  );
  const stressOf = (row: number[]) => toWaveFrame(stress(row), -frame);
  // A spread would give each profile a hidden class of its own, and the solver would be optimised anew for each.
  return Object.assign(tabulatedProfile(depths, rows.map(stressOf)), {
    errorModes: errorModesOf(depths, sds, stressOf),
  });
}
