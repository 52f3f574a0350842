// A whole profile from a few readings, as a laboratory has of a part as it was made. It is the inversion with no survey.
import {
  inPlaneComponents,
  InputError,
  readingShares,
  type StressEstimate,
  type StressReading,
} from '@raystress/core';
import { Findings, formatList } from '@raystress/core/internal';
import { distinct } from '@raystress/numerics';
import { priorFor } from './prior/prior.js';
import { rowDepths } from './problem.js';
import { checkReadings } from './results/diagnostics.js';
import { checkPriorEdges, describePrior } from './results/prior-checks.js';
import { profileEstimate } from './results/profile-estimate.js';
import { fitReadings } from './solver/fit.js';
import { Posterior } from './solver/posterior.js';

export interface ReadingsOptions {
  /** The range (mm) of the depth at which the prior lets the stress die away. By default it follows the readings' depths. */
  readonly layerDepth?: readonly number[];
  readonly depths?: readonly number[];
}

/** Fewer depths than this cannot show a peak. */
const leastDepths = 3;

export function invertReadings(
  readings: readonly StressReading[],
  options: ReadingsOptions = {},
): StressEstimate {
  const read = distinct(readings.map(({ depth }) => depth));
  if (read.length < leastDepths)
    throw new InputError(
      `a profile needs readings at ${leastDepths} depths or more, and these are at ${read.length}`,
    );
  const deepest = read[read.length - 1];
  const thinnest = Math.max(deepest / 100, Math.min(deepest / 10, read[2]));
  const prior = priorFor(
    options.layerDepth ?? [thinnest, 5 * deepest].map((depth) => Number(depth.toPrecision(2))),
  );
  const fit = fitReadings(prior, readings);
  const { layout } = fit.mixture.reduction;
  const posterior = new Posterior(fit);
  const { profile, tabulate } = profileEstimate(
    layout,
    posterior,
    [],
    options.depths ?? rowDepths(1.5 * deepest),
  );

  const findings = new Findings();
  checkPriorEdges(fit, posterior, prior, deepest, findings);
  checkReadings(profile, readings, findings);
  const unread = inPlaneComponents.filter((name) =>
    readings.every((reading) => readingShares(reading)[name] === 0),
  );
  if (unread.length > 0)
    findings.warn(
      'resolution',
      `no reading is of ${formatList(unread)}, so what is shown of that is the prior's`,
    );
  // Any three different readings at a depth fix its three components.
  const kinds = new Set(readings.map(({ component, direction }) => direction ?? component)).size;
  if (unread.length === 0 && kinds < inPlaneComponents.length)
    findings.warn(
      'resolution',
      "readings in fewer than three directions do not fix the components, so what is shown is partly the prior's",
    );
  return {
    ...profile,
    method: 'readings',
    rows: tabulate(),
    assumptions: { inputs: ['readings'], smoothSurface: false, readings },
    resolvedDepth: { mean: deepest, deviatoric: kinds < inPlaneComponents.length ? 0 : deepest },
    details: { prior: describePrior(fit, prior) },
    doubt: findings.doubt,
    warnings: findings.warnings,
    findings: findings.all,
  };
}

const kept = new Map<string, StressEstimate>();

/** For a port that takes a part's known state as readings. Several stages are given the same, so the last few are kept. */
export function profileFromReadings(readings: readonly StressReading[]): StressEstimate {
  const key = JSON.stringify(readings);
  const estimate = kept.get(key) ?? invertReadings(readings);
  if (kept.size > 4) kept.clear();
  kept.set(key, estimate);
  return estimate;
}
