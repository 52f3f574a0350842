// The retained share at each survey, with the covariance that their shared errors give.
import type { RetainedAt, StressEstimate, StressProfile } from '@raystress/core';
import { Findings } from '@raystress/core/internal';
import { quantile, sum } from '@raystress/numerics';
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

/** `baselineSd` is the relative error of a baseline that states none of its own. */
export function historyOf(
  surveys: readonly { readonly estimate: StressEstimate; readonly exposure: number }[],
  baseline: StressProfile,
  { baselineSd, seed, unit }: { baselineSd: number; seed: number; unit: string },
  findings: Findings,
): SurveyHistory {
  findings.all.push(...repeatedFindings(baseline, 'baseline', 'in the baseline, '));
  const measured = surveys.map(({ estimate, exposure }) => {
    const samples = drawSamples(estimate, baseline, { draws: 2000, seed });
    const own = new Findings();
    checkAgainstBaseline(estimate, samples.baseline, true, own);
    checkResolution(estimate, [], false, own);
    const prefix = `at ${exposure} ${unit}, `;
    findings.all.push(
      ...repeatedFindings(estimate, 'estimate', prefix),
      ...own.all.map((finding) => prefixed(prefix, finding)),
    );
    const [low, retained, high] = quantile(samples.baseline.retained, [0.025, 0.5, 0.975]);
    const sources = budgetItems(estimate, samples, samples.baseline);
    if (samples.baseline.peakErrors.length === 0)
      sources.push({ name: 'baseline', variance: (baselineSd * retained) ** 2, persistence: 1, remedy: '' });
    return { survey: { exposure, retained, low, high, estimate }, sources };
  });
  const estimates = surveys.map(({ estimate }) => estimate);
  for (const { check, reason } of skippedChecks(estimates, [
    'fit',
    'resolution',
    'assumptions',
    'errorSources',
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
