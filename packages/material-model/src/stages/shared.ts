import {
  param,
  tableParams,
  type Dimension,
  type Quantity,
  type StageContext,
  type TableOptions,
} from '@raystress/core';
import { depthQuantity, formatList, warnOfUnreadColumns } from '@raystress/core/internal';
import type { DepthTable } from '../constants.js';
import { readWithJumps } from '../jump-rows.js';

// The bounds catch a modulus in MPa or Pa, and a density in g/cm³.
const bounds = { modulus: 1e5, stiffness: 3000, leastDensity: 30, density: 30_000 };

export const modulus = (description: string) =>
  param.optional(
    param.number(description, { unit: 'GPa', minimum: -bounds.modulus, maximum: bounds.modulus }),
  );

export const density = param.number('Stress-free density.', {
  unit: 'kg/m³',
  minimum: bounds.leastDensity,
  maximum: bounds.density,
});

export const isotropicParams = {
  lambda: param.optional(param.number('Lamé constant λ.', { unit: 'GPa', maximum: bounds.stiffness })),
  mu: param.optional(
    param.number('Shear modulus μ.', { unit: 'GPa', exclusiveMinimum: 0, maximum: bounds.stiffness }),
  ),
  density: param.optional(density),
};

export function constantQuantity(key: string, dimension: Dimension): Quantity {
  const aliases: Record<string, string[]> = {
    lambda: ['λ'],
    mu: ['μ', 'shear modulus'],
    density: ['rho', 'ρ'],
  };
  const impossible = (value: number) => {
    if (key === 'density' && !(value >= bounds.leastDensity && value <= bounds.density))
      return `a density of ${bounds.leastDensity} to ${bounds.density} kg/m³`;
    return (key === 'lambda' || key === 'mu') && value > bounds.stiffness
      ? `at most ${bounds.stiffness} GPa`
      : undefined;
  };
  return { key, names: [key, ...(aliases[key] ?? [])], dimension, impossible };
}

export function depthTableParams(constants: readonly Quantity[]) {
  return {
    depthTable: param.optional(
      param.file(
        'A table of constants against depth: each column replaces the constant of its name. Two rows at one depth are a jump.',
      ),
    ),
    ...tableParams([depthQuantity, ...constants]),
  };
}

export async function readDepthTable(
  options: TableOptions & { depthTable: string | undefined },
  constants: readonly Quantity[],
  context: StageContext,
): Promise<DepthTable | undefined> {
  if (options.depthTable === undefined) return undefined;
  const table = await context.readTable(options.depthTable, [depthQuantity, ...constants], options);
  const columns = constants.flatMap((quantity) => table.find(quantity) ?? []);
  if (columns.length === 0)
    table.fail(
      `no column is a constant of this law. Expected some of: ${constants.map(({ key }) => key).join(', ')}.`,
    );
  const used = [table.require(depthQuantity), ...columns].map(({ index }) => index);
  warnOfUnreadColumns(table, used, context.warn, 'no constant of this law has that name');
  const { depths, values } = readWithJumps(table, columns, context.warn);
  return { depths, columns: Object.fromEntries(columns.map(({ quantity }, i) => [quantity.key, values[i]])) };
}

/** For a stage's `check`. */
export function missingConstants(
  params: Readonly<Record<string, unknown>>,
  needed: readonly string[],
): string | undefined {
  const missing = params.preset ? [] : needed.filter((name) => params[name] === undefined);
  return missing.length > 0 ? `give a preset, or add ${formatList(missing)}` : undefined;
}
