// Whether a baseline can be that of a treated part at all, and whether today's readings are its own.
import type { StressEstimate, StressProfile } from '@raystress/core';
import { formatNumber, isEstimate, type Findings } from '@raystress/core/internal';
import { distinct, linspace, sum } from '@raystress/numerics';
import type { Landmarks } from './layer-features.js';
import { meanStress } from './stress-columns.js';

/** Peening and burnishing leave more than this, MPa, and more than this share of what the material can carry. */
const leastPeak = { stress: 100, share: 1 / 13 };

export function checkBaseline(
  baseline: StressProfile,
  { mean }: Landmarks,
  findings: Findings,
  stressLimit = 0,
): void {
  const { peak, peakDepth, layerDepth } = mean;
  const depths = linspace(0, Math.min(layerDepth, 3 * peakDepth), 401);
  const stresses = depths.map((depth) => meanStress(baseline.at(depth)));
  const top = depths[stresses.findIndex((stress) => stress <= 0)] ?? peakDepth;
  // A ground or machined skin may be tensile, but then the layer under it holds more.
  if (stresses[0] > 0 && sum(stresses) > 0) {
    const withholds = 'the baseline is tensile where it should be compressive';
    const message = `the baseline is tensile through its top ${formatNumber(top, 2)} mm; check its sign, since compression is negative`;
    findings.all.push({ kind: 'baseline', level: 'warning', doubt: 'tensile-baseline', message, withholds });
  } else if (-peak < Math.max(leastPeak.stress, leastPeak.share * stressLimit))
    findings.question(
      'small-baseline',
      'baseline',
      `the baseline's peak of ${formatNumber(-peak, 2)} MPa is implausibly small for a peened or burnished layer; check its unit, which may be ksi`,
      'the baseline is implausibly small',
    );
}

/** Two measurements do not agree to the last digit in every component. */
export function checkCopiedReadings(
  estimate: StressEstimate,
  baseline: StressProfile,
  findings: Findings,
): void {
  const today = (estimate.assumptions?.readings ?? []).filter(({ value }) => value !== 0);
  const asMade = (isEstimate(baseline) && baseline.assumptions?.readings) || [];
  const isCopy = today.every((reading) =>
    asMade.some((other) =>
      (['depth', 'component', 'direction', 'value'] as const).every(
        (field) => other[field] === reading[field],
      ),
    ),
  );
  if (isCopy && distinct(today.map(({ value }) => value)).length > 1)
    findings.question(
      'copied-readings',
      'reading',
      "today's readings are the baseline's own, digit for digit; check which were entered",
      "today's readings are a copy of the baseline's",
    );
}
