import {
  inPlaneComponents,
  stressFrom,
  type ForwardModel,
  type Sensitivity,
  type StressProfile,
  type SurveyPoint,
} from '@raystress/core';
import { sliceDot, type BasisFunction } from '@raystress/numerics';
import type { DepthBasis } from './depth-basis.js';

/** For a model without analytic sensitivities. The step is 1 MPa. */
function finiteDifferences(
  model: ForwardModel,
  profile: StressProfile,
  points: readonly SurveyPoint[],
  basis: readonly BasisFunction[],
): Sensitivity {
  const velocities = model.velocities(profile, points);
  const jacobian = new Float64Array(points.length * 3 * basis.length);
  inPlaneComponents.forEach((component, c) =>
    basis.forEach((shape, j) => {
      const plus = (stress: ReturnType<StressProfile['at']>, amount: number) =>
        stressFrom((name) => (stress[name] ?? 0) + (name === component ? amount : 0));
      const changed: StressProfile = {
        ...profile,
        at: (depth) => plus(profile.at(depth), shape.at(depth)),
        taylor: (order) => profile.taylor(order).map((term, m) => plus(term, shape.taylor(order)[m])),
      };
      model
        .velocities(changed, points)
        .forEach((velocity, i) => (jacobian[(3 * i + c) * basis.length + j] = velocity - velocities[i]));
    }),
  );
  return { velocities, jacobian };
}

/** velocity ≈ constant + design·unknowns, about one profile. */
export interface Linearisation {
  readonly constant: Float64Array;
  /** One row for each point, one column for each unknown. */
  readonly design: Float64Array;
}

export function linearise(
  model: ForwardModel,
  basis: DepthBasis,
  unknowns: Float64Array,
  points: readonly SurveyPoint[],
): Linearisation {
  const profile = basis.profile(unknowns);
  const { velocities, jacobian } =
    model.sensitivity?.(profile, points, basis.splines) ??
    finiteDifferences(model, profile, points, basis.splines);
  const { count, size } = basis;
  const design = new Float64Array(points.length * size);
  const constant = new Float64Array(points.length);
  for (let i = 0; i < points.length; i++) {
    const [from, to] = [3 * count * i, size * i];
    for (let j = 0; j < count; j++) {
      design[to + j] = jacobian[from + j] + jacobian[from + count + j];
      design[to + count + j] = jacobian[from + count + j] - jacobian[from + j];
      design[to + 2 * count + j] = jacobian[from + 2 * count + j];
    }
    const signal = sliceDot(design, unknowns, 3 * count, to);
    design[to + 3 * count] = 1;

    constant[i] = velocities[i] - signal;
  }
  return { constant, design };
}
