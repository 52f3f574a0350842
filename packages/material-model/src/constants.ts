import { InputError, type ElasticLaw, type Material } from '@raystress/core';
import { constantStep, depthCurve } from '@raystress/core/internal';
import { distinct } from '@raystress/numerics';
import { choleskyInPlace, powerSeries } from '@raystress/numerics/internal';

/** Constants against ascending depth (mm). Each column replaces the constant of its name. Two rows at one depth are a jump. */
export interface DepthTable {
  readonly depths: readonly number[];
  readonly columns: Readonly<Record<string, readonly number[]>>;
}

/** A constant's power series in depth, by name. */
export type ConstantSeries = (name: string) => number[];

export interface AcoustoelasticLaw {
  readonly name: string;
  readonly acoustoelasticNames: readonly string[];
  /** The law is written once, on power series: order zero gives its value, and higher orders its derivatives. */
  series(constant: ConstantSeries): ElasticLaw[];
}

function jumpsOf({ depths, columns }: DepthTable): number[] {
  const isOrdered = depths.every(
    (depth, row) => row === 0 || (depth >= depths[row - 1] && depth > 0 && depth !== depths[row - 2]),
  );
  if (
    !(depths[0] >= 0) ||
    !isOrdered ||
    Object.values(columns).some(({ length }) => length !== depths.length)
  )
    throw new InputError(
      'a depth table needs depths that increase, with two rows only at a jump below the surface, and a value in each column for each',
    );
  return depths.filter((depth, row) => depth === depths[row - 1]);
}

export function acoustoelasticMaterial(
  law: AcoustoelasticLaw,
  constants: Readonly<Record<string, number>>,
  table: DepthTable | undefined,
): Material {
  const jumps = table ? jumpsOf(table) : [];
  const columns = Object.entries(table?.columns ?? {});
  const curves = new Map(columns.map(([name, values]) => [name, depthCurve(table?.depths ?? [], values)]));
  for (const name of curves.keys())
    if (!Object.hasOwn(constants, name))
      throw new InputError(`the depth table's "${name}" is no constant of this law`);
  const valueAt = (name: string, depth: number) => curves.get(name)?.at(depth) ?? constants[name];
  (table?.depths ?? [0]).forEach((depth, row) =>
    requirePhysical(
      law.series((name) => [table?.columns[name]?.[row] ?? constants[name]])[0],
      table ? ` at depth ${depth} mm` : '',
    ),
  );
  const changed = (change: (value: number, name: string) => number) =>
    acoustoelasticMaterial(
      law,
      Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, change(value, name)])),
      table && {
        depths: table.depths,
        columns: Object.fromEntries(
          columns.map(([name, values]) => [name, values.map((value) => change(value, name))]),
        ),
      },
    );
  return {
    acoustoelastic: true,
    knots: distinct(table?.depths ?? []),
    jumps,
    constants: Object.fromEntries(Object.keys(constants).map((name) => [name, valueAt(name, 0)])),
    acoustoelasticNames: law.acoustoelasticNames,
    modulusNames: ['lambda', 'mu'],
    recipe: { law: law.name, depthTable: table },
    at: (depth) => law.series((name) => [valueAt(name, depth)])[0],
    taylor: (order) =>
      law.series((name) => curves.get(name)?.taylor(order) ?? powerSeries.constant(constants[name], order)),
    withShiftedConstants: (shifts) => changed((value, name) => value + (shifts[name] ?? 0)),
    withRaisedConstants: () =>
      law.acoustoelasticNames.map((raised) =>
        changed((value, name) => (name === raised ? (1 + constantStep) * value : value)),
      ),
  };
}

export function requirePhysical({ stiffness, density }: ElasticLaw, where: string): void {
  if (!(density > 0)) throw new InputError(`the density${where} must be positive, not ${density}`);
  if (!choleskyInPlace(stiffness.slice(), 6))
    throw new InputError(
      `the stiffness${where} is not positive definite, so no wave travels in any direction at any frequency; ` +
        'check the signs of the moduli, and that they are in GPa',
    );
}
