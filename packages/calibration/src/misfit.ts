// What the residuals of a load test say: its noise, and whether the coupon behaved elastically.
import { InputError, loadOf, type LoadPoint } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { dot, extent, sum } from '@raystress/numerics';
import { combined, linearFit } from './linear-fit.js';
import type { Groups } from './load-lines.js';
import { patternsOf, sizesIn, without, type Pattern } from './residual-patterns.js';

/** Chance passes this many standard deviations, on one side, once in two thousand tests. */
const significance = 3.3;
const outlierThreshold = 4.5;
/** With fewer degrees of freedom, residuals do not measure the noise. */
const leastFreedom = 3;
/** No velocity is trusted more closely than this, m/s: the forward model has errors too. */
export const leastSd = 0.01;
/** Fourth-order elasticity and the narrowing of the coupon bend a load line by less than this share of its rise. */
const elasticBend = 0.005;
/** Over evenly spread loads from zero, x² tilts a straight line by √15 times what it leaves in the residuals. */
const hiddenInSlope = 15;

interface Squares {
  readonly squares: number;
  readonly freedom: number;
}

const meanSquare = ({ squares, freedom }: Squares) => squares / freedom;
const pooled = (parts: readonly Squares[]): Squares => ({
  squares: sum(parts.map(({ squares }) => squares)),
  freedom: sum(parts.map(({ freedom }) => freedom)),
});

/** The F test, by Paulson's normal approximation. */
export function exceeds(part: Squares, variance: number, freedom: number): boolean {
  if (part.freedom < 0.5) return false;
  const [a, b, root] = [2 / (9 * part.freedom), 2 / (9 * freedom), Math.cbrt(meanSquare(part) / variance)];
  return (1 - b) * root - (1 - a) > significance * Math.sqrt(a + b * root * root);
}

/** Under a prior ten times as wide, what is left of the slopes is beyond the law, and not merely far from the guess. */
function slopesBeyondLaw(
  residuals: readonly number[],
  columns: readonly (readonly number[])[],
  slopes: readonly Pattern[],
  variance: number,
): Squares {
  const scaled = (values: readonly number[], factor: number) =>
    sizesIn(values, slopes).map((size) => (factor * size) / Math.sqrt(variance));
  const [data, wide] = [scaled(residuals, 1), columns.map((column) => scaled(column, 10))];
  const { mean, determined } = linearFit(wide, data);
  const beyond = combined(
    data,
    wide,
    mean.map((z) => -z),
  );
  return { squares: variance * dot(beyond, beyond), freedom: beyond.length - determined };
}

/** The point that lies furthest from what the others predict for it, if that is beyond chance. */
function outlierOf(leftOver: readonly number[], patterns: readonly Pattern[], rest: Squares, least: number) {
  // The share of each point's own error that the patterns leave in its residual.
  const kept = leftOver.map((_, i) => 1 - sum(patterns.map(({ unit }) => unit[i] ** 2)));
  const squares = leftOver.map((value, i) => (kept[i] > 1e-6 ? (value * value) / kept[i] : 0));
  const point = squares.indexOf(extent(squares)[1]);
  const others = { squares: rest.squares - squares[point], freedom: rest.freedom - 1 };
  const variance = Math.max(least, meanSquare(others));
  const isOutlier =
    others.freedom >= leastFreedom &&
    squares[point] > outlierThreshold ** 2 * variance &&
    exceeds({ squares: squares[point], freedom: 1 }, variance, others.freedom);
  return isOutlier ? { point, size: Math.abs(leftOver[point]) / kept[point] } : undefined;
}

const describeOutlier = ({ stress, direction, frequency }: LoadPoint, distance: number) =>
  `the point at ${formatNumber(loadOf(stress))} MPa, θ = ${direction}° and ${frequency} MHz is ` +
  `${formatNumber(distance, 2)} m/s off its load line; check it, or remove it`;

export interface Warnings {
  /** Reasons to think that the constants are further off than their covariance says. */
  readonly doubts: readonly string[];
  /** What is worth knowing, and leaves the covariance true. */
  readonly remarks: readonly string[];
}

export interface Misfit extends Warnings {
  /** Multiplies every sd. */
  readonly scale: number;
  /** The part of `scale` that is there because the fit is poor. */
  readonly widening: number;
  readonly reducedChiSquare?: number;
}

