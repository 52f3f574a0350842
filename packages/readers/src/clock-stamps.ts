// A clock's stamp on each record may tell when one shot's channels began, or only when separate shots were fired.
import type { Warn } from '@raystress/core';
import type { Recording } from './recording.js';

/** Stamps this many records' lengths apart are separate shots beyond doubt. */
const surelyApart = 10;
/** Picoseconds. A clock is so near a whole second once in 10,000 shots, so such a stamp counts from the trigger. */
const [second, longestDelay] = [10n ** 12n, 10n ** 8n];

/** Records that overlap in time are of one shot, so their stamps are added to their starts. */
export function withClockStamps(recordings: readonly Recording[], warn: Warn): readonly Recording[] {
  const stamps = recordings.flatMap(({ stamp }) => stamp ?? []);
  if (stamps.length < recordings.length) return recordings;
  const earliest = stamps.reduce((least, stamp) => (stamp < least ? stamp : least));
  const delays = stamps.map((stamp) => Number(stamp - earliest) / 1e6);
  const sorted = delays.toSorted((a, b) => a - b);
  const gaps = sorted.map((delay, i) => delay - (sorted[i - 1] ?? 0)).filter((gap) => gap > 0);
  const [{ start: firstStart, interval, length }] = recordings;
  // Some drivers write one delay both ways.
  const isInStarts = recordings.every(
    ({ start }, i) => Math.abs(start - firstStart - delays[i] + delays[0]) < 0.01 * interval,
  );
  if (isInStarts) return recordings;
  const lead = earliest % second < longestDelay ? Number(earliest % second) / 1e6 : 0;
  if (gaps.every((gap) => gap < (length - 1) * interval))
    return recordings.map((recording, i) => ({ ...recording, start: recording.start + lead + delays[i] }));
  if (gaps.some((gap) => gap < surelyApart * length * interval))
    warn(
      'the time stamps of the traces are too far apart for one shot, but some are close for separate ones; they were not used, so if the traces are of one shot, the velocities are wrong',
    );
  return recordings;
}
