import { stressFree, type ForwardModel, type SkimmingModel, type SkimmingPath } from '@raystress/core';
import { conformanceOf, demand, runChecks, type CheckResult, type Conformance } from '../checklist.js';
import { demandNear, finiteArray } from '../numbers.js';
import { peened, trialPaths, trialPoints, type TrialSurvey } from '../trials.js';
import { rayleighChecks, rayleighWave } from './rayleigh.js';
import { waveChecks, type Wave } from './wave.js';

export interface ForwardTrial extends TrialSurvey {
  /** A trusted model of the same material. */
  readonly reference?: ForwardModel;
}

const skimmingWave = (model: SkimmingModel): Wave<SkimmingPath> => ({
  points: trialPaths,
  velocities: (profile, paths) => model.arrivals(profile, paths).velocities,
  sensitivity: (profile, paths, basis) => model.sensitivity(profile, paths, basis),
});

function skimmingResults(model: SkimmingModel, reference?: SkimmingModel): CheckResult[] {
  const results = runChecks({
    ...waveChecks(skimmingWave(model), reference && skimmingWave(reference)),
    amplitudes() {
      const [free, stressed] = [stressFree, peened].map((profile) =>
        finiteArray('the amplitudes', model.arrivals(profile, trialPaths).amplitudes, trialPaths.length),
      );
      const ones = trialPaths.map(() => 1);
      demandNear('an amplitude is a share of that without stress', free, ones, 1e-3);
      demand(Math.min(...stressed) >= 0, 'an amplitude cannot be negative');
    },
  });
  return results.map((result) => ({ ...result, name: `skimming.${result.name}` }));
}

/** Whether a forward model keeps its contract. That does not make its physics right. */
export function checkForwardModel(model: ForwardModel, trial: ForwardTrial = {}): Conformance {
  const { reference } = trial;
  const points = trialPoints(trial);
  return conformanceOf([
    ...runChecks({
      ...waveChecks(rayleighWave(model, points), reference && rayleighWave(reference, points)),
      ...rayleighChecks(model, points),
    }),
    ...(model.skimming ? skimmingResults(model.skimming, reference?.skimming) : []),
  ]);
}
