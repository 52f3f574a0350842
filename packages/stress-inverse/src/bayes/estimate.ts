import {
  type Dispersion,
  estimateInputs,
  type ForwardModel,
  type ReferenceState,
  type Slip,
  type StressEstimate,
  stressFree,
} from '@raystress/core';
import {
  cutOffDepth,
  errorAmplitudes,
  Findings,
  formatNumber,
  isEstimate,
  oneWaveWarnings,
} from '@raystress/core/internal';
import { checkForCopy } from './observations/copies.js';
import { requireUsable, withoutReference } from './observations/observation.js';
import { againstReference } from './observations/reference.js';
import { bayesDefaults, type BayesOptions } from './options.js';
import { poseProblem } from './problem.js';
import { checkMisfit, checkReadings, listOutliers } from './results/diagnostics.js';
import { checkEquibiaxial } from './results/equibiaxial.js';
import { errorSources } from './results/error-sources.js';
import { sampleKernels } from './results/kernels.js';
import { leftOut } from './results/left-out.js';
import { checkBaselineRange, checkPriorEdges, describePrior, judgeBaseline } from './results/prior-checks.js';
import { profileEstimate } from './results/profile-estimate.js';
import { surveyResolution } from './results/resolution.js';
import { surveyResponse } from './results/response.js';
import { fittedSignals, describeEffects } from './results/signals.js';
import { carry, type CarriedError } from './solver/carried.js';
import { trySlips } from './slips/slips.js';
import type { Solution } from './solver/iterate.js';
import { solve } from './solver/resize.js';
import { Posterior } from './solver/posterior.js';
import { constantsNuisance } from './unknowns/constants.js';
import { referenceProfileNuisance } from './unknowns/reference-profile.js';
import { describeWaves, fittedPoints } from './results/fit-details.js';

export function carriedErrors(
  solution: Solution,
  options: BayesOptions,
  then = options.reference?.profile,
): CarriedError[] {
  const { model, system, layout, unknowns } = solution;
  return [
    constantsNuisance(model, system.anchors, [then ?? stressFree, layout.profile(unknowns)], options),
    ...(then ? [referenceProfileNuisance(system, then)] : []),
  ]
    .filter(({ patterns }) => patterns.length > 0)
    .map((nuisance) => carry(solution, nuisance));
}

/** The stress profile from all directions and frequencies at once, under a smoothness prior weighed by the data. */
export function invertBayes(
  model: ForwardModel,
  data: Dispersion,
  options: BayesOptions = {},
): StressEstimate {
  requireUsable(data);
  const { reference, baseline } = options;
  const findings = new Findings();
  const observations = reference
    ? againstReference(model, data, reference, findings)
    : withoutReference(data);
  if (reference) checkForCopy(observations, findings);
  const problem = poseProblem(model, observations, options);
  const { prior, readings, survey } = problem;
  const solution = solve(problem);
  const { layout, noise } = solution;
  const posterior = new Posterior(solution);
  const carried = carriedErrors(solution, options);
  const { profile, tabulate } = profileEstimate(layout, posterior, carried, problem.depths);

  for (const doubt of model.material?.doubts ?? [])
    findings.question(
      'calibration',
      'model',
      `in the calibration, ${doubt}`,
      'the calibration of the constants is in doubt',
    );
  if (options.equibiaxial) checkEquibiaxial(readings, baseline ?? reference?.profile, findings);
  if (model.surfaceOnly)
    findings.warn(
      'model',
      'this forward model sees only derivatives at the surface, which cannot describe a whole profile; use forward/exact',
      'a series model cannot describe a whole profile',
    );
  if (reference && isEstimate(reference.profile) && reference.profile.doubt) {
    const reason = `in the reference profile, ${reference.profile.doubt}`;
    findings.warn('reference', reason, reason);
  }
  const cutOff = reference && cutOffDepth(reference.profile);
  if (cutOff !== undefined)
    findings.warn(
      'reference',
      `the reference profile stops at ${formatNumber(cutOff)} mm, inside its layer, and that compression would be added at every ` +
        'greater depth. Continue it to where the stress ends, or give it as readings with their sds',
      'the reference profile stops inside its layer',
    );
  // A series, or a model of a curved, thin or coated part, says where it does not hold when it is asked for velocities.
  const warnOfModel = (message: string) => findings.warn('model', message);
  if (survey.points.length > 0 && (model.surfaceOnly || model.shape || model.material?.knots.length))
    model.velocities(profile, survey.points, warnOfModel);
  // The limits of a skimming path do not depend on the stress.
  survey.skimming?.model.arrivals(stressFree, solution.system.anchors.paths, warnOfModel);
  oneWaveWarnings(options.effects ?? [], survey).forEach(warnOfModel);
  checkMisfit(solution, findings);
  checkPriorEdges(solution, posterior, prior, problem.wavelengths[1], findings);
  if (baseline) checkBaselineRange(baseline, prior, findings);
  checkReadings(profile, readings, findings);
  const { depths: resolvedDepth, ...resolution } = surveyResolution(
    solution,
    problem.wavelengths[1],
    findings,
  );
  const baselineFit = baseline && judgeBaseline(solution, findings);
  const details = {
    ...describeWaves(solution, posterior, carried, findings),
    effects: describeEffects(solution),
    outliers: listOutliers(solution, findings),
    prior: {
      ...describePrior(solution, prior),
      offsetSd: options.offsetSd ?? bayesDefaults.offsetSd,
      constantsSd: options.constantsSd ?? bayesDefaults.constantsSd,
      responseSd: options.responseSd ?? 0,
      constantsCovariance: model.material?.covariance !== undefined,
    },
    iterations: solution.iterations,
    converged: solution.converged,
  };

  const hasBoth = noise.waves.length > 1;
  const isGiven = {
    survey: true,
    rayleigh: hasBoth,
    skimming: hasBoth,
    readings: readings.length > 0,
    baseline: baseline !== undefined,
  };
  const modeCount = carried.find(({ nuisance }) => nuisance.kind === 'referenceProfile')?.shifts.length ?? 0;
  const state: ReferenceState | undefined = reference && {
    profile: reference.profile,
    drawErrors: (count, seed) => errorAmplitudes('referenceProfile', modeCount, count, seed),
  };
  const whole = { depths: problem.depths, reference: state, errors: carried.map(({ nuisance }) => nuisance) };
  let slips: Slip[] | undefined;

  return {
    ...profile,
    method: 'bayes',
    rows: tabulate(),
    resolvedDepth,
    resolution,
    assumptions: {
      inputs: estimateInputs.filter((input) => isGiven[input]),
      smoothSurface: !reference && !layout.nuisances.some(({ origin }) => origin === 'surface'),
      layerDepth: prior.layerDepth,
      readings,
      // A calibrated material that was stored and read again has only its covariance to show for it.
      calibrated: (model.material?.calibration ?? model.material?.covariance) !== undefined,
      stressLimit: model.stressLimit,
    },
    reference: state,
    errorSources: (probe) => errorSources(solution, posterior, carried, reference?.data, probe),
    response: surveyResponse(problem, solution),
    without: (input) => leftOut(input, solution, whole),
    slips: () => (slips ??= trySlips(solution, options, whole)),
    fit: fittedPoints(solution),
    kernels: model.surfaceOnly ? undefined : sampleKernels(solution.system),
    baselineFit,
    hasReference: reference !== undefined,
    signals: () => fittedSignals(solution, posterior),
    details,
    doubt: findings.doubt,
    warnings: findings.warnings,
    findings: findings.all,
  };
}
