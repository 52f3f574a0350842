// A survey's points, sorted by axis (a direction and its reverse) and frequency.
import { axisOf, InputError, type SurveyPoint } from '@raystress/core';
import { tabulate } from '@raystress/numerics/internal';
import { describePoint } from '../wave-frame.js';

export interface Axis {
  /** In [0°, 180°), and as it was first given. */
  readonly angle: number;
  readonly direction: number;
  /** For each frequency, the first point that has it. */
  readonly points: Int32Array;
}

/** Axes with the same frequencies, which are distinct and ascending. */
export interface Fan {
  readonly frequencies: Float64Array;
  readonly logFrequencies: Float64Array;
  readonly axes: Axis[];
}

export interface SortedSurvey {
  readonly fans: readonly Fan[];
  /** For each point, the first with its axis and frequency. */
  readonly firsts: Int32Array;
}

export function requirePoint(direction: number, frequency: number): void {
  if (!(frequency > 0 && Number.isFinite(frequency + direction)))
    throw new InputError(
      `${describePoint(direction, frequency)}: both must be finite, and the frequency positive`,
    );
}

function hasFrequencies({ frequencies }: Fan, all: Float64Array, points: Int32Array): boolean {
  if (frequencies.length !== points.length) return false;
  for (let i = 0; i < points.length; i++) if (frequencies[i] !== all[points[i]]) return false;
  return true;
}

function indicesByAxis(points: readonly SurveyPoint[], frequencies: Float64Array): Map<number, number[]> {
  const byAxis = new Map<number, number[]>();
  let previous = NaN;
  let indices: number[] = [];
  for (let i = 0; i < points.length; i++) {
    const { direction, frequency } = points[i];
    requirePoint(direction, frequency);
    if (direction !== previous) {
      previous = direction;
      indices = byAxis.get(axisOf(direction)) ?? [];
      byAxis.set(axisOf(direction), indices);
    }
    frequencies[i] = frequency;
    indices.push(i);
  }
  return byAxis;
}

/** Those of `indices` with distinct frequencies, ascending. Fills in their `firsts`. */
function distinctPoints(indices: number[], frequencies: Float64Array, firsts: Int32Array): Int32Array {
  let ascending = true;
  for (let i = 1; i < indices.length; i++)
    ascending &&= frequencies[indices[i - 1]] <= frequencies[indices[i]];
  if (!ascending) indices.sort((a, b) => frequencies[a] - frequencies[b]);
  const points = new Int32Array(indices.length);
  let count = 0;
  for (const index of indices) {
    if (count === 0 || frequencies[index] !== frequencies[points[count - 1]]) points[count++] = index;
    firsts[index] = points[count - 1];
  }
  return points.subarray(0, count);
}

function sort(survey: readonly SurveyPoint[], all: Float64Array): SortedSurvey {
  const firsts = new Int32Array(survey.length);
  const fans: Fan[] = [];
  for (const [angle, indices] of indicesByAxis(survey, all)) {
    const points = distinctPoints(indices, all, firsts);
    let fan = fans.at(-1);
    if (!fan || !hasFrequencies(fan, all, points)) {
      const frequencies = new Float64Array(points).map((point) => all[point]);
      fans.push((fan = { frequencies, logFrequencies: frequencies.map(Math.log), axes: [] }));
    }
    fan.axes.push({ angle, direction: survey[points[0]].direction, points });
  }
  return { fans, firsts };
}

function hasPoints(
  survey: readonly SurveyPoint[],
  directions: Float64Array,
  frequencies: Float64Array,
): boolean {
  if (survey.length !== directions.length) return false;
  for (let i = 0; i < survey.length; i++)
    if (survey[i].direction !== directions[i] || survey[i].frequency !== frequencies[i]) return false;
  return true;
}

let last: { directions: Float64Array; frequencies: Float64Array; sorted: SortedSurvey } | undefined;

/** A study or an inversion asks for the same points again and again, so the last are kept. */
export function sortSurvey(survey: readonly SurveyPoint[]): SortedSurvey {
  if (last && hasPoints(survey, last.directions, last.frequencies)) return last.sorted;
  const [directions, frequencies] = [
    tabulate(survey, ({ direction }) => direction),
    new Float64Array(survey.length),
  ];
  return (last = { directions, frequencies, sorted: sort(survey, frequencies) }).sorted;
}
