// A wave reaches about one wavelength deep, so what is assumed about depth follows the survey's wavelengths.
import { extent } from '@raystress/numerics';
import type { SurveyPoint, SkimmingPath } from './ports/dispersion.js';
import type { EffectSurvey } from './ports/effect.js';

/** The shortest and longest, in mm, at a velocity in m/s. */
export function wavelengthRange(points: readonly SurveyPoint[], velocity: number): [number, number] {
  return extent(points.map(({ frequency }) => velocity / (1000 * frequency)));
}

/** The depth (mm) that a skimming path senses, at a velocity in m/s: √(λx)/2, with x its middle. */
export const skimmingReach = ({ frequency, from, to }: SkimmingPath, velocity: number): number =>
  Math.sqrt((velocity / (1000 * frequency)) * ((from + to) / 2)) / 2;

/** The least and greatest depth that a survey senses, mm. */
export function reachRange({ points, velocity, skimming }: EffectSurvey): [number, number] {
  const skimmed = skimming?.paths.map((path) => skimmingReach(path, skimming.velocity));
  return extent([...(points.length > 0 ? wavelengthRange(points, velocity) : []), ...(skimmed ?? [])]);
}

/** The nearest of 1, 2 and 5, or of other `steps`, times a power of ten. */
export function roundNumber(value: number, steps: readonly number[] = [1, 2, 5]): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  const miss = (step: number) => Math.abs(Math.log((step * decade) / value));
  return Number(([...steps, 10].reduce((a, b) => (miss(b) < miss(a) ? b : a)) * decade).toPrecision(3));
}

/** The thinnest and thickest layer (mm) that a survey can speak of: from about its shortest wavelength to four of its longest. */
export function layerRange([shortest, longest]: readonly number[]): number[] {
  const thinnest = Math.max(longest / 250, Math.min(1.2 * shortest, longest / 14));
  return [thinnest, 4 * longest].map((depth) => roundNumber(depth, [1, 1.5, 2, 3, 5, 7]));
}
