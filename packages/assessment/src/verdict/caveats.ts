// What stands between a probability and a verdict. A probability from a model that does not hold decides nothing.
import type { Finding, StressEstimate, StressPart, StressProfile, Verdict } from '@raystress/core';
import { type Findings, formatList, formatNumber, isEstimate } from '@raystress/core/internal';
import { quantile } from '@raystress/numerics';
import type { Criterion } from './criteria.js';
import type { BaselineSamples } from './samples.js';

/** Service only relaxes a layer. A part that is likely to have this share of its baseline, or sure to have more than all, is not what it seems. */
const implausibleGain = 1.2;
/** The prior still holds a layer that is thinner than its thinnest by this share. */
const thinnestShare = 0.8;
const unresolved = 'the data do not resolve the mean stress';

export const prefixed = (prefix: string, finding: Finding): Finding => ({
  ...finding,
  message: prefix + finding.message,
  withholds: finding.withholds && prefix + finding.withholds,
  blocks: finding.blocks && prefix + finding.blocks,
});

/** What was said of an input, for a result made from it to repeat. An estimate need not have typed its warnings. */
export function repeatedFindings(
  profile: StressProfile | undefined,
  from: NonNullable<Finding['from']>,
  prefix = '',
): Finding[] {
  if (!profile || !isEstimate(profile)) return [];
  const own =
    profile.findings ??
    profile.warnings.map((message): Finding => ({ kind: 'model', level: 'warning', message }));
  const { doubt } = profile;
  const unsaid: Finding[] =
    doubt && !own.some(({ withholds }) => withholds === doubt)
      ? [{ kind: 'model', level: 'note', message: doubt, withholds: doubt }]
      : [];
  return [...unsaid, ...own].map((finding) => ({ ...prefixed(prefix, finding), from }));
}

/** Whether the data resolve the mean stress there, or the waves reach it and the baseline's shape, which fits, carries it past the effects. */
function isPeakMeasured(
  { resolvedDepth, reach, resolution, baselineFit }: StressEstimate,
  depth: number,
): boolean {
  const resolved = resolvedDepth?.mean ?? reach;
  if (!resolution) return resolved > 0 && depth <= resolved;
  // The resolved depths need not start at the surface, to which the skimming wave is nearly blind.
  return baselineFit?.resembles ? resolution.reaches('mean', depth) : resolution.resolves('mean', depth);
}

/** `mayPass` is whether the result would vouch for the peak. */
export function checkAgainstBaseline(
  estimate: StressEstimate,
  { landmarks, retained }: BaselineSamples,
  mayPass: boolean,
  findings: Findings,
): void {
  const { peakDepth, layerDepth } = landmarks.mean;
  const [thinnest = 0] = estimate.assumptions?.layerDepth ?? [];
  if (layerDepth < thinnestShare * thinnest)
    findings.warn(
      'prior-edge',
      `the baseline's layer ends at ${formatNumber(layerDepth, 2)} mm, and the inversion's layerDepth starts at ${thinnest} mm; widen it`,
      "the baseline's layer is thinner than layerDepth allows",
    );
  const [low, median] = quantile(retained, [0.025, 0.5]);
  if (low > 1 || (mayPass && median > implausibleGain)) {
    const reason =
      'the part seems to have gained compression, which suggests an offset, a wrong baseline or bad data';
    findings.all.push({
      kind: 'baseline',
      level: 'warning',
      doubt: 'gain',
      message: estimate.hasReference ? `${reason}; the survey and its reference may be swapped` : reason,
      withholds: reason,
    });
  }
  const resolved = estimate.resolvedDepth?.mean ?? estimate.reach;
  const { resolution } = estimate;
  const [isResolved, isReached] = [
    resolution?.resolves('mean', peakDepth),
    resolution?.reaches('mean', peakDepth),
  ];
  // The free prior knows no peak, but a baseline in the prior would supply one that nothing has seen.
  const isUnseen = mayPass && !!estimate.baselineFit && isReached === false;
  // Then only the free prior's taste in shapes divides the signal between the stress and the effects.
  const isConfounded = isReached && !isResolved && !estimate.baselineFit?.resembles;
  const isUnmeasured = mayPass && !isPeakMeasured(estimate, peakDepth);
  const remedies = [
    !estimate.hasReference && 'a reference survey',
    !estimate.baselineFit && 'the baseline in invert/bayes',
    'a reading there',
  ].filter((remedy) => remedy !== false);
  const [peak, end] = [peakDepth, resolved].map((depth) => `${formatNumber(depth, 2)} mm`);
  if (resolved < peakDepth || isUnseen || isConfounded || isUnmeasured)
    findings.warn(
      'resolution',
      (resolved < peakDepth
        ? `the data resolve the mean stress to ${end} only, and the baseline's peak lies at ${peak}`
        : `the data resolve the mean stress only at depths below the baseline's peak, which lies at ${peak}`) +
        ': the verdict rests on assumptions there',
      isUnseen
        ? "the survey does not reach the baseline's peak"
        : isConfounded
          ? `at the baseline's peak the stress cannot be told from the effects; ${formatList(remedies).replace(' and ', ' or ')} would help`
          : isUnmeasured
            ? "the data do not resolve the stress at the baseline's peak"
            : undefined,
    );
}

