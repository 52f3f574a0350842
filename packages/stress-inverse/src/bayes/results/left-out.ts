// The estimate with one input left out.
import type { EstimateInput, StressEstimate } from '@raystress/core';
import { isFree } from '../prior/prior.js';
import { fitMixture, fitReadings, type Fit } from '../solver/fit.js';
import type { Solution } from '../solver/iterate.js';
import { LinearSystem } from '../solver/linear-system.js';
import { Reduction } from '../solver/reduction.js';
import { variantEstimate, type Whole } from './variant.js';

function fitWithout(input: EstimateInput, { prior, readings, system, mixture, signal }: Solution): Fit {
  if (input === 'survey') return fitReadings(prior, readings);
  if (input === 'baseline') return fitMixture(mixture.reduction, prior.settings.filter(isFree), signal);
  const unread = new LinearSystem(system.layout, system.anchors, system.linearisation, []);
  return fitMixture(new Reduction(unread, mixture.reduction.precisions), prior.settings, signal);
}

export function leftOut(input: EstimateInput, solution: Solution, whole: Whole): StressEstimate {
  return variantEstimate(
    `bayes without the ${input}`,
    fitWithout(input, solution),
    input === 'survey' ? { depths: whole.depths, errors: [] } : whole,
  );
}