/** `residuals` and the fit's `columns` are in units of each point's sd, which is 1 m/s where none is stated. */
export type MisfitJudge = (residuals: readonly number[], columns: readonly (readonly number[])[]) => Misfit;

export function misfitJudge(
  points: readonly LoadPoint[],
  sds: readonly number[],
  lines: Groups,
): MisfitJudge {
  const patterns = patternsOf(points, sds, lines);
  const isStated = points[0].sd !== undefined;
  const least = isStated ? 1 : leastSd ** 2;
  const spanOf = (values: readonly number[]) =>
    extent(
      lines.map((line) => {
        const [low, high] = extent(line.map((i) => values[i]));
        return high - low;
      }),
    )[1];
  const rise = spanOf(points.map(({ velocity }) => velocity));
  const restFreedom = points.length - sum(patterns.all.map(({ groups }) => groups.length));

  return (residuals, columns) => {
    const [hysteresis, curvature, steps] = [patterns.hysteresis, patterns.curvature, patterns.steps].map(
      (some) => {
        const [sizes, others] = [sizesIn(residuals, some), without(residuals, some)];
        const span = spanOf(residuals.map((residual, i) => (residual - others[i]) * sds[i]));
        return { squares: dot(sizes, sizes), freedom: sizes.length, span };
      },
    );
    const leftOver = without(residuals, patterns.all);
    const rest = { squares: dot(leftOver, leftOver), freedom: restFreedom };
    const noise = rest.freedom >= leastFreedom ? rest : pooled([rest, steps]);
    const isMeasured = noise.freedom >= leastFreedom && meanSquare(noise) > least;
    const variance = isMeasured ? meanSquare(noise) : least;
    const isReal = (part: Squares) =>
      (isStated || noise.freedom >= leastFreedom) &&
      exceeds(part, variance, isMeasured ? noise.freedom : Infinity);

    const slopes = slopesBeyondLaw(residuals, columns, patterns.slopes, variance);
    const parts = [hysteresis, curvature, steps, ...(slopes.freedom < 0.5 ? [] : [slopes])];
    const real = parts.filter(isReal);
    const chance = pooled([rest, ...parts.filter((part) => !real.includes(part))]);
    if (!isStated && chance.freedom < leastFreedom - 0.5)
      throw new InputError('the load test has too few points to show its own noise; give their sd');
    // An estimated noise is itself uncertain, which gives Student's variance.
    const doubt = isStated ? 1 : chance.freedom / Math.max(1, chance.freedom - 2);
    const pointVariance = Math.max(least, chance.freedom < 0.5 ? 0 : doubt * meanSquare(chance));
    const [isBent, isOpen] = [curvature, hysteresis].map(
      (part) => real.includes(part) && part.span > elasticBend * rise,
    );
    const scale = Math.sqrt(
      Math.max(pointVariance, ...real.map(meanSquare), isBent ? hiddenInSlope * meanSquare(curvature) : 0),
    );

    const size = (span: number) =>
      `${formatNumber(span, 2)} m/s, ${formatNumber((100 * span) / rise, 2)} % of its rise`;
    const outlier = outlierOf(leftOver, patterns.all, rest, least);
    const doubts = [
      isOpen &&
        `the load line shows hysteresis of ${size(hysteresis.span)}: the coupon yielded, a grip or transducer slipped, or the temperature drifted`,
      isBent &&
        `the load line is curved by ${size(curvature.span)}: the coupon may have yielded or slipped. Leave out the highest loads, or test again`,
      real.includes(steps) &&
        !isOpen &&
        !isBent &&
        `the points of one load step err together, by up to ${size(steps.span)}; check the loads and the temperature`,
      real.includes(slopes) &&
        "the slopes vary with direction as this material's cannot; check the directions of the waves and of the load, and the texture",
      outlier !== undefined && describeOutlier(points[outlier.point], outlier.size * sds[outlier.point]),
    ];
    const whole = pooled([rest, ...parts]);
    return {
      scale,
      widening: isStated ? scale : scale / Math.sqrt(pointVariance),
      reducedChiSquare: isStated && whole.freedom >= 0.5 ? meanSquare(whole) : undefined,
      doubts: doubts.filter((doubt) => doubt !== false),
      remarks:
        isStated && exceeds(chance, 1, Infinity)
          ? [
              `the points scatter ${formatNumber(Math.sqrt(meanSquare(chance)), 2)} times as much as their sd says`,
            ]
          : [],
    };
  };
}
