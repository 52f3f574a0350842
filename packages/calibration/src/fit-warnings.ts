// Warnings about a calibration's result, as against its residuals.
import type { Calibration, Material, Uncertain } from '@raystress/core';
import { formatList, formatNumber } from '@raystress/core/internal';
import { extent } from '@raystress/numerics';
import { surprising } from './implausible.js';
import type { Warnings } from './misfit.js';

/** A response that is known less well than this share of itself gets a warning. */
const vagueResponse = 0.25;
/** Stress-free velocities that differ by more than this many m/s matter beside a stress signal. */
const unevenLevel = 1;

interface FitDetails {
  /** The response along the load less that across it. */
  readonly deviatoric: Uncertain;
  /** The load lines' levels above the material's, and the noise of one, in m/s. */
  readonly offsets: readonly number[];
  readonly lineNoise: number;
}

export function fitWarnings(
  { jumps = [] }: Material,
  { bulk, response }: Pick<Calibration, 'bulk' | 'response'>,
  { deviatoric, offsets, lineNoise }: FitDetails,
): Warnings {
  const vague = Object.entries({ mean: response.equibiaxial, deviatoric })
    .filter(([, { value, sd }]) => sd > vagueResponse * Math.abs(value))
    .map(
      ([part, { value, sd }]) =>
        `the ${part} stress (${formatNumber(value, 2)} ± ${formatNumber(sd, 2)} × 10⁻⁶/MPa)`,
    );
  const [low, high] = extent(offsets);
  return {
    doubts: [
      ...bulk.map(
        ({ label, value, sd, predicted }) =>
          Math.abs(value - predicted) > surprising * sd &&
          `the fit misses the ${label}: it gives ${formatNumber(predicted, 4)} for ${value} ± ${sd}`,
      ),
      jumps.length > 0 &&
        'the stress is taken to be the same in every layer, though a loaded coupon gives its layers the same strain; calibrate each metal on its own',
    ].filter((warning) => warning !== false),
    remarks: [
      vague.length > 0 &&
        `the response to ${formatList(vague)} stays uncertain; measure both along and across the load, over a wider range of loads`,
      high - low > Math.max(unevenLevel, 2 * surprising * lineNoise) &&
        `the coupon's stress-free velocity departs from the material's by ${formatNumber(low, 2)} to ${formatNumber(high, 2)} m/s with ` +
          'direction and frequency. That does not affect the slopes, but in a part it would be read as stress',
    ].filter((warning) => warning !== false),
  };
}
