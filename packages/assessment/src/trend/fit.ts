// The posterior of a law's two constants, on a grid, for retained shares whose errors are correlated.
import { ComputationError } from '@raystress/core';
import { extent, linspace } from '@raystress/numerics';
import { choleskyInPlace, sliceDot, solveLowerInPlace } from '@raystress/numerics/internal';
import type { Law } from './laws.js';

export interface History {
  /** Ascending. */
  readonly exposures: readonly number[];
  readonly retained: readonly number[];
  /** By rows. */
  readonly covariance: Float64Array;
}

export interface GridPoint {
  readonly level: number;
  readonly shape: number;
  readonly weight: number;
}

export interface LawFit {
  /** The points that matter. Their weights sum to one. */
  readonly points: readonly GridPoint[];
  readonly best: GridPoint;
  /** The least on the grid. */
  readonly chiSquare: number;
}

const gridSize = { levels: 80, shapes: 60 };
/** Points whose log-probability is this far below the best are left out. */
const negligible = 12;

/** `widening` multiplies the covariance. The level's prior is uniform. */
export function fitLaw(law: Law, { exposures, retained, covariance }: History, widening = 1): LawFit {
  const last = exposures[exposures.length - 1];
  const root = covariance.slice();
  if (!choleskyInPlace(root, exposures.length))
    throw new ComputationError("the surveys' errors are the same; give each survey once");
  const residuals = new Float64Array(exposures.length);
  const scan = (levels: readonly number[], shapes: readonly number[]) => {
    const step = (levels[1] - levels[0]) / gridSize.levels;
    return shapes.flatMap((shape) =>
      linspace(levels[0] + step / 2, levels[1] - step / 2, gridSize.levels).map((level) => {
        exposures.forEach(
          (exposure, i) => (residuals[i] = retained[i] - law.retained(exposure, level, shape, last)),
        );
        const chiSquare = sliceDot(solveLowerInPlace(root, residuals), residuals);
        return { level, shape, chiSquare, score: law.logPrior(shape) - chiSquare / widening / 2 };
      }),
    );
  };
  const likely = (points: ReturnType<typeof scan>) => {
    const top = extent(points.map(({ score }) => score))[1];
    return points
      .filter(({ score }) => score > top - negligible)
      .map((point) => ({ ...point, odds: Math.exp(point.score - top) }));
  };

  // Each scan narrows the next to where the probability is, with a step to spare.
  let [levels, shapes] = [[0, 1], law.range()];
  let points: ReturnType<typeof likely> = [];
  for (let pass = 0; pass < 3; pass++) {
    const [levelStep, shapeStep] = [
      (levels[1] - levels[0]) / gridSize.levels,
      (shapes[1] - shapes[0]) / gridSize.shapes,
    ];
    points = likely(
      scan(levels, linspace(shapes[0] + shapeStep / 2, shapes[1] - shapeStep / 2, gridSize.shapes)),
    );
    const around = (values: number[], step: number, [least, most]: readonly number[]) => {
      const [low, high] = extent(values);
      return [Math.max(least, low - 1.5 * step), Math.min(most, high + 1.5 * step)];
    };
    levels = around(
      points.map(({ level }) => level),
      levelStep,
      levels,
    );
    shapes = around(
      points.map(({ shape }) => shape),
      shapeStep,
      shapes,
    );
  }
  const total = points.reduce((all, { odds }) => all + odds, 0);
  const weighted = points.map(({ level, shape, odds }) => ({ level, shape, weight: odds / total }));
  return {
    points: weighted,
    best: weighted.reduce((a, b) => (b.weight > a.weight ? b : a)),
    chiSquare: extent(points.map(({ chiSquare }) => chiSquare))[0],
  };
}

/** The 2.5 %, 50 % and 97.5 % quantiles of a function of the law's constants. */
export function quantilesOf({ points }: LawFit, valueOf: (point: GridPoint) => number): number[] {
  const ranked = points
    .map((point) => ({ value: valueOf(point), weight: point.weight }))
    .sort((a, b) => (a.value === b.value ? 0 : a.value - b.value));
  return [0.025, 0.5, 0.975].map((probability) => {
    let cumulative = 0;
    return (ranked.find(({ weight }) => (cumulative += weight) >= probability) ?? ranked[ranked.length - 1])
      .value;
  });
}
