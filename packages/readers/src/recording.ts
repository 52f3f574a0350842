// What the readers of traces share, whatever the file.
import type { Trace } from '@raystress/core';
import { formatList, limits } from '@raystress/core/internal';
import type { Timing } from './time-stamps.js';

/** A number that a file gives for a trace, and that was not used. */
export interface UnusedSetting {
  readonly value: number;
  /** The factor to µs, if it has a unit of time. */
  readonly scale?: number;
  /** Whether its name or its unit speaks of time. */
  readonly isOfTime: boolean;
}

export interface Recording extends Timing {
  /** By a clock, in picoseconds. */
  readonly stamp?: bigint;
  readonly unused?: ReadonlyMap<string, UnusedSetting>;
  readonly name: string;
  /** The position that its header states, mm. */
  readonly headed?: number;
  readonly length: number;
  readonly read: () => Float64Array;
}

export type TracesIn = 'rows' | 'columns';
/** Headers or names, and numbers from 1. */
export type Channels = readonly (string | number)[];

export interface TraceChoice {
  readonly variable?: string;
  readonly tracesIn?: TracesIn;
  readonly channels?: Channels;
  /** How many traces the file should hold, where the positions tell. */
  readonly wanted?: number;
}

export const fewestSamples = 16;
export const whichAxis =
  'the traces could be its rows or its columns. Say which with "tracesIn: rows" or "tracesIn: columns".';

export function onlyRises(samples: ArrayLike<number>): boolean {
  for (let i = 1; i < samples.length; i++) if (!(samples[i] > samples[i - 1])) return false;
  return samples.length > 0;
}

/** A name may leave out the struct or group that the trace is in. */
export function pickChannels<T>(
  all: readonly T[],
  channels: Channels | undefined,
  nameOf: (trace: T) => string,
  fail: (message: string) => never,
): readonly T[] {
  let names: string[] | undefined;
  return (
    channels?.map((channel) => {
      if (typeof channel === 'number' && channel <= all.length) return all[channel - 1];
      names ??= all.map((trace) => nameOf(trace).toLowerCase());
      const wanted = String(channel).toLowerCase();
      const exact = names.indexOf(wanted);
      const inside = exact < 0 ? all.filter((_, i) => names?.[i].endsWith(`.${wanted}`)) : [all[exact]];
      if (typeof channel === 'string' && inside.length === 1) return inside[0];
      return fail(
        `there is no channel ${channel}. The ${all.length} traces are: ${formatList(all.map(nameOf), 24)}.`,
      );
    }) ?? all
  );
}

/**
 * As doubles, a scan of 16-bit samples would take four times its size. So a large one stays as it was stored,
 * and only the traces that were last asked for are kept as doubles.
 */
export function toTraces(recordings: readonly Recording[], positions: readonly number[]): Trace[] {
  const isSmall = recordings.reduce((total, { length }) => total + length, 0) <= limits.tableCells;
  const recent = new Map<number, Float64Array>();
  const samplesOf = (i: number) => {
    const samples = recent.get(i) ?? recordings[i].read();
    recent.delete(i);
    for (const oldest of [...recent.keys()].slice(0, -3)) recent.delete(oldest);
    recent.set(i, samples);
    return samples;
  };
  return recordings.map(({ start, interval, length, read }, i) =>
    isSmall
      ? { position: positions[i], start, interval, samples: read() }
      : {
          position: positions[i],
          start,
          interval,
          length,
          get samples() {
            return samplesOf(i);
          },
        },
  );
}
