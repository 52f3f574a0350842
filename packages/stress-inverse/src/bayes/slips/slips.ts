// The ordinary mistakes of a laboratory, each tried on the inputs and given its odds.
import type { Slip } from '@raystress/core';
import { mean } from '@raystress/numerics';
import { tabulate } from '@raystress/numerics/internal';
import type { BayesOptions } from '../options.js';
import { variantEstimate, type Whole } from '../results/variant.js';
import type { Solution } from '../solver/iterate.js';
import type { SlipTrial } from './candidate.js';
import { readingSlips } from './reading-slips.js';
import { referenceEvidence } from './reference-evidence.js';
import { surveySlips } from './survey-slips.js';
import { fitTrial, logProbability, trialSettings } from './trial.js';
import { cycleSlips, offsetSlips } from './skimming-slips.js';
import { rayleighAmong } from '../observations/observation.js';

/** The odds of each slip before any data. They are a judgement: with ten slips, one inspection in twenty has one. */
const slipOdds = 0.005;

export function trySlips(solution: Solution, { reference, baseline }: BayesOptions, whole: Whole): Slip[] {
  const { observations, signal, prior, readings, mixture } = solution;
  const settings = trialSettings(prior);
  // The thinned prior must not count against the inputs as they were given.
  const asGiven = Math.max(
    logProbability(solution, signal),
    logProbability(fitTrial(solution, settings, {}), signal),
  );
  const ofReference = referenceEvidence(rayleighAmong(observations), mixture.reduction.precisions);
  const referenceAsGiven = ofReference(tabulate(observations, ({ bias }) => bias));
  const weighed = (trial: SlipTrial) => {
    const { bias, mostOdds = Infinity, logRest = 0 } = trial;
    const fit = fitTrial(solution, settings, trial);
    const second = bias ? ofReference(bias) - referenceAsGiven : 0;
    const bounded = Math.sign(second) * Math.min(Math.abs(second), Math.log(mostOdds));
    return {
      ...trial,
      fit,
      logRatio: logProbability(fit, trial.signal ?? signal) + logRest + bounded - asGiven,
    };
  };
  return [
    ...surveySlips(solution, reference?.profile),
    cycleSlips(solution),
    offsetSlips(solution),
    ...readingSlips(readings, baseline ?? reference?.profile, prior.stressLimit),
  ]
    .filter(({ trials }) => trials.length > 0)
    .map(({ name, description, trials }) => {
      const tried = trials.map(weighed).sort((a, b) => b.logRatio - a.logRatio);
      const [{ fit, logRatio, gain = 1 }] = tried;
      const errors = whole.errors.map((error) => ({
        ...error,
        patterns: error.patterns.map((pattern) => pattern.map((value) => gain * value)),
      }));
      return {
        name,
        description,
        logOdds:
          logRatio + Math.log(slipOdds * mean(tried.map((trial) => Math.exp(trial.logRatio - logRatio)))),
        corrected: () => variantEstimate(`bayes without the slip "${name}"`, fit, { ...whole, errors }),
      };
    });
}
