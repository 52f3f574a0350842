// Whether the fitted constants can be believed, and which slip would explain them if not.
import type { Calibration, Uncertain } from '@raystress/core';
import { formatList, formatNumber } from '@raystress/core/internal';
import type { TriedSlip } from './slips.js';

/** A value this many standard deviations from what was expected gets a warning. */
export const surprising = 3.5;
/** Odds for a slip that are a doubt by themselves. A sound test of two slopes reaches them 1.5 % of the time at worst. */
const suspectOdds = Math.log(25);

/** A material's constants, and its Δv/v in 10⁻⁶/MPa under a stress along the wave, and that less the one across it. */
export interface Outcome {
  readonly constants: Readonly<Record<string, number>>;
  readonly along: Uncertain;
  readonly deviatoric: Uncertain;
}

export interface Expectation {
  readonly guess: Readonly<Record<'along' | 'deviatoric', number>>;
  readonly prior: Calibration['prior'];
  /** The strain along a load, in 10⁻⁶/MPa. */
  readonly compliance: number;
}

function oddities({ constants, along, deviatoric }: Outcome, { guess, prior, compliance }: Expectation) {
  const far = Object.entries(prior)
    .filter(([name, { value, sd }]) => Math.abs(constants[name] - value) > surprising * sd)
    .map(([name, { value }]) => `${name} from ${formatNumber(value)} to ${formatNumber(constants[name])}`);
  return [
    // The response is a small difference of the constants, so a prior of ordinary width allows either sign.
    -Math.sign(guess.deviatoric) * deviatoric.value > 2 * deviatoric.sd &&
      "the response along the load, less that across it, has the opposite sign to the first guess's",
    // A metal takes longer to cross when it is stretched. Reversed loads on a path that stretches make it take less.
    along.value - 2 * along.sd > compliance &&
      guess.along < compliance &&
      'tension speeds the wave more than it stretches the coupon, which is unlike a metal',
    far.length > 0 && `the fit moved ${formatList(far)}, far beyond the prior`,
  ].filter((oddity) => oddity !== false);
}

/** One sentence for all that is odd about the fitted constants, with the slips that would each put it right. */
export function implausibility(
  fitted: Outcome,
  expected: Expectation,
  slips: readonly (TriedSlip & { readonly outcome: Outcome })[],
): string | undefined {
  const odd = oddities(fitted, expected);
  const cures = slips.filter(({ outcome }) => oddities(outcome, expected).length === 0);
  const [best, ...others] = cures
    .filter(({ logOdds }) => logOdds > Math.max(cures[0].logOdds, 0) - suspectOdds)
    .map(({ slip }) => slip);
  const orElse =
    others.length > 0
      ? `; or if ${others.join('; or if ')}. The fit cannot tell which: look in the laboratory's record`
      : '';
  if (odd.length === 0)
    return cures[0]?.logOdds > suspectOdds
      ? `the test agrees far better with the first guess and with itself if ${best}${orElse}`
      : undefined;
  return best
    ? `${odd.join('; ')}. The test is plausible if ${best}${orElse}`
    : `${odd.join('; ')}. No one slip of sign, unit, path or direction explains that. Check the area and the distance; ` +
        'if they are right, start from a closer guess, or widen constantsSd or moduliSd';
}
