// Doubts about a calibration's result, as against its residuals.
import type { Calibration, Material, Uncertain } from '@raystress/core';
import { formatList, formatNumber } from '@raystress/core/internal';
import { extent } from '@raystress/numerics';

/** A value this many standard deviations from what was expected gets a warning. */
const surprising = 3.5;
/** A response that is known less well than this share of itself gets a warning. */
const vagueResponse = 0.25;
/** Stress-free velocities that differ by more than this many m/s matter beside a stress signal. */
const unevenLevel = 1;

interface FitDetails {
  /** The response along the load less that across it, and what the guess has for it. */
  readonly deviatoric: Uncertain;
  readonly guessed: number;
  /** The load lines' levels above the material's, and the noise of one, in m/s. */
  readonly offsets: readonly number[];
  readonly lineNoise: number;
}

export function fitWarnings(
  { constants, jumps = [] }: Material,
  { prior, bulk, response }: Pick<Calibration, 'prior' | 'bulk' | 'response'>,
  { deviatoric, guessed, offsets, lineNoise }: FitDetails,
): string[] {
  const far = Object.entries(prior)
    .filter(([name, { value, sd }]) => Math.abs(constants[name] - value) > surprising * sd)
    .map(([name, { value }]) => `${name} from ${formatNumber(value)} to ${formatNumber(constants[name])}`);
  const vague = Object.entries({ mean: response.equibiaxial, deviatoric })
    .filter(([, { value, sd }]) => sd > vagueResponse * Math.abs(value))
    .map(
      ([part, { value, sd }]) =>
        `the ${part} stress (${formatNumber(value, 2)} ± ${formatNumber(sd, 2)} × 10⁻⁶/MPa)`,
    );
  const [low, high] = extent(offsets);
  return [
    // The response is a small difference of the constants, so a prior of ordinary width allows either sign.
    -Math.sign(guessed) * deviatoric.value > 2 * deviatoric.sd &&
      "the response along the load, less that across it, has the opposite sign to the first guess's. Check that tension is " +
        'positive, and that the directions of the load and the waves are not swapped: θ = 90° is along axis 1',
    far.length > 0 &&
      `the fit moved ${formatList(far)}, far beyond the prior. Check the unit of the loads, the distance and the path; ` +
        'if they are right, widen constantsSd or moduliSd',
    vague.length > 0 &&
      `the response to ${formatList(vague)} stays uncertain; measure both along and across the load, over a wider range of loads`,
    high - low > Math.max(unevenLevel, 2 * surprising * lineNoise) &&
      `the coupon's stress-free velocity departs from the material's by ${formatNumber(low, 2)} to ${formatNumber(high, 2)} m/s with ` +
        'direction and frequency. That does not affect the slopes, but in a part it would be read as stress',
    ...bulk.map(
      ({ label, value, sd, predicted }) =>
        Math.abs(value - predicted) > surprising * sd &&
        `the fit misses the ${label}: it gives ${formatNumber(predicted, 4)} for ${value} ± ${sd}`,
    ),
    jumps.length > 0 &&
      'the stress is taken to be the same in every layer, though a loaded coupon gives its layers the same strain; calibrate each metal on its own',
  ].filter((warning) => warning !== false);
}
