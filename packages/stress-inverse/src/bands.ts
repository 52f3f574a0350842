// From the mean and covariance of s11, s22 and s12 at one depth to a band on every reported quantity.
import { bandFactor, toPrincipal, type Band, type EstimateRow, type Stress } from '@raystress/core';
import { dot, seededRandom } from '@raystress/numerics';
import { covarianceRoot } from '@raystress/numerics/internal';
import { workspace } from './kernels.js';

const drawCount = 400;
let deviates: Float64Array | undefined;

/** Fixed standard normal triples, in opposite pairs and whitened, so that their first two moments are exact. */
function standardDeviates(): Float64Array {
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
  const triples = columns[0].flatMap((_, i) => columns.map((column) => column[i]));
  return new Float64Array([...triples, ...triples.map((value) => -value)]);
}

function linearBand(value: number, variance: number): Band {
  const sd = Math.sqrt(Math.max(0, variance));
  return { value, sd, low: value - bandFactor * sd, high: value + bandFactor * sd };
}

/** The principal form is biased where Td is small beside its error, so a band is stretched to hold its own value. */
function principalBands(stress: Stress, covariance: ArrayLike<number>): Band[] {
  const { sigma1, sigma2, zeta } = toPrincipal(stress);
  const space = workspace();
  const spreads = space.scoped(() => {
    const out = space.kernels.reserve(12);
    space.kernels.principalSpread(
      space.write([stress.s11, stress.s22, stress.s12]),
      space.write(covarianceRoot(covariance, 3)),
      zeta,
      space.write((deviates ??= standardDeviates())),
      drawCount,
      Math.round(0.025 * drawCount),
      out,
    );
    return space.read(out, 12);
  });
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
