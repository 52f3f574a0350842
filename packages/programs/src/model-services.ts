import {
  hatFunctions,
  piecewiseLinearProfile,
  sensitivityOf,
  type ForwardModel,
  type SurveyPoint,
} from '@raystress/core';
import { fieldsOf } from './fields.js';
import type { Services } from './program.js';

/** The builder checks both. */
const nodesOf = (params: unknown) =>
  fieldsOf(params, ['depths', 'stresses']) as { depths: number[]; stresses: number[] };

/** What an inversion may ask of the pipeline's forward model, at the survey's points. */
export function modelServices(model: ForwardModel, points: readonly SurveyPoint[]): Services {
  return {
    velocities(params) {
      const { depths, stresses } = nodesOf(params);
      const profile = piecewiseLinearProfile(depths, stresses);
      return { velocities: points.length > 0 ? [...model.velocities(profile, points)] : [] };
    },
    sensitivity(params) {
      const { depths, stresses } = nodesOf(params);
      const profile = piecewiseLinearProfile(depths, stresses);
      if (points.length === 0) return { velocities: [], jacobian: [] };
      const { velocities, jacobian } = sensitivityOf(model, profile, points, hatFunctions(depths));
      const width = 3 * depths.length;
      return {
        velocities: [...velocities],
        jacobian: points.map((_, i) => [...jacobian.subarray(i * width, (i + 1) * width)]),
      };
    },
  };
}
