// What a coupon of a material shows under a uniform stress.
import {
  inPlaneComponents,
  polynomialProfile,
  uniaxialStress,
  voigtComponents,
  type ElasticLaw,
  type ForwardModel,
  type LoadPoint,
  type Material,
  type SkimmingPath,
  type Stress,
} from '@raystress/core';
import { skimmingOf } from '@raystress/core/internal';
import { dot, extent, groupBy } from '@raystress/numerics';
import { luSolver } from '@raystress/numerics/internal';

/** A point of either wave. Only a skimming one has distances. */
export type EitherPoint = LoadPoint & Partial<SkimmingPath>;
export type LoadedPoint = Omit<EitherPoint, 'velocity' | 'sd'>;

export const isSkimming = <Point extends Partial<SkimmingPath>>(
  point: Point,
): point is Point & SkimmingPath => point.to !== undefined;

/** The body of the coupon, below any treated layer, sets its strain and carries its bulk waves. */
export const bodyOf = (material: Material): ElasticLaw => material.at(material.knots.at(-1) ?? 0);

/** The strain in Voigt order, with engineering shears, for each stress. */
export function strainUnder({ stiffness }: ElasticLaw): (stress: Stress) => number[] {
  const solve = luSolver(voigtComponents.map((_, row) => [...stiffness.subarray(6 * row, 6 * row + 6)]));
  return (stress) => solve(voigtComponents.map((component) => (stress[component] ?? 0) / 1000));
}

/** The length of each point's path over its unloaded length. */
export function pathStretches(law: ElasticLaw, points: readonly LoadedPoint[]): number[] {
  const strainOf = strainUnder(law);
  return points.map(({ stress, direction }) => {
    const along = uniaxialStress(1, direction);
    return (
      1 +
      dot(
        strainOf(stress),
        voigtComponents.map((component) => along[component] ?? 0),
      )
    );
  });
}

/** The points' velocities if all have one stress. */
export function velocitiesUnder(
  model: ForwardModel,
  points: readonly LoadedPoint[],
): (stress: Stress) => number[] {
  const keyOf = ({ direction, frequency, from, to }: LoadedPoint) =>
    `${direction} ${frequency} ${from} ${to}`;
  const alike = [...groupBy(points.keys(), (i) => keyOf(points[i])).values()];
  const [rayleigh, skimming] = [false, true].map((is) =>
    alike.filter(([first]) => isSkimming(points[first]) === is),
  );
  const survey = rayleigh.map(([first]) => points[first]);
  const paths = skimming.map(([first]) => points[first]).filter(isSkimming);
  return (stress) => {
    const profile = polynomialProfile([stress]);
    const found = [
      ...(survey.length > 0 ? model.velocities(profile, survey) : []),
      ...(paths.length > 0 ? skimmingOf(model).arrivals(profile, paths).velocities : []),
    ];
    const velocities = points.map(() => 0);
    [...rayleigh, ...skimming].forEach((members, at) => {
      for (const i of members) velocities[i] = found[at];
    });
    return velocities;
  };
}

/**
 * The velocities of the points, with every stress multiplied by a factor. Velocity is almost linear in the stress,
 * so a quadratic through three values of each component serves for any number of loads.
 */
export function loadResponse(
  model: ForwardModel,
  points: readonly LoadedPoint[],
): (factor: number) => number[] {
  const under = velocitiesUnder(model, points);
  const [along11, along22, along12] = inPlaneComponents.map((component) => {
    const [low, high] = extent([0, ...points.map(({ stress }) => stress[component])]);
    const nodes = high - low > 1e-6 ? [low, (low + high) / 2, high] : [0];
    return nodes.map((node) => ({
      node,
      weight: (x: number) =>
        nodes.reduce(
          (product, other) => (other === node ? product : (product * (x - other)) / (node - other)),
          1,
        ),
    }));
  });
  const corners = along11.flatMap((a) =>
    along22.flatMap((b) =>
      along12.map((c) => ({
        weight: ({ s11, s22, s12 }: Stress, factor: number) =>
          a.weight(factor * s11) * b.weight(factor * s22) * c.weight(factor * s12),
        velocities: under({ s11: a.node, s22: b.node, s12: c.node }),
      })),
    ),
  );
  return (factor) =>
    points.map(({ stress }, i) =>
      corners.reduce((total, corner) => total + corner.weight(stress, factor) * corner.velocities[i], 0),
    );
}
