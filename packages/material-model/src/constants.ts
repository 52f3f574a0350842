import { constantStep, depthCurve, InputError, type ElasticLaw, type Material } from '@raystress/core';
import { choleskyInPlace, powerSeries } from '@raystress/numerics';

/** Constants against ascending depth (mm). Each column replaces the constant of its name. */
export interface DepthTable {
  readonly depths: readonly number[];
  readonly columns: Readonly<Record<string, readonly number[]>>;
}

/** A constant's power series in depth, by name. */
export type ConstantSeries = (name: string) => number[];

/** The law is written once, on power series: order zero gives its value, and higher orders its derivatives. */
export function acoustoelasticMaterial(
  constants: Readonly<Record<string, number>>,
  table: DepthTable | undefined,
  law: (constant: ConstantSeries) => ElasticLaw[],
  acoustoelasticNames: readonly string[],
): Material {
  const curves = new Map(
    Object.entries(table?.columns ?? {}).map(([name, values]) => [
      name,
      depthCurve(table?.depths ?? [], values),
    ]),
  );
  for (const name of curves.keys())
    if (!Object.hasOwn(constants, name))
      throw new InputError(`the depth table's "${name}" is no constant of this law`);
  const valueAt = (name: string, depth: number) => curves.get(name)?.at(depth) ?? constants[name];
  const at = (depth: number) => law((name) => [valueAt(name, depth)])[0];
  for (const depth of table?.depths ?? [0]) requirePhysical(at(depth), table ? ` at depth ${depth} mm` : '');
  return {
    acoustoelastic: true,
    knots: table?.depths ?? [],
    constants: Object.fromEntries(Object.keys(constants).map((name) => [name, valueAt(name, 0)])),
    at,
    acoustoelasticNames,
    withShiftedConstants(shifts) {
      const shifted = (name: string, value: number) => value + (shifts[name] ?? 0);
      const columns = Object.entries(table?.columns ?? {}).map(
        ([name, values]) => [name, values.map((value) => shifted(name, value))] as const,
      );
      return acoustoelasticMaterial(
        Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, shifted(name, value)])),
        table && { depths: table.depths, columns: Object.fromEntries(columns) },
        law,
        acoustoelasticNames,
      );
    },
    withRaisedConstants: () =>
      acoustoelasticNames.map((raised) => {
        const scaled = (constant: ConstantSeries) => (name: string) =>
          constant(name).map((term) => (name === raised ? (1 + constantStep) * term : term));
        return acoustoelasticMaterial(
          constants,
          table,
          (constant) => law(scaled(constant)),
          acoustoelasticNames,
        );
      }),
    taylor: (order) =>
      law((name) => curves.get(name)?.taylor(order) ?? powerSeries.constant(constants[name], order)),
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
