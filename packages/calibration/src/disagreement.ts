// Two waves give four slopes for three constants, so they check one another.
import { dot } from '@raystress/numerics';
import { combined, linearFit } from './linear-fit.js';
import { exceeds } from './misfit.js';
import { sizesIn, type Pattern } from './residual-patterns.js';

/** The constants' prior is taken so many times as wide, so that a poor guess is no disagreement. */
const latitude = 10;
/** The last unknowns are the scales of the loads and of the skimming velocities, whose stated errors hold. */
const scaleCount = 2;

/**
 * The factor by which all errors must be widened for one law to fit both waves: 1 unless they disagree beyond chance.
 * The residuals and their columns are in sds: one for each point, and then each wave's level.
 */
export function disagreement(
  residuals: readonly number[],
  columns: readonly (readonly number[])[],
  unknowns: readonly number[],
  slopes: readonly Pattern[],
): number {
  const reduced = (values: readonly number[]) => [
    ...sizesIn(values, slopes),
    ...values.slice(slopes[0].unit.length),
  ];
  const constantCount = columns.length - scaleCount;
  const wide = columns.map((column, j) =>
    reduced(column).map((value) => (j < constantCount ? latitude : 1) * value),
  );
  const data = reduced(combined(residuals, columns, unknowns));
  const { mean } = linearFit(wide, data);
  const left = combined(
    data,
    wide,
    mean.map((z) => -z),
  );
  const squares = dot(left, left) + dot(mean.slice(constantCount), mean.slice(constantCount));
  const freedom = data.length - linearFit(wide.slice(0, constantCount), data).determined;
  return exceeds({ squares, freedom }, 1, Infinity) ? Math.sqrt(squares / freedom) : 1;
}
