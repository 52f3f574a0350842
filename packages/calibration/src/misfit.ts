// What the residuals of a load test say: its noise, and whether the coupon behaved elastically.
import { axisOf, formatNumber, inPlaneComponents, InputError, loadOf, type LoadPoint } from '@raystress/core';
import { dot, extent, groupBy, sum } from '@raystress/numerics';
import { combined, linearFit } from './linear-fit.js';
import { branches, stressKey, type Groups } from './load-lines.js';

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
const mostSteps = 60;

/** A pattern with a size of its own in each group, where it has unit length. */
interface Pattern {
  readonly unit: readonly number[];
  readonly groups: Groups;
}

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
function exceeds(part: Squares, variance: number, freedom: number): boolean {
  if (part.freedom < 0.5) return false;
  const [a, b, root] = [2 / (9 * part.freedom), 2 / (9 * freedom), Math.cbrt(meanSquare(part) / variance)];
  return (1 - b) * root - (1 - a) > significance * Math.sqrt(a + b * root * root);
}

function sizesIn(values: readonly number[], patterns: readonly Pattern[]): number[] {
  return patterns.flatMap(({ unit, groups }) =>
    groups.map((group) => sum(group.map((i) => values[i] * unit[i]))),
  );
}

function without(values: readonly number[], patterns: readonly Pattern[]): number[] {
  const rest = [...values];
  for (const pattern of patterns)
    sizesIn(rest, [pattern]).forEach((size, g) => {
      for (const i of pattern.groups[g]) rest[i] -= size * pattern.unit[i];
    });
  return rest;
}

/** Orthogonal patterns by Gram–Schmidt. One that the earlier ones already hold is dropped. */
function patternsOf(points: readonly LoadPoint[], sds: readonly number[], lines: Groups) {
  const all: Pattern[] = [];
  const add = (valueOf: (point: LoadPoint, i: number) => number, candidates: Groups): Pattern => {
    const raw = points.map((point, i) => valueOf(point, i) / sds[i]);
    const unit = without(raw, all);
    const groups = candidates.filter((group) => {
      const [before, after] = [raw, unit].map((values) => Math.sqrt(sum(group.map((i) => values[i] ** 2))));
      for (const i of group) unit[i] /= after;
      return after > 1e-4 * before;
    });
    all.push({ unit, groups });
    return { unit, groups };
  };
  const axes = [...groupBy(points.keys(), (i) => axisOf(points[i].direction)).values()];
  const branch = branches(points, lines);
  const stepOf = points.map((point, i) => `${stressKey(point)} ${branch[i]}`);
  const steps = [...new Set(stepOf)];
  add(() => 1, lines);
  return {
    slopes: inPlaneComponents.map((component) => add(({ stress }) => stress[component], axes)),
    hysteresis: [add((_, i) => branch[i], axes)],
    curvature: [add(({ stress }) => loadOf(stress) ** 2, axes)],
    steps: (steps.length > mostSteps ? [] : steps).map((step) =>
      add((_, i) => Number(stepOf[i] === step), [[...points.keys()]]),
    ),
    all,
  };
}

export interface Misfit {
  /** Multiplies every sd. */
  readonly scale: number;
  /** The part of `scale` that is there because the fit is poor. */
  readonly widening: number;
  readonly reducedChiSquare?: number;
  readonly warnings: readonly string[];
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

    // Under a prior ten times as wide, what is left of the slopes is beyond the law, and not merely far from the guess.
    const slopeColumns = columns.map((column) =>
      sizesIn(column, patterns.slopes).map((size) => (10 * size) / Math.sqrt(variance)),
    );
    const slopeData = sizesIn(residuals, patterns.slopes).map((size) => size / Math.sqrt(variance));
    const free = linearFit(slopeColumns, slopeData);
    const beyond = combined(
      slopeData,
      slopeColumns,
      free.mean.map((z) => -z),
    );
    const slopes = { squares: variance * dot(beyond, beyond), freedom: beyond.length - free.determined };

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
    const worst = leftOver.reduce(
      (best, value, i) => (Math.abs(value) > Math.abs(leftOver[best]) ? i : best),
      0,
    );
    const othersVariance = Math.max(
      least,
      (rest.squares - leftOver[worst] ** 2) / Math.max(1, rest.freedom - 1),
    );
    const { stress, direction, frequency } = points[worst];
    const warnings = [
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
      isStated &&
        exceeds(chance, 1, Infinity) &&
        `the points scatter ${formatNumber(Math.sqrt(meanSquare(chance)), 2)} times as much as their sd says`,
      leftOver[worst] ** 2 > outlierThreshold ** 2 * othersVariance &&
        `the point at ${formatNumber(loadOf(stress))} MPa, θ = ${direction}° and ${frequency} MHz is ` +
          `${formatNumber(Math.abs(leftOver[worst]) * sds[worst], 2)} m/s off its load line; check it, or remove it`,
    ];
    const whole = pooled([rest, ...parts]);
    return {
      scale,
      widening: isStated ? scale : scale / Math.sqrt(pointVariance),
      reducedChiSquare: isStated && whole.freedom >= 0.5 ? meanSquare(whole) : undefined,
      warnings: warnings.filter((warning) => warning !== false),
    };
  };
}
