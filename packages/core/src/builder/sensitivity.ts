import { distinct, type BasisFunction } from '@raystress/numerics';
import type { SurveyPoint } from '../ports/dispersion.js';
import type { ForwardModel, Sensitivity } from '../ports/forward.js';
import type { StressProfile } from '../ports/profile.js';
import { inPlaneComponents, stressFrom, type InPlaneComponent, type Stress } from '../stress.js';

/** The profile with `amount` MPa times a basis function added to one component. */
export function perturbedProfile(
  profile: StressProfile,
  component: InPlaneComponent,
  shape: BasisFunction,
  amount: number,
): StressProfile {
  const plus = (stress: Stress, share: number) =>
    stressFrom((name) => (stress[name] ?? 0) + (name === component ? amount * share : 0));
  return {
    at: (depth) => plus(profile.at(depth), shape.at(depth)),
    taylor: (order) => profile.taylor(order).map((term, m) => plus(term, shape.taylor(order)[m])),
    knots: distinct([...profile.knots, ...shape.knots]),
    constantBelow: Math.max(profile.constantBelow, ...shape.knots),
    depths: profile.depths,
  };
}

/** The model's own sensitivity, or differences with a step of 1 MPa where it has none. */
export function sensitivityOf(
  model: ForwardModel,
  profile: StressProfile,
  points: readonly SurveyPoint[],
  basis: readonly BasisFunction[],
): Sensitivity {
  if (model.sensitivity) return model.sensitivity(profile, points, basis);
  // With the same knots on both sides, the error of a model's quadrature cancels in each difference.
  const start = basis.reduce((sofar, shape) => perturbedProfile(sofar, 's11', shape, 0), profile);
  const about = { ...profile, knots: start.knots, constantBelow: start.constantBelow };
  const velocities = model.velocities(about, points);
  const jacobian = new Float64Array(points.length * 3 * basis.length);
  inPlaneComponents.forEach((component, c) =>
    basis.forEach((shape, j) =>
      model
        .velocities(perturbedProfile(about, component, shape, 1), points)
        .forEach((velocity, i) => (jacobian[(3 * i + c) * basis.length + j] = velocity - velocities[i])),
    ),
  );
  return { velocities, jacobian };
}
