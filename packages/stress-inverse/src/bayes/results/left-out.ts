// The estimate with one input left out. The linearisation and the noise stay as the whole inversion found them.
import type { EstimateInput, ReferenceState, StressEstimate } from '@raystress/core';
import { isFree } from '../prior/prior.js';
import { carry, type CarriedError } from '../solver/carried.js';
import { fitMixture, fitReadings, type Fit } from '../solver/fit.js';
import type { Solution } from '../solver/iterate.js';
import { LinearSystem } from '../solver/linear-system.js';
import { Posterior } from '../solver/posterior.js';
import { Reduction } from '../solver/reduction.js';
import { profileEstimate } from './profile-estimate.js';

function fitWithout(input: EstimateInput, { prior, readings, system, mixture, signal }: Solution): Fit {
  if (input === 'survey') return fitReadings(prior, readings);
  if (input === 'baseline') return fitMixture(mixture.reduction, prior.settings.filter(isFree), signal);
  const unread = new LinearSystem(system.layout, system.anchors, system.linearisation, []);
  return fitMixture(new Reduction(unread, mixture.reduction.precisions), prior.settings, signal);
}

export function leftOut(
  input: EstimateInput,
  solution: Solution,
  errors: readonly CarriedError[],
  { depths, reference }: { depths: readonly number[]; reference?: ReferenceState },
): StressEstimate {
  const fit = fitWithout(input, solution);
  const hasSurvey = input !== 'survey';
  const carried = hasSurvey ? errors.map(({ nuisance }) => carry(fit, nuisance)) : [];
  const { profile, tabulate } = profileEstimate(
    fit.mixture.reduction.layout,
    new Posterior(fit),
    carried,
    depths,
  );
  let rows: StressEstimate['rows'] | undefined;
  return {
    ...profile,
    method: `bayes without the ${input}`,
    get rows() {
      return (rows ??= tabulate());
    },
    reference: hasSurvey ? reference : undefined,
    details: {},
    warnings: [],
  };
}
