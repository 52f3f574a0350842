import type { Json } from '@raystress/core';
import { exitCodeOf, formatNumber, messageOf } from '@raystress/core/internal';
import type { Timing } from '../time-stamps.js';

export interface Inspection {
  readonly format: string;
  /** Its columns or variables, and what else was found. */
  readonly contents: readonly string[];
  /** Without `file`. What only the user knows is a hint between < and >, which no stage accepts. */
  readonly stage?: { readonly use: string; readonly with: Readonly<Record<string, Json | undefined>> };
  /** What that stage would ask, and what else might read the file. */
  readonly notes: readonly string[];
}

export const hint = (text: string): string => `<${text}>`;

export const lineHints = (count: number | undefined) => ({
  positions: hint(
    count === 1 ? 'mm, one for each of "files"' : `${count ?? 'the'} distances from the source, mm`,
  ),
  direction: hint('degrees'),
});

export function describeTraces(count: number, length: number, timing: Timing | undefined): string {
  const traces = `${count} ${count === 1 ? 'trace' : 'traces'} of ${length} samples`;
  return timing
    ? `${traces}, at ${formatNumber(1 / timing.interval, 6)} MHz from ${Number(timing.start.toFixed(6))} µs`
    : traces;
}

/** Tries a reader. What it refuses becomes a note, and the result is then nothing. */
export async function attempt<T>(notes: string[], action: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    if (exitCodeOf(error) !== 2) throw error;
    notes.push(messageOf(error));
    return undefined;
  }
}
