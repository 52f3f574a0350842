// Warnings about a calibration's result, as against its residuals.
import type { Calibration, Material } from '@raystress/core';
import { formatList, formatNumber } from '@raystress/core/internal';
import { extent, rootMeanSquare } from '@raystress/numerics';
import type { EitherPoint } from './coupon.js';
import type { ConstantsFit, FittedWave } from './fit-constants.js';
import { surprising } from './implausible.js';
import type { Response } from './response.js';
import { ofWave } from './wave-part.js';

/** A response that is known less well than this share of itself gets a warning. */
const vagueResponse = 0.25;
/** Stress-free velocities that differ by more than this many m/s matter beside a stress signal. */
const unevenLevel = { rayleigh: 1, skimming: 10 };

/** Reasons to think the constants further off than their covariance says. */
export function fitDoubts(
  { jumps = [] }: Material,
  bulk: Calibration['bulk'],
  { conflict }: ConstantsFit,
): string[] {
  return [
    conflict > 1 &&
      "no one set of constants gives both waves' slopes; check that both paths stretch or neither does, each wave's distances and delay, and the texture",
    ...bulk.map(
      ({ label, value, sd, predicted }) =>
        Math.abs(value - predicted) > surprising * sd &&
        `the fit misses the ${label}: it gives ${formatNumber(predicted, 4)} for ${value} ± ${sd}`,
    ),
    jumps.length > 0 &&
      'the stress is taken to be the same in every layer, though a loaded coupon gives its layers the same strain; calibrate each metal on its own',
  ].filter((warning) => warning !== false);
}

/** What is worth knowing of one wave's result. `offsets` are the load lines' levels above the material's, m/s. */
export function fitRemarks(
  { part, misfit }: FittedWave,
  { equibiaxial, deviatoric }: Response,
  points: readonly EitherPoint[],
  offsets: readonly number[],
): string[] {
  const vague = Object.entries({ mean: equibiaxial, deviatoric })
    .filter(([, { value, sd }]) => sd > vagueResponse * Math.abs(value))
    .map(
      ([name, { value, sd }]) =>
        `the ${name} stress (${formatNumber(value, 2)} ± ${formatNumber(sd, 2)} × 10⁻⁶/MPa)`,
    );
  const [low, high] = extent(part.members.map((i) => offsets[i]));
  const pointNoise = misfit.scale * rootMeanSquare(part.members.map((i) => points[i].sd ?? 1));
  const lineNoise = pointNoise / Math.sqrt(part.members.length / part.lineCount);
  return [
    vague.length > 0 &&
      `the response to ${formatList(vague)} stays uncertain; measure both along and across the load, over a wider range of loads`,
    high - low >
      Math.max(unevenLevel[part.isSkimming ? 'skimming' : 'rayleigh'], 2 * surprising * lineNoise) &&
      `the coupon's stress-free velocity departs from the material's by ${formatNumber(low, 2)} to ${formatNumber(high, 2)} m/s with ` +
        'direction and frequency. That does not affect the slopes, but in a part it would be read as stress',
  ].flatMap((warning) => (warning === false ? [] : ofWave(part, warning)));
}
