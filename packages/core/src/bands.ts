// From the mean and covariance of s11, s22 and s12 at one depth to a band on every reported quantity.
import { eigenvalueSpread } from '@raystress/numerics/internal';
import { bandFactor, type Band, type EstimateRow } from './ports/estimate.js';
import { toPrincipal, type Stress } from './stress.js';

function linearBand(value: number, variance: number): Band {
  const sd = Math.sqrt(Math.max(0, variance));
  return { value, sd, low: value - bandFactor * sd, high: value + bandFactor * sd };
}

/** The principal form is biased where Td is small beside its error, so a band is stretched to hold its own value. */
function principalBands(stress: Stress, covariance: ArrayLike<number>): Band[] {
  const { sigma1, sigma2, zeta } = toPrincipal(stress);
  const spreads = eigenvalueSpread([stress.s11, stress.s22, stress.s12], covariance, zeta);
  return [sigma1, sigma2, (sigma2 - sigma1) / 2, zeta].map((value, q) => ({
    value,
    sd: spreads[3 * q],
    low: Math.min(spreads[3 * q + 1], value),
    high: Math.max(spreads[3 * q + 2], value),
  }));
}

/** `covariance` is 3 × 3 by rows, in the order s11, s22, s12. */
export function estimateRow(depth: number, stress: Stress, covariance: ArrayLike<number>): EstimateRow {
  const [sigma1, sigma2, deviatoric, zeta] = principalBands(stress, covariance);
  return {
    depth,
    s11: linearBand(stress.s11, covariance[0]),
    s22: linearBand(stress.s22, covariance[4]),
    s12: linearBand(stress.s12, covariance[8]),
    mean: linearBand((stress.s11 + stress.s22) / 2, (covariance[0] + 2 * covariance[1] + covariance[4]) / 4),
    deviatoric,
    sigma1,
    sigma2,
    zeta,
  };
}

export function standardDeviations(covariance: ArrayLike<number>): Stress {
  const [s11, s22, s12] = [0, 4, 8].map((i) => Math.sqrt(Math.max(0, covariance[i])));
  return { s11, s22, s12 };
}
