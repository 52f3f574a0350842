import { InputError, type Material } from '@raystress/core';
import { rootMeanSquare } from '@raystress/numerics';
import { covarianceRoot } from '@raystress/numerics/internal';

export interface Prior {
  readonly names: readonly string[];
  readonly sds: readonly number[];
  /** A row for each name: constants = guess + root·z, where z is standard normal. */
  readonly root: readonly (readonly number[])[];
}

/** The constants that couple stress to texture do nothing in a material without one. */
function changesSlopes(material: Material, name: string): boolean {
  const shifted = material.withShiftedConstants?.({ [name]: 1 }) ?? material;
  return [0, ...material.knots].some((depth) => {
    const before = material.at(depth).stiffnessSlopes;
    return shifted
      .at(depth)
      .stiffnessSlopes.some((slopes, c) => slopes.some((slope, i) => slope !== before[c][i]));
  });
}

/** The material's own covariance where it has one, and otherwise a share of each constant. */
export function priorOf(material: Material, constantsSd: number, moduliSd: number): Prior {
  const { constants, acoustoelasticNames = [], modulusNames = [] } = material;
  const { names: known = [], matrix = [] } = material.covariance ?? {};
  const coupling = acoustoelasticNames.filter((name) => changesSlopes(material, name));
  const typical = rootMeanSquare(coupling.map((name) => constants[name]));
  if (!(typical > 0))
    throw new InputError(
      'the material needs a first guess of its acoustoelastic constants; those of a similar metal will do, with a wide constantsSd',
    );
  // A constant that is guessed as zero is not thereby known.
  const spread = (name: string) =>
    modulusNames.includes(name)
      ? moduliSd * Math.abs(constants[name])
      : constantsSd * (Math.abs(constants[name]) || typical);
  const names = [...new Set([...coupling, ...modulusNames, ...known])];
  const covariance = names.map((a) =>
    names.map((b) => {
      if (known.includes(a) && known.includes(b)) return matrix[known.indexOf(a)][known.indexOf(b)];
      return a === b ? spread(a) ** 2 : 0;
    }),
  );
  const root = covarianceRoot(covariance.flat(), names.length);
  return {
    names,
    sds: covariance.map((row, i) => Math.sqrt(row[i])),
    root: names.map((_, i) => [...root.subarray(i * names.length, (i + 1) * names.length)]),
  };
}
