// Whatever its name, a setting that moves the first sample changes the velocity only if it differs between traces.
import type { Warn } from '@raystress/core';
import { formatList, formatNumber } from '@raystress/core/internal';
import { distinct, extent, groupBy } from '@raystress/numerics';
import type { Recording, UnusedSetting } from './recording.js';
import { timeScales } from './time-stamps.js';

type Use = UnusedSetting & { readonly recording: Recording };

/** µs. Sound crosses tens of metres in this time, so what differs by more is a clock. */
const longestDelay = 1e4;
/** Seconds since an epoch. */
const leastEpoch = 1e9;
const mostWarnings = 3;

function spreadOf(values: readonly number[]): number {
  const [least, most] = extent(values);
  return most - least;
}

/** Whether the starts already move as the setting does, in some unit of time or in samples. */
function isInStarts(uses: readonly Use[]): boolean {
  const [{ scale, recording }] = uses;
  const slack = Math.min(recording.interval, spreadOf(uses.map((use) => use.recording.start)) / 4);
  return (scale ? [scale] : [...timeScales, recording.interval]).some((factor) =>
    [factor, -factor].some(
      (signed) => spreadOf(uses.map((use) => use.recording.start - signed * use.value)) < slack,
    ),
  );
}

function couldMoveStarts(uses: readonly Use[]): boolean {
  const [{ scale = 0, isOfTime }] = uses;
  const values = uses.map(({ value }) => value);
  const spread = spreadOf(values);
  const isCount = values.every((value, i) => Number.isInteger(value) && value === values[0] + i);
  const isClock = spread * scale > longestDelay || values[0] > leastEpoch;
  return spread > 1e-9 * Math.abs(values[0]) && (isOfTime || !isCount) && !isClock && !isInStarts(uses);
}

export function warnOfDifferingSettings(recordings: readonly Recording[], warn: Warn): void {
  const uses = recordings
    .flatMap((recording) =>
      [...(recording.unused ?? [])].map(([name, setting]) => ({ ...setting, name, recording })),
    )
    .filter(({ value }) => Number.isFinite(value));
  const differing = [...groupBy(uses, ({ name }) => name).values()]
    .filter(couldMoveStarts)
    .sort(([a], [b]) => Number(b.isOfTime) - Number(a.isOfTime));
  for (const group of differing.slice(0, mostWarnings)) {
    const name = JSON.stringify(group[0].name);
    const values = distinct(group.map(({ value }) => value)).map((value) => formatNumber(value, 6));
    warn(
      `${name} differs from trace to trace (${formatList(values, 3)}) and was not used; if the first sample's time moves with it, the velocities are wrong; if it is that time, give variables: { start: ${name} }`,
    );
  }
}
