// When a part should be inspected next. Two inspections should fall before the earliest exposure at which it may be worn.
import type { Inspection, LogEntry, Trend, Verdict } from '@raystress/core';
import { dateOfDay, dayNumber } from '@raystress/core/internal';

export interface DueRule {
  /** The exposure of a new part's first inspection. */
  readonly firstInterval?: number;
  /** The longest step of exposure between two inspections. */
  readonly longestInterval?: number;
}

type Due = Pick<Inspection, 'due' | 'dueDate' | 'action'>;

/** No date is given further off than this, in days. */
const century = 36_525;

/** Down to three digits, so that rounding never makes it later. */
function roundedDown(exposure: number): number {
  const step = 10 ** (Math.floor(Math.log10(exposure)) - 2);
  return Number((Math.floor(exposure / step + 1e-9) * step).toPrecision(3));
}

/** At the part's mean rate of use so far. */
function dateAt(exposure: number, history: readonly LogEntry[]): string | null {
  const [first, last] = [history.at(0), history.at(-1)];
  if (!first || !last) return null;
  const days = ((exposure - last.exposure) * (dayNumber(last.date) - dayNumber(first.date))) / last.exposure;
  return days > 0 && days < century ? dateOfDay(dayNumber(last.date) + Math.floor(days)) : null;
}

export function nextDue(
  {
    verdict,
    trend,
    history,
    exposure,
    unit,
    date,
  }: { verdict?: Verdict; trend?: Trend } & Pick<Inspection, 'history' | 'exposure' | 'unit' | 'date'>,
  { firstInterval, longestInterval = Infinity }: DueRule,
): Due {
  if (!verdict) {
    const first = firstInterval === undefined ? '' : ` Inspect it first at ${firstInterval} ${unit}.`;
    return {
      due: firstInterval ?? null,
      dueDate: null,
      action: `It has only been surveyed as made, so there is no verdict yet.${first}`,
    };
  }
  const now = (action: string) => ({ due: exposure ?? null, dueDate: date ?? null, action });
  if (verdict.verdict === 'fail') return now('Take it out of service: it does not meet the criteria.');
  if (verdict.verdict !== 'pass')
    return now('Inspect it again now: it has not been shown to meet the criteria.');
  if (!exposure)
    return {
      due: null,
      dueDate: null,
      action: 'It meets the criteria. No exposure above 0 is given, so no next inspection is set.',
    };
  const earliest = trend?.crossingInterval[0] ?? Infinity;

  const steps: [number, string][] = [
    [(earliest - exposure) / 2, 'half way to the earliest exposure at which it may reach the threshold'],
    [
      exposure,
      trend && !trend.withheld
        ? 'twice its exposure, beyond which its history says too little'
        : 'twice its exposure, since there is no forecast',
    ],
    [longestInterval, 'the longest interval allowed'],
  ];
  const [[step, reason]] = steps.sort((a, b) => a[0] - b[0]);
  const due = roundedDown(exposure + step);
  if (!(due > exposure))
    return now('Inspect it again now: it passes, but its history allows that it is at the threshold.');
  return { due, dueDate: dateAt(due, history), action: `Inspect it next by ${due} ${unit}: ${reason}.` };
}
