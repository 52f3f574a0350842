// A profile is a function, and a program is sent a table of it: linear between its depths, and constant below the last.
import { inPlaneComponents, InputError, type StressProfile } from '@raystress/core';
import { distinct, type BasisFunction } from '@raystress/numerics';

/** mm: from 1 µm to 1 m in steps of 2 %, since a wave sees less detail the deeper it lies. */
const ladder = Array.from({ length: 700 }, (_, i) => 0.001 * 1.02 ** i);
/** The share of its depth within which a jump is made. */
const hair = 1e-9;
/** A change across that which is more than this, in MPa or as a share of a basis function, is a jump. */
const leastJump = 1e-4;

/** They do not depend on the survey, so that a point's velocity does not depend on the other points. */
function depthsFor(profile: StressProfile, basis: readonly BasisFunction[]): number[] {
  const curves = [
    ...inPlaneComponents.map((name) => ({ knots: profile.knots, at: (z: number) => profile.at(z)[name] })),
    ...basis,
  ];
  const knots = curves.flatMap((curve) =>
    curve.knots.filter(Number.isFinite).flatMap((knot) => {
      const [above, below] = [knot * (1 - hair), knot * (1 + hair)];
      return Math.abs(curve.at(below) - curve.at(above)) > leastJump ? [above, below] : knot;
    }),
  );
  const bottom = knots.reduce((deepest, knot) => Math.max(deepest, knot), profile.constantBelow);
  const end = ladder.findIndex((depth) => depth > bottom);
  return distinct([0, ...knots, ...(end < 0 ? ladder : ladder.slice(0, end + 1))]);
}

export function profileTable(
  profile: StressProfile,
  basis: readonly BasisFunction[] = [],
): Record<'depth' | 's11' | 's22' | 's12', number[]> {
  const depth = depthsFor(profile, basis);
  const stresses = depth.map((z) => profile.at(z));
  if (stresses.some(({ s33, s23, s13 }) => s33 || s23 || s13))
    throw new InputError('a program is sent only s11, s22 and s12, and this profile has s33, s23 or s13 too');
  const [s11, s22, s12] = inPlaneComponents.map((name) => stresses.map((stress) => stress[name]));
  return { depth, s11, s22, s12 };
}
