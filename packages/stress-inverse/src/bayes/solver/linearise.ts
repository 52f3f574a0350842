import {
  inPlaneComponents,
  stressFrom,
  type ForwardModel,
  type Sensitivity,
  type StressProfile,
  type SurveyPoint,
} from '@raystress/core';
import type { BasisFunction } from '@raystress/numerics';
import { multiplyVector } from '@raystress/numerics/internal';
import { partOf, type Layout } from '../unknowns/layout.js';
import { skimmingOf } from '@raystress/core/internal';
import { joined, type Stations } from '../observations/stations.js';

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
  /** One row for each point, one column for each stress unknown. */
  readonly design: Float64Array;
  /** For each skimming path, its arrival's size over the stress-free one. */
  readonly amplitudes?: Float64Array;
}

export function linearise(
  model: ForwardModel,
  layout: Layout,
  unknowns: Float64Array,
  { points, paths }: Stations,
): Linearisation {
  const [profile, { splines }] = [layout.profile(unknowns), layout.basis];
  const none = new Float64Array(0);
  const rayleigh =
    points.length > 0
      ? (model.sensitivity?.(profile, points, splines) ?? finiteDifferences(model, profile, points, splines))
      : { velocities: none, jacobian: none };
  const skimming = paths.length > 0 ? skimmingOf(model).sensitivity(profile, paths, splines) : undefined;
  const velocities = joined(rayleigh.velocities, skimming?.velocities ?? none);
  const design = layout.fromComponents(
    new Float64Array(joined(rayleigh.jacobian, skimming?.jacobian ?? none)),
  );
  const signal = multiplyVector(design, partOf(unknowns, layout.stress));
  return {
    constant: signal.map((value, a) => velocities[a] - value),
    design,
    amplitudes: skimming?.amplitudes,
  };
}
