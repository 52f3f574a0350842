import {
  inPlaneComponents,
  radians,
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

/**
 * The nuisance columns are the offset, the whole stress signal, and the signal from stress along the wave less that
 * from stress across it. The last matters because the response to a mean stress is the small sum of those two.
 */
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
    const cos = Math.cos(2 * radians(points[i].direction));
    const sin = Math.sin(2 * radians(points[i].direction));
    let alongLessAcross = 0;
    for (let j = 0; j < count; j++) {
      const mean = (design[to + j] = jacobian[from + j] + jacobian[from + count + j]);
      const first = (design[to + count + j] = jacobian[from + count + j] - jacobian[from + j]);
      const second = (design[to + 2 * count + j] = jacobian[from + 2 * count + j]);
      // Along and across are m ± (d1·cos 2θ + d2·sin 2θ), so negating the second swaps the roles of the two terms.
      alongLessAcross +=
        mean * (cos * unknowns[count + j] + sin * unknowns[2 * count + j]) +
        (cos * first + sin * second) * unknowns[j];
    }
    const signal = sliceDot(design, unknowns, 3 * count, to);
    design[to + 3 * count] = 1;
    design[to + 3 * count + 1] = signal;
    design[to + 3 * count + 2] = alongLessAcross;
    constant[i] = velocities[i] - signal;
  }
  return { constant, design };
}
