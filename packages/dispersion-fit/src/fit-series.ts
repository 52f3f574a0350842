import {
  InputError,
  type Dispersion,
  type DispersionPoint,
  type DispersionSeries,
  type FittedPoint,
  type Warn,
} from '@raystress/core';
import { formatNumber, hasStatedSds, inverseWavenumber } from '@raystress/core/internal';
import { dot, extent, groupBy, mean, rootMeanSquare, sum } from '@raystress/numerics';
import { leastSquaresOperator, powerSeries } from '@raystress/numerics/internal';

/** Residuals under this many m/s are rounding. */
const negligibleResidual = 1e-6;

/** Row m holds the powers of ε in the Chebyshev polynomial Tm, mapped from [−1, 1] to [low, high]. */
function chebyshevInPowers(order: number, low: number, high: number): number[][] {
  const x = powerSeries.truncate([-(high + low) / (high - low), 2 / (high - low)], order);
  const rows = [powerSeries.constant(1, order), x];
  for (let m = 2; m <= order; m++)
    rows.push(powerSeries.combine([2, powerSeries.multiply(x, rows[m - 1])], [-1, rows[m - 2]]));
  return rows.slice(0, order + 1);
}

/** The fit is made in Chebyshev polynomials, since powers of ε are nearly dependent, and converted afterwards. */
function fitDirection(points: readonly DispersionPoint[], order: number) {
  const epsilons = points.map(({ velocity, frequency }) => inverseWavenumber(velocity, frequency));
  const [low, high] = extent(epsilons);
  const angles = epsilons.map((epsilon) =>
    Math.acos(Math.min(1, (2 * (epsilon - low)) / (high - low || 1) - 1)),
  );
  const design = angles.map((angle) => Array.from({ length: order + 1 }, (_, m) => Math.cos(m * angle)));
  const sds = points.map(({ sd = 1, redundancy = 1 }) => sd * Math.sqrt(redundancy));
  const operator = leastSquaresOperator(design, sds);
  const centre = mean(points.map(({ velocity }) => velocity));
  const amplitudes = operator.map((row) =>
    dot(
      row,
      points.map(({ velocity }) => velocity - centre),
    ),
  );
  amplitudes[0] += centre;
  const powers = chebyshevInPowers(order, low, high);
  const toPower = (values: readonly number[], m: number) =>
    sum(values.map((value, j) => value * powers[j][m]));
  // Row m: how each point's noise moves vm.
  const noiseGains = powers.map((_, m) =>
    sds.map(
      (sd, i) =>
        sd *
        toPower(
          operator.map((row) => row[i]),
          m,
        ),
    ),
  );
  // Row m: how each line's distance error moves vm.
  const lines = [...groupBy(points.keys(), (i) => points[i].line).values()];
  const gains = noiseGains.map((row) => [
    ...row,
    ...lines.map((members) => sum(members.map((i) => (row[i] * (points[i].distanceError ?? 0)) / sds[i]))),
  ]);
  return {
    coefficients: powers.map((_, m) => toPower(amplitudes, m)),
    covariance: gains.map((a) => gains.map((b) => dot(a, b))),
    points: points.map((point, i) => ({ ...point, predicted: dot(design[i], amplitudes) })),
  };
}

/** Whether neighbouring residuals agree far more than chance allows. Noise would leave them uncorrelated. */
function residualsTrend(curves: readonly (readonly FittedPoint[])[]): boolean {
  const residuals = curves.map((points) =>
    points
      .toSorted((a, b) => a.frequency - b.frequency)
      .filter(({ redundancy = 1 }, i) => i % Math.ceil(redundancy - 0.1) === 0)
      .map(({ velocity, predicted }) => velocity - predicted),
  );
  const all = residuals.flat();
  const correlation = sum(residuals.map((curve) => dot(curve.slice(1), curve))) / dot(all, all);
  return rootMeanSquare(all) > negligibleResidual && correlation > 4 / Math.sqrt(all.length);
}

/**
 * Fits v = Σ vm·εᵐ in each direction by weighted least squares, with ε = v/(2πf) from the measured velocity.
 * Without standard deviations, one noise level is estimated from the residuals of all directions.
 */
export function fitSeries(
  data: Dispersion,
  order: number,
  window: readonly number[] = [0, Infinity],
  warn?: Warn,
): DispersionSeries {
  const fits = [...groupBy(data.points, ({ direction }) => direction)].map(([direction, all]) => {
    const points = all.filter(({ frequency }) => frequency >= window[0] && frequency <= window[1]);
    const count = new Set(points.map(({ frequency }) => frequency)).size;
    if (count <= order)
      throw new InputError(
        `direction ${direction}° has ${count} frequencies in the window, and order ${order} needs ${order + 1}; ` +
          `its data span ${extent(all.map(({ frequency }) => frequency)).join('–')} MHz`,
      );
    return { direction, ...fitDirection(points, order) };
  });
  const points = fits.flatMap((fit) => fit.points);
  const freedom = points.length - fits.length * (order + 1);
  const weighted = hasStatedSds(points);
  if (!weighted && freedom === 0)
    throw new InputError(
      `order ${order} leaves no residual to estimate the noise from; add frequencies or sd_m_s, or lower the order`,
    );
  const misfit =
    sum(points.map(({ velocity, predicted, sd = 1 }) => ((velocity - predicted) / sd) ** 2)) /
    Math.max(1, freedom);
  const isPoor =
    weighted &&
    misfit > 1 + 4 * Math.sqrt((2 * mean(points.map(({ redundancy = 1 }) => redundancy))) / freedom);
  if (isPoor)
    warn?.(
      `reduced χ² is ${formatNumber(misfit)}: the series does not explain the data within sd_m_s, ` +
        'so its errors are widened by √χ²; raise the order or the start of the window',
    );
  if (!isPoor && residualsTrend(fits.map((fit) => fit.points)))
    warn?.(
      'the residuals trend with frequency: the series is not the whole curve, and its standard errors leave that bias out',
    );
  const scale = weighted && !isPoor ? 1 : misfit;
  return {
    order,
    directions: fits.map(({ direction, coefficients, covariance }) => ({
      direction,
      coefficients,
      covariance: covariance.map((row) => row.map((value) => scale * value)),
    })),
    fit: { points, reducedChiSquare: weighted ? misfit : 1, noise: weighted ? undefined : Math.sqrt(misfit) },
  };
}
