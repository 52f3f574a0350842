// How a wave along axis 2 responds to stress, in the fitted material and in those near it.
import type { ForwardModel, Uncertain } from '@raystress/core';
import { loadResponse, type LoadedPoint } from './coupon.js';
import { derivatives, type ConstantsFit } from './fit-constants.js';
import { combined } from './linear-fit.js';

/** Δv/v in 10⁻⁶/MPa for a stress along the wave and across it, their sum, and their difference; and v without it, m/s. */
export type Response = Readonly<
  Record<'along' | 'across' | 'equibiaxial' | 'deviatoric' | 'unloaded', Uncertain>
>;

/** A frequency, and for the skimming wave its distances. */
export type Probe = Pick<LoadedPoint, 'frequency' | 'from' | 'to'>;

/** The values of a `Response`, in its order. */
export function responseOf(model: ForwardModel, { frequency, from, to }: Probe): number[] {
  const load = 100;
  const [[along, unloaded], [across]] = [
    { s11: 0, s22: load, s12: 0 },
    { s11: load, s22: 0, s12: 0 },
  ].map((stress) => {
    const [[up], [none], [down]] = [1, 0, -1].map(
      loadResponse(model, [{ direction: 0, frequency, from, to, stress }]),
    );
    return [(1e6 * (up - down)) / (2 * load * none), none];
  });
  return [along, across, along + across, along - across, unloaded];
}

/** For any unknowns near the fit's: the response to first order, with the fit's errors. */
export function fittedResponse(
  modelAt: (unknowns: readonly number[]) => ForwardModel,
  probe: Probe,
  { unknowns, posterior }: ConstantsFit,
): (at: readonly number[]) => Response {
  const valuesAt = (at: readonly number[]) => responseOf(modelAt(at), probe);
  const here = valuesAt(unknowns);
  const slopes = derivatives(valuesAt, unknowns, here)((values) => values);
  return (at) => {
    const step = at.map((z, j) => z - unknowns[j]);
    const [along, across, equibiaxial, deviatoric, unloaded] = combined(here, slopes, step).map(
      (value, r) => {
        const gradient = slopes.map((column) => column[r]);
        return { value, sd: Math.sqrt(posterior.covariance(gradient, gradient)) };
      },
    );
    return { along, across, equibiaxial, deviatoric, unloaded };
  };
}
