// A posterior, with the errors that are carried beside it, as a profile with bands.
import { seededRandom } from '@raystress/numerics';
import { addOuterProduct, independentPatterns, addScaled, combinations } from '@raystress/numerics/internal';
import type { EstimateRow, StressEstimate } from '@raystress/core';
import { errorAmplitudes, estimateRow, standardDeviations } from '@raystress/core/internal';
import type { CarriedError } from '../solver/carried.js';
import type { Posterior } from '../solver/posterior.js';
import type { Layout } from '../unknowns/layout.js';

/** The error of a spline's coefficient that is left out of `errorModes`, MPa. */
const negligibleError = 0.5;

type ProfileWithErrors = Omit<StressEstimate, 'method' | 'details' | 'warnings' | 'rows'>;

export function totalCovariance({ covariance }: Posterior, carried: readonly CarriedError[]): Float64Array {
  return carried
    .flatMap(({ coreShifts }) => coreShifts)
    .reduce((total, shift) => addOuterProduct(total, shift), covariance.slice());
}

/** One array is refilled with each draw. */
function* drawUnknowns(
  posterior: Posterior,
  carried: readonly CarriedError[],
  count: number,
  seed: number,
): Iterable<Float64Array> {
  const errors = carried.map(({ nuisance, coreShifts }) =>
    combinations(coreShifts, errorAmplitudes(nuisance.name, coreShifts.length, count, seed)),
  );
  for (const unknowns of posterior.draw(count, seededRandom(seed, 'draws'))) {
    for (const error of errors) {
      const { value } = error.next();
      if (value) addScaled(unknowns, value, 1);
    }
    yield unknowns;
  }
}

/** `tabulate` gives the rows, which take longer than all the rest and which not every caller needs. */
export function profileEstimate(
  layout: Layout,
  posterior: Posterior,
  carried: readonly CarriedError[],
  depths: readonly number[],
): { profile: ProfileWithErrors; tabulate: () => EstimateRow[] } {
  const { basis, core, stress } = layout;
  const profile = layout.profile(posterior.mean);
  const covariance = totalCovariance(posterior, carried);
  const sampler = (at: readonly number[]) => {
    const stencils = at.map((depth) => basis.stencil(depth));
    return (unknowns: Float64Array) => stencils.map((stencil) => layout.stressAt(unknowns, stencil));
  };
  let modes: Float64Array[] | undefined;
  const tabulate = () =>
    depths.map((depth) => estimateRow(depth, profile.at(depth), layout.stressCovariance(covariance, depth)));
  const withErrors: ProfileWithErrors = {
    ...profile,
    depths,
    hasErrors: true,
    reach: basis.bottom,
    sdAt: (depth) => standardDeviations(layout.stressCovariance(covariance, depth)),
    errorModes(at) {
      modes ??= independentPatterns(
        stress.length,
        (i, j) => covariance[i * core.length + j],
        negligibleError ** 2,
      );
      return modes.map(sampler(at));
    },
    *draw(at, count, seed) {
      const stressesOf = sampler(at);
      for (const unknowns of drawUnknowns(posterior, carried, count, seed)) yield stressesOf(unknowns);
    },
  };
  return { profile: withErrors, tabulate };
}
