// The two distances of a skimming point. They follow from the scan and the stated ranges, never from the
// arrival, so that a survey and its reference have the same paths.
import { formatNumber } from '@raystress/core/internal';
import { mean } from '@raystress/numerics';

/** In wavelengths: where a path starts, the least that it may prove to be, its least length, and its farthest end. */
const wavelengths = { from: 8, atLeast: 7.6, shortest: 2, farthest: 150 };
/** The arrival fades as x^−3/2, so the velocity is surest where `to` is this many times `from`. */
const pathRatio = 3;
/** Traces up to this many times `to` help to fix the field there. */
const overshoot = 1.2;
/** v_R/v_S, to 2 % in metals. */
const rayleighToShear = 0.92;
/** Where v_L/v_S − 1 is under this, the shear head wave takes a longer distance to fall behind. */
const shearClearance = 0.8;

/** In mm/µs. */
export interface NominalSpeeds {
  readonly least: number;
  readonly greatest: number;
  readonly middle: number;
  readonly shear: number;
}

/** From the two waves' velocity ranges, in m/s. */
export const nominalSpeeds = (skimming: readonly number[], rayleigh: readonly number[]): NominalSpeeds => ({
  least: skimming[0] / 1000,
  greatest: skimming[1] / 1000,
  middle: mean(skimming) / 1000,
  shear: mean(rayleigh) / 1000 / rayleighToShear,
});

/** In mm. The traces from `from` to `reach` are used. */
export interface Path {
  readonly from: number;
  readonly to: number;
  readonly reach: number;
}

/** `positions` ascend, and hold both ends of the path. */
export function choosePath(
  positions: readonly number[],
  frequency: number,
  { least, greatest, middle, shear }: NominalSpeeds,
  farthest = Infinity,
): Path | { readonly reason: string } {
  const parting = Math.min(1, (middle / shear - 1) / shearClearance);
  const start = Math.max(wavelengths.from * middle, wavelengths.atLeast * greatest) / frequency / parting;
  const from = positions.find((position) => position >= start) ?? Infinity;
  const limit = Math.min(farthest, (wavelengths.farthest * least) / frequency);
  const shortest = (wavelengths.shortest * middle) / frequency;
  const ends = positions.filter((position) => position >= from + shortest && position <= limit);
  if (ends.length === 0)
    return {
      reason:
        `the scan has no path for it: it needs two traces that hold its first arrival, ${formatNumber(shortest, 2)} mm apart or more and ` +
        `between ${formatNumber(start)} and ${formatNumber(limit)} mm`,
    };
  const wanted = pathRatio * from;
  const to = ends.reduce((best, end) => (Math.abs(end - wanted) < Math.abs(best - wanted) ? end : best));
  return { from, to, reach: Math.min(limit, overshoot * to) };
}
