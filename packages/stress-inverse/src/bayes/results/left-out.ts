// The estimate with one input left out.
import type { EstimateInput, StressEstimate } from '@raystress/core';
import { isFree } from '../prior/prior.js';
import { type Fit, fitMixture, fitReadings, settingsAround } from '../solver/fit.js';
import type { Solution } from '../solver/iterate.js';
import { LinearSystem } from '../solver/linear-system.js';
import { variantEstimate, type Whole } from './variant.js';
import { Reduction } from '../solver/reduction.js';
import { ofWave } from '../observations/survey-noise.js';
import { inputWords } from '@raystress/core/internal';

/** The precision of a point that is left out. Zero would leave its anchor without a factor. */
const noWeight = 1e-14;

function fitWithout(input: EstimateInput, solution: Solution): Fit {
  const { prior, readings, system, mixture, signal, noise } = solution;
  if (input === 'survey') return fitReadings(prior, readings, mixture.reduction);
  if (input === 'baseline') return fitMixture(mixture.reduction, prior.settings.filter(isFree), signal);
  if (input !== 'readings') {
    const precisions = mixture.reduction.precisions.slice();
    const wave = noise.of(input);
    if (wave) ofWave(precisions, wave).fill(noWeight);
    return fitMixture(new Reduction(system, precisions, mixture.reduction), settingsAround(solution), signal);
  }
  const unread = new LinearSystem(system.layout, system.anchors, system.linearisation, []);
  return fitMixture(mixture.reduction.variant(unread, 1), settingsAround(solution), signal);
}

export function leftOut(input: EstimateInput, solution: Solution, whole: Whole): StressEstimate {
  return variantEstimate(
    `bayes without the ${inputWords[input]}`,
    fitWithout(input, solution),
    input === 'survey' ? { depths: whole.depths, errors: [] } : whole,
  );
}
