// The retained share at each survey, with the covariance that their shared errors give.
import { type Finding, type RetainedAt, type StressEstimate, type StressProfile } from '@raystress/core';
import { Findings, formatList, groupAlike } from '@raystress/core/internal';
import { distinct, quantile, sum } from '@raystress/numerics';
import { budgetItems, type BudgetItem } from '../verdict/budget.js';
import {
  checkAgainstBaseline,
  checkResolution,
  checkSurface,
  prefixed,
  repeatedFindings,
} from '../verdict/caveats.js';
import { drawSamples } from '../verdict/samples.js';
import { skippedChecks } from '../verdict/skipped.js';
import type { History } from './fit.js';
import { checkBaseline, checkCopiedReadings } from '../verdict/baseline-checks.js';
import { criteriaOf } from '../verdict/criteria.js';
import { judgeLike, judgementOf } from '../verdict/judgement.js';
import { checkSlips } from '../verdict/slips.js';

export interface SurveyHistory extends History {
  readonly surveys: readonly (RetainedAt & { readonly estimate: StressEstimate })[];
}

/** No law of two constants follows a part more closely than this share, whatever the surveys' errors. */
const lawError = 0.002;

function sharedVariance(first: readonly BudgetItem[], second: readonly BudgetItem[]): number {
  return sum(
    first.map(({ name, identity, persistence, variance }) => {
      const twin = second.find((source) => source.name === name && source.identity === identity);
      return twin ? Math.min(persistence, twin.persistence) * Math.sqrt(variance * twin.variance) : 0;
    }),
  );
}

/** One finding for all the surveys that it concerns. */
function saidOnce(found: readonly { finding: Finding; exposure: number }[], unit: string): Finding[] {
  return groupAlike(
    found,
    ({ finding }) => finding.message,
    ({ finding }) => ({ ...finding, message: '' }),
  ).map(({ items, message }) =>
    prefixed(`at ${formatList(distinct(items.map(({ exposure }) => exposure)).map(String))} ${unit}, `, {
      ...items[0].finding,
      message,
    }),
  );
}

/** `baselineSd` is the relative error of a baseline that states none of its own. */
export function historyOf(
  surveys: readonly { readonly estimate: StressEstimate; readonly exposure: number }[],
  baseline: StressProfile,
  {
    baselineSd,
    seed,
    unit,
    threshold,
  }: { baselineSd: number; seed: number; unit: string; threshold: number },
  findings: Findings,
): SurveyHistory {
  const criteria = criteriaOf({ threshold });
  const measured = surveys.map(({ estimate, exposure }, i) => {
    const sampling = { draws: 2000, seed };
    const samples = drawSamples(estimate, baseline, sampling);
    if (i === 0) {
      checkBaseline(baseline, samples.baseline.landmarks, findings, estimate.assumptions?.stressLimit);
      findings.all.push(...repeatedFindings(baseline, 'baseline', 'in the baseline, '));
    }
    const own = new Findings();
    own.all.push(...repeatedFindings(estimate, 'estimate'));
    if (exposure > 0) checkCopiedReadings(estimate, baseline, own);
    const judge = judgeLike(samples, baseline, criteria, sampling);
    const undecided = { judge, hasBaseline: true, decided: 'inconclusive', confidence: 1 } as const;
    checkSlips(estimate.slips?.() ?? [], judgementOf(samples, criteria), undecided, own);
    checkAgainstBaseline(estimate, samples.baseline, true, own);
    checkResolution(estimate, [], false, own);
    const [low, retained, high] = quantile(samples.baseline.retained, [0.025, 0.5, 0.975]);
    const sources = budgetItems(estimate, samples, samples.baseline);
    if (samples.baseline.peakErrors.length === 0)
      sources.push({ name: 'baseline', variance: (baselineSd * retained) ** 2, persistence: 1, remedy: '' });
    return {
      survey: { exposure, retained, low, high, estimate },
      sources,
      found: own.all.map((finding) => ({ finding, exposure })),
    };
  });
  findings.all.push(
    ...saidOnce(
      measured.flatMap(({ found }) => found),
      unit,
    ),
  );
  const estimates = surveys.map(({ estimate }) => estimate);
  for (const { check, reason } of skippedChecks(estimates, [
    'fit',
    'resolution',
    'assumptions',
    'errorSources',
    'slips',
  ]))
    findings.warn('unchecked', `not checked: ${check}, because ${reason}`);
  checkSurface(estimates, findings);

  const covariance = measured.flatMap(({ sources }, i) =>
    measured.map((other, j) =>
      i === j
        ? lawError ** 2 + sum(sources.map(({ variance }) => variance))
        : sharedVariance(sources, other.sources),
    ),
  );
  return {
    surveys: measured.map(({ survey }) => survey),
    exposures: surveys.map(({ exposure }) => exposure),
    retained: measured.map(({ survey }) => survey.retained),
    covariance: Float64Array.from(covariance),
  };
}
