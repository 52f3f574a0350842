// A TDMS waveform's sample i is at wf_start_time + wf_start_offset + i·wf_increment, and each segment may set them anew.
import type { InputFile } from '@raystress/core';
import { limits } from '@raystress/core/internal';
import { LimitError, type StatedTime } from '../../container.js';
import type { Property } from './metadata.js';
import type { TdmsObject } from './segments.js';

/** How many pieces a channel has, if they are of one length and few enough to be traces. */
export function piecesOf({ runs }: TdmsObject): number | undefined {
  const pieces = runs.reduce((total, { chunks }) => total + chunks, 0);
  return runs.every(({ count }) => count === runs[0].count) && pieces <= limits.tableRows
    ? pieces
    : undefined;
}

/** Whether a property was set anew between two pieces. Otherwise its last value holds for all. */
export function changesBetween({ changes, runs }: TdmsObject, name: string): boolean {
  const history = changes.get(name) ?? [];
  return history.length > 1 && history.some(({ run }) => run > 0 && run < runs.length);
}

/** A property's value as each run was written. */
function byRun({ changes, runs }: TdmsObject, name: string): Property[] {
  const history = changes.get(name) ?? [];
  let at = 0;
  return runs.map((_, run) => {
    while (at + 1 < history.length && history[at + 1].run <= run) at++;
    return history[at].value;
  });
}

/** One value for each piece; or one for all, which for pieces of different lengths is the first's. */
export function byPiece(object: TdmsObject, name: string): (Property | undefined)[] {
  if (!changesBetween(object, name)) return [object.properties.get(name)];
  if (!piecesOf(object)) return [object.changes.get(name)?.[0].value];
  return byRun(object, name).flatMap((value, run) => Array<Property>(object.runs[run].chunks).fill(value));
}

/** Whether each new offset is where the samples before it end. */
function runsOn(object: TdmsObject, increment: number): boolean {
  const offsets = byRun(object, 'wf_start_offset').map(Number);
  let before = 0;
  return object.runs.every(({ count, chunks }, run) => {
    const fits =
      offsets[run] === offsets[run - 1] ||
      Math.abs(offsets[run] - offsets[0] - before * increment) < 0.01 * increment;
    before += count * chunks;
    return fits;
  });
}

/** Throws for a channel whose pieces cannot be timed. */
export function requireOneTimeBase(object: TdmsObject, name: string): void {
  if (changesBetween(object, 'wf_increment'))
    throw new LimitError(
      `wf_increment changes between the pieces of ${name}. Save each record as a channel of its own`,
    );
  if (
    changesBetween(object, 'wf_start_offset') &&
    object.changes.get('wf_start_offset')?.at(-1)?.run === object.runs.length
  )
    throw new LimitError(
      `wf_start_offset changes between the pieces of ${name} and after the last, so it could belong to the piece before or after. Save each record as a channel of its own`,
    );
}

export function timingOf(object: TdmsObject, file: InputFile): StatedTime | undefined {
  const { properties } = object;
  const increment = Number(properties.get('wf_increment'));
  const scale = file.scaleOf(String(properties.get('wf_xunit_string') || 's'), 'time');
  if (!scale) return undefined;
  // LabVIEW writes an increment of 1, and a stamp of 0, for a waveform that was given none.
  const hasInterval = increment > 0 && !(increment === 1 && scale === file.scaleOf('s', 'time'));
  const starts = byPiece(object, 'wf_start_offset').map((offset) => scale * Number(offset ?? 0));
  const startsAnew = changesBetween(object, 'wf_start_offset') && !runsOn(object, increment);
  if (!hasInterval && !startsAnew && starts.every((start) => start === 0)) return undefined;
  const stamps = byPiece(object, 'wf_start_time');
  return {
    starts,
    interval: hasInterval ? scale * increment : undefined,
    stamps: stamps.every((stamp): stamp is bigint => typeof stamp === 'bigint' && stamp !== 0n)
      ? stamps
      : undefined,
    startsAnew,
  };
}