/**
 * No pass is given for a depth that the data do not resolve. A baseline that fits may carry the shape past the effects,
 * but only as deep as the waves reach, since below that nothing would show that the part has lost its compression.
 */
export function checkResolution(
  estimate: StressEstimate,
  criteria: readonly Criterion[],
  wouldPass: boolean,
  findings: Findings,
): void {
  const resolved = { mean: estimate.reach, deviatoric: estimate.reach, ...estimate.resolvedDepth };
  if (resolved.mean === 0) findings.note('resolution', unresolved, unresolved);
  const { resolution, baselineFit } = estimate;
  const isKnown = (part: StressPart, depth: number) =>
    (baselineFit?.resembles ? resolution?.reaches(part, depth) : resolution?.resolves(part, depth)) ??
    depth <= resolved[part];
  for (const { depth, stress, requirement } of criteria) {
    const parts = stress === 'mean' ? (['mean'] as const) : (['mean', 'deviatoric'] as const);
    if (depth === undefined || parts.every((part) => isKnown(part, depth))) continue;
    const reason = `the data do not resolve the stress at ${depth} mm`;
    findings.warn(
      'resolution',
      `${reason}, so "${requirement}" rests on the prior; survey at lower frequencies, or take a reading there`,
      wouldPass ? reason : undefined,
    );
  }
}

export function checkSurface(estimates: readonly StressEstimate[], findings: Findings): void {
  if (estimates.some(({ assumptions }) => assumptions?.smoothSurface))
    findings.warn(
      'surface-assumed',
      'the verdict assumes a smooth, unworked surface: roughness and cold work would be read as stress. Declare ' +
        'effect/roughness and effect/cold-work, or give a reference survey',
    );
}

/** The landmarks that lie deeper than the data resolve. A principal stress needs both parts of the stress. */
export function unresolvedFeatures(
  estimate: StressEstimate,
  features: Verdict['features'],
  baselinePeakDepth?: number,
): string[] {
  const { resolvedDepth, reach } = estimate;
  // A threshold is judged where the baseline had its peak.
  const hasPeak = isPeakMeasured(estimate, baselinePeakDepth ?? features.mean.peakDepth.median ?? Infinity);
  const { mean = reach, deviatoric = reach } = resolvedDepth ?? {};
  return Object.entries(features).flatMap(([stress, { peakDepth, layerDepth }]) => {
    const resolved = stress === 'mean' ? mean : Math.min(mean, deviatoric);
    const depths = {
      surface: 0,
      peak: peakDepth.median,
      peakDepth: peakDepth.median,
      layerDepth: layerDepth.median,
    };
    return Object.entries(depths).flatMap(([name, depth]) =>
      (resolved > 0 && (depth ?? Infinity) <= resolved) || (stress === 'mean' && name === 'peak' && hasPeak)
        ? []
        : `${stress}.${name}`,
    );
  });
}

/** The share of the usual risk that a pass may run where the baseline's shape stands in for the data. */
const riskOnShape = 0.2;

/**
 * Where one survey cannot tell the peak from the effects, the probability leans on the prior's guess of how often a loss
 * hides under an intact surface. A pass must then hold though such losses were several times as common.
 */
export function checkPassOnShape(
  { hasReference, resolution }: StressEstimate,
  { landmarks }: BaselineSamples,
  { probability, confidence }: { probability: number; confidence: number },
  findings: Findings,
): void {
  const needed = 1 - riskOnShape * (1 - confidence);
  if (
    hasReference ||
    resolution?.resolves('mean', landmarks.mean.peakDepth) !== false ||
    probability >= needed
  )
    return;
  findings.question(
    undefined,
    'resolution',
    `the baseline's shape stands in for the data at its peak, so a pass needs a probability of ${formatNumber(100 * needed)} %; a reference survey or a reading there would help`,
    "a loss at the baseline's peak is not ruled out",
  );
}
