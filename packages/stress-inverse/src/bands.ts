// From the mean and covariance of s11, s22 and s12 at one depth to a band on every reported quantity.
import { bandFactor, toPrincipal, type Band, type EstimateRow, type Stress } from '@raystress/core';
import { dot, seededRandom, standardDeviation } from '@raystress/numerics';
import { covarianceRoot } from '@raystress/numerics/internal';

const drawCount = 400;
let deviates: Float64Array[] | undefined;

/** Fixed standard normal triples, in opposite pairs and whitened, so that their first two moments are exact. */
function standardDeviates(): Float64Array[] {
  const random = seededRandom(1, 'bands');
  const columns = [0, 1, 2].map(() => Array.from({ length: drawCount / 2 }, () => random.normal()));
  columns.forEach((column, c) => {
    for (const earlier of columns.slice(0, c)) {
      const overlap = dot(column, earlier) / column.length;
      earlier.forEach((value, i) => (column[i] -= overlap * value));
    }
    const size = Math.sqrt(dot(column, column) / column.length);
    column.forEach((value, i) => (column[i] = value / size));
  });
  return columns.map((column) => new Float64Array([...column, ...column.map((value) => -value)]));
}

function linearBand(value: number, variance: number): Band {
  const sd = Math.sqrt(Math.max(0, variance));
  return { value, sd, low: value - bandFactor * sd, high: value + bandFactor * sd };
}

/** The value that 2.5 % of the draws lie beyond, on the side of `sign`. Sorting them all would take longer than the fit. */
function tailValue(draws: Float64Array, sign: 1 | -1): number {
  const beyond = Math.round(0.025 * draws.length);
  const extremes = new Array<number>(beyond + 1).fill(-Infinity);
  for (let i = 0; i < draws.length; i++) {
    const value = sign * draws[i];
    if (value <= extremes[beyond]) continue;
    let at = beyond;
    for (; at > 0 && extremes[at - 1] < value; at--) extremes[at] = extremes[at - 1];
    extremes[at] = value;
  }
  return (sign * (extremes[beyond - 1] + extremes[beyond])) / 2;
}

/** The principal form is biased where Td is small beside its error, so a band is stretched to hold its own value. */
function sampledBand(value: number, draws: Float64Array): Band {
  const [low, high] = [tailValue(draws, -1), tailValue(draws, 1)];
  return { value, sd: standardDeviation(draws), low: Math.min(low, value), high: Math.max(high, value) };
}

const drawn = {
  sigma1: new Float64Array(drawCount),
  sigma2: new Float64Array(drawCount),
  deviatoric: new Float64Array(drawCount),
  zeta: new Float64Array(drawCount),
};

/** Fills `drawn`. `root` is the 3 × 3 root of the stress's covariance. ζ is an axis, so it is taken within 90° of `nearZeta`. */
function drawPrincipals(
  stress: Stress,
  root: Float64Array,
  nearZeta: number,
  [x, y, z]: readonly Float64Array[],
): void {
  for (let i = 0; i < drawCount; i++) {
    const { sigma1, sigma2, zeta } = toPrincipal({
      s11: stress.s11 + root[0] * x[i],
      s22: stress.s22 + root[3] * x[i] + root[4] * y[i],
      s12: stress.s12 + root[6] * x[i] + root[7] * y[i] + root[8] * z[i],
    });
    drawn.sigma1[i] = sigma1;
    drawn.sigma2[i] = sigma2;
    drawn.deviatoric[i] = (sigma2 - sigma1) / 2;
    drawn.zeta[i] = zeta - 180 * Math.round((zeta - nearZeta) / 180);
  }
}

/** `covariance` is 3 × 3 by rows, in the order s11, s22, s12. */
export function estimateRow(depth: number, stress: Stress, covariance: ArrayLike<number>): EstimateRow {
  const centre = toPrincipal(stress);
  drawPrincipals(stress, covarianceRoot(covariance, 3), centre.zeta, (deviates ??= standardDeviates()));
  const { sigma1, sigma2, deviatoric, zeta } = drawn;
  return {
    depth,
    s11: linearBand(stress.s11, covariance[0]),
    s22: linearBand(stress.s22, covariance[4]),
    s12: linearBand(stress.s12, covariance[8]),
    mean: linearBand((stress.s11 + stress.s22) / 2, (covariance[0] + 2 * covariance[1] + covariance[4]) / 4),
    deviatoric: sampledBand((centre.sigma2 - centre.sigma1) / 2, deviatoric),
    sigma1: sampledBand(centre.sigma1, sigma1),
    sigma2: sampledBand(centre.sigma2, sigma2),
    zeta: sampledBand(centre.zeta, zeta),
  };
}

export function standardDeviations(covariance: ArrayLike<number>): Stress {
  const [s11, s22, s12] = [0, 4, 8].map((i) => Math.sqrt(Math.max(0, covariance[i])));
  return { s11, s22, s12 };
}
