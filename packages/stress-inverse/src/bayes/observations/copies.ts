// Two surveys never share their noise. A survey that differs from its reference by far less than its own noise is that
// reference again, however it was rounded, reordered or shifted on its way through another program.
import { axisOf } from '@raystress/core';
import { formatNumber, type Findings } from '@raystress/core/internal';
import { groupBy, mean, rootMeanSquare, sum } from '@raystress/numerics';
import { type Observation, isSkimming } from './observation.js';

/** The spread of the change that makes a copy, as a share of one survey's noise. Two surveys have √2. */
const copyShare = 0.35;
/** ln of the chance of so small a spread between two true surveys, under which a copy is certain. */
const certain = Math.log(1e-6);

/** The noise that second differences along frequency show. */
function roughnessOf(values: readonly number[]): number {
  return (
    rootMeanSquare(values.slice(2).map((value, i) => value - 2 * values[i + 1] + values[i])) / Math.sqrt(6)
  );
}

export function checkForCopy(observations: readonly Observation[], findings: Findings): void {
  const byAxis = [
    ...groupBy(observations, ({ point }) => `${isSkimming(point)} ${axisOf(point.direction)}`).values(),
  ];
  // A fixed probe may have one frequency or two, so its directions are taken together.
  const probed = byAxis.filter((own) => own.length <= 2 && isSkimming(own[0].point)).flat();
  const axes = [...byAxis, probed]
    .filter(({ length }) => length > 2)
    .map((own) => {
      const sorted = own.toSorted((a, b) => a.point.frequency - b.point.frequency);
      const changes = sorted.map(({ point, before = NaN }) => point.velocity - before);
      const level = mean(changes);
      const stated = rootMeanSquare(sorted.map(({ point }) => point.sd ?? Infinity));
      return {
        freedom: sum(sorted.map(({ redundancy }) => 1 / redundancy)) - 1,
        spread: rootMeanSquare(changes.map((change) => change - level)),
        noise: Math.min(stated, roughnessOf(sorted.map(({ point }) => point.velocity))),
      };
    });
  const copied = axes.filter(({ spread, noise }) => spread <= copyShare * noise);
  // Chernoff's bound on a χ² this small: ln p ≤ (freedom/2)·(1 − r + ln r), with r its ratio to what two surveys give.
  const logChance = sum(
    copied.map(({ freedom, spread, noise }) => {
      const ratio = spread > 0 ? (spread / noise) ** 2 / 2 : 0;
      return (Math.max(0.5, freedom) / 2) * (1 - ratio + Math.log(ratio));
    }),
  );
  if (!(logChance < certain)) return;
  const curves = observations.some(({ point }) => isSkimming(point)) ? 'curves' : 'directions';
  const where = copied.length < axes.length ? ` in ${copied.length} of its ${axes.length} ${curves}` : '';
  findings.question(
    'copied-survey',
    'reference',
    `the survey is a copy of its reference${where}: they differ by ${formatNumber(mean(copied.map(({ spread }) => spread)), 2)} m/s, ` +
      "far less than either one's noise. Check which file was given",
    'the survey is a copy of its reference',
  );
}
