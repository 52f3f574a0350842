import type { Verdict } from '@raystress/core';
import { formatNumber, percent } from '@raystress/core/internal';

const chanceOf = (probability: number) =>
  probability > 0.995
    ? 'over 99 %'
    : probability < 0.005
      ? 'under 1 %'
      : `${(100 * probability).toFixed(1)} %`;

function outcomeOf(result: Omit<Verdict, 'statement'>): string {
  const {
    withheld,
    verdict,
    retained,
    retainedInterval: interval,
    probability,
    threshold,
    confidence,
    criteria,
  } = result;
  const retains =
    retained !== null &&
    interval !== null &&
    `the part retains ${percent(retained)} of its peak compression (95 % interval ${Math.round(100 * interval.low)}–${percent(interval.high)})`;
  if (withheld)
    return `INCONCLUSIVE: no verdict is given, because ${withheld}.${retains ? ` At face value ${retains}.` : ''}`;

  const needs =
    verdict === 'inconclusive' ? `; a verdict needs ${formatNumber(100 * confidence)} % either way` : '';
  const met =
    criteria.length > 1
      ? `it meets all ${criteria.length} criteria`
      : threshold === null
        ? `it has ${criteria[0].requirement}`
        : `this is above the threshold of ${formatNumber(100 * threshold)} %`;
  const each =
    criteria.length > 1
      ? ` Each on its own: ${criteria.map(({ requirement, probability: own }) => `${requirement}, ${chanceOf(own)}`).join('; ')}.`
      : '';
  return `${verdict.toUpperCase()}: ${retains ? `${retains}. The` : 'the'} probability that ${met} is ${chanceOf(probability)}${needs}.${each}`;
}

export function statementOf(result: Omit<Verdict, 'statement'>): string {
  const skipped = result.notChecked.map(({ check }) => check);
  const accepted = new Set(result.accepted.map(({ doubt }) => doubt));
  return [
    outcomeOf(result),
    result.survey && `Survey: ${result.survey}.`,
    accepted.size > 0 && `Accepted by the user: ${[...accepted].join(', ')}.`,
    skipped.length > 0 && `Not checked: ${skipped.join('; ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
