import {
  InputError,
  type DoubtName,
  type Interval,
  type Retention,
  type StressEstimate,
  type StressProfile,
  type Verdict,
} from '@raystress/core';
import { Findings } from '@raystress/core/internal';
import { quantile } from '@raystress/numerics';
import { settle } from './acceptance.js';
import { errorBudget, budgetItems } from './budget.js';
import {
  checkAgainstBaseline,
  checkResolution,
  checkSurface,
  repeatedFindings,
  unresolvedFeatures,
  checkPassOnShape,
} from './caveats.js';
import { criteriaOf, type Requirements, shareMet, slacksOf } from './criteria.js';
import { mapFeatures } from './layer-features.js';
import { marginOf } from './margin.js';
import { drawSamples } from './samples.js';
import { skippedChecks } from './skipped.js';
import { statementOf } from './statement.js';
import { checkBaseline, checkCopiedReadings } from './baseline-checks.js';
import { weighEvidence } from './evidence.js';
import { judgeLike, judgementOf } from './judgement.js';
import { checkSlips } from './slips.js';

export interface VerdictOptions extends Requirements {
  /** The probability that a pass or a fail needs. */
  readonly confidence?: number;
  readonly draws?: number;
  readonly seed?: number;
  /** Doubts that the user knows to be groundless, such as `gain` for a part that was peened again. */
  readonly accept?: readonly DoubtName[];
  /** What the verdict calls the survey that it judged. */
  readonly survey?: string;
}

export interface RetentionOptions extends VerdictOptions {
  readonly threshold: number;
}

const finiteOrNull = (value: number) => (Number.isFinite(value) ? value : null);

function intervalOf(values: readonly number[]): Interval {
  const [low, median, high] = quantile(values, [0.025, 0.5, 0.975]).map(finiteOrNull);
  return { median, low, high };
}

export function requirementsProblem(requirements: Requirements, hasBaseline: boolean): string | undefined {
  if (requirements.threshold !== undefined && !hasBaseline)
    return 'a threshold is a share of the baseline, so connect one';
  return criteriaOf(requirements).length > 0
    ? undefined
    : 'give a criterion: threshold, minSurfaceCompression, minCompression or minLayerDepth';
}

/** Judges whole profiles drawn from the estimate. A baseline that is uncertain is drawn too. */
export function assessRetention(
  estimate: StressEstimate,
  baseline: StressProfile,
  options: RetentionOptions,
): Retention;
export function assessRetention(
  estimate: StressEstimate,
  baseline: StressProfile | undefined,
  options: VerdictOptions,
): Verdict;
export function assessRetention(
  estimate: StressEstimate,
  baseline: StressProfile | undefined,
  options: VerdictOptions,
): Verdict {
  const { threshold = null, confidence = 0.95, draws = 2000, seed = 1, stress } = options;
  const problem = requirementsProblem(options, baseline !== undefined);
  if (problem) throw new InputError(problem);
  const criteria = criteriaOf(options);
  const sampling = { draws, seed, stress, depths: criteria.flatMap(({ depth }) => depth ?? []) };
  const samples = drawSamples(estimate, baseline, sampling);
  const whole = judgementOf(samples, criteria);
  const { probability } = whole;
  const decided =
    probability >= confidence ? 'pass' : 1 - probability >= confidence ? 'fail' : 'inconclusive';

  const findings = new Findings();
  const before = samples.baseline;
  const trial = { judge: judgeLike(samples, baseline, criteria, sampling), hasBaseline: !!before, seed };
  // The first reason to withhold a verdict is the one that it gives, so causes come before what they lead to.
  if (baseline && before) {
    checkBaseline(baseline, before.landmarks, findings, estimate.assumptions?.stressLimit);
    checkCopiedReadings(estimate, baseline, findings);
  }
  findings.all.push(
    ...repeatedFindings(estimate, 'estimate'),
    ...repeatedFindings(baseline, 'baseline', 'in the baseline, '),
  );
  checkSlips(estimate.slips?.() ?? [], whole, { ...trial, decided, confidence }, findings);
  const evidence = weighEvidence(estimate, whole, { ...trial, wouldPass: decided === 'pass' }, findings);
  if (before) checkAgainstBaseline(estimate, before, decided === 'pass' && threshold !== null, findings);
  if (before && decided === 'pass' && threshold !== null)
    checkPassOnShape(estimate, before, { probability, confidence }, findings);
  checkResolution(estimate, criteria, decided === 'pass', findings);
  checkSurface([estimate], findings);
  const settled = settle(findings.all, options.accept, decided === 'pass');
  const verdict = settled.withheld ? 'inconclusive' : decided;

  const margin =
    estimate.response && verdict !== 'inconclusive'
      ? marginOf(estimate.response, { estimate, verdict, confidence, criteria, samples })
      : null;
  const [low, retained = null, high] = before ? quantile(before.retained, [0.025, 0.5, 0.975]) : [];
  const features = mapFeatures((pick) => intervalOf(samples.landmarks.map(pick)));
  const result = {
    verdict,
    ...settled,
    survey: options.survey ?? null,
    evidence,
    retained,
    retainedInterval: before ? { low, high } : null,
    probability,
    criteria: criteria.map((criterion) => ({
      name: criterion.name,
      requirement: criterion.requirement,
      probability: shareMet(slacksOf(criterion, samples)),
    })),
    threshold,
    confidence,
    budget: before ? errorBudget(budgetItems(estimate, samples, before)) : null,
    margin,
    features,
    notMeasured: unresolvedFeatures(estimate, features, before?.landmarks.mean.peakDepth),
    notChecked: skippedChecks([estimate]),
    baselineFeatures: before ? mapFeatures((pick) => finiteOrNull(pick(before.landmarks))) : null,
    estimate,
    baseline,
  } as const;
  return { ...result, statement: statementOf(result) };
}
