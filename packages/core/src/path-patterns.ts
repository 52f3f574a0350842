// Errors that are smooth in frequency, as patterns of velocity with standard normal amplitudes.
import { distinct } from '@raystress/numerics';
import { independentPatterns, tabulate } from '@raystress/numerics/internal';
import type { SurveyPoint } from './ports/dispersion.js';

/** The ratio of frequencies over which such an error changes, where nothing else is known. */
export const defaultSpan = 2;
/** Every direction repeats the patterns of a path, so an inversion gets few: they leave out 1 % of the variance at most. */
export const negligibleOnPath = 0.1;

/**
 * Of an error with this sd, whose correlation is exp(−(ln(f/f′)/ln span)²/2). What they leave out is under the share
 * `negligible` of the sd.
 */
export function smoothPatterns(
  points: readonly SurveyPoint[],
  sd: number,
  span: number,
  negligible = 0.002,
): Float64Array[] {
  const frequencies = distinct(points.map(({ frequency }) => frequency));
  const slots = new Map(frequencies.map((frequency, i) => [frequency, i]));
  const positions = frequencies.map((frequency) => Math.log(frequency) / Math.log(span));
  return independentPatterns(
    frequencies.length,
    (i, j) => sd * sd * Math.exp(-((positions[i] - positions[j]) ** 2) / 2),
    (negligible * sd) ** 2,
  ).map((pattern) => tabulate(points, ({ frequency }) => pattern[slots.get(frequency) ?? 0]));
}

/** The same error, new in each direction: for each direction, its patterns. */
export function pathPatterns(
  points: readonly SurveyPoint[],
  smooth: readonly Float64Array[],
): Float64Array[][] {
  return distinct(points.map(({ direction }) => direction)).map((own) =>
    smooth.map((pattern) => pattern.map((value, i) => (points[i].direction === own ? value : 0))),
  );
}
