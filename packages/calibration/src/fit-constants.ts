// Gauss–Newton on standard normal unknowns: one for each column of the prior's root, and one for the scale of the loads.
import { axisOf, ComputationError, InputError, type LoadPoint } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { dot, groupBy, mean, standardDeviation, sum } from '@raystress/numerics';
import { measuredValue, type BulkWave } from './bulk-waves.js';
import { combined, linearFit, type LinearFit } from './linear-fit.js';
import { lineMeans, type Groups } from './load-lines.js';
import { leastSd, misfitJudge, type Misfit } from './misfit.js';

/** What a material would show: each point's velocity with and without its load, and each bulk wave's measure. */
export type Prediction = Readonly<Record<'loaded' | 'unloaded' | 'bulk', readonly number[]>>;

export interface ConstantsFit {
  readonly unknowns: readonly number[];
  readonly posterior: LinearFit;
  readonly misfit: Misfit;
  readonly prediction: Prediction;
  /** Each point's velocity less the predicted, averaged over its line. */
  readonly offsets: readonly number[];
  readonly levelSd: number;
  /** Of the points, as the fit took them. */
  readonly sds: readonly number[];
}

const differenceStep = 0.01;
const mostIterations = 30;
/** After this many iterations the noise is held, so that a test on the edge of significance cannot flip for ever. */
const noiseIterations = 8;
/** A guess whose velocity is further off than this share is of another metal, or a distance or delay is wrong. */
const farthestGuess = 0.15;

/** The derivative of a list of numbers in each unknown. */
export function derivatives<T>(
  of: (unknowns: readonly number[]) => T,
  unknowns: readonly number[],
  here: T = of(unknowns),
): (pick: (value: T) => readonly number[]) => number[][] {
  const stepped = unknowns.map((z, j) => of(unknowns.with(j, z + differenceStep)));
  return (pick) => {
    const base = pick(here);
    return stepped.map((there) => pick(there).map((value, i) => (value - base[i]) / differenceStep));
  };
}

/**
 * The acoustoelastic constants are fitted to the changes within each load line, and the moduli to one datum: the
 * stress-free velocity averaged over the lines. So a level that differs between lines never passes for a slope.
 */
export function fitConstants(
  predict: (unknowns: readonly number[]) => Prediction,
  count: number,
  points: readonly LoadPoint[],
  lines: Groups,
  bulk: readonly BulkWave[],
): ConstantsFit {
  const sds = points.map(({ sd = 1 }) => Math.max(sd, leastSd));
  const judge = misfitJudge(points, sds, lines);
  const changes = (values: readonly number[]) =>
    lineMeans(values, sds, lines).map((level, i) => (values[i] - level) / sds[i]);
  const firsts = lines.map(([first]) => first);
  const axes = [...groupBy(firsts, (i) => axisOf(points[i].direction)).values()];
  const levelOf = (values: readonly number[]) => mean(firsts.map((i) => values[i]));
  const levelNoise =
    Math.sqrt(sum(lines.map((line) => 1 / sum(line.map((i) => sds[i] ** -2))))) / lines.length;

  let unknowns: readonly number[] = new Array<number>(count).fill(0);
  let misfit: Misfit | undefined;
  for (let iteration = 0; iteration < mostIterations; iteration++) {
    const prediction = predict(unknowns);
    const residuals = points.map(({ velocity }, i) => velocity - prediction.loaded[i]);
    const offsets = lineMeans(residuals, sds, lines);
    const [level, offset] = [levelOf(prediction.unloaded), levelOf(offsets)];
    if (Math.abs(offset) > farthestGuess * level)
      throw new InputError(
        `the load test has about ${formatNumber(level + offset)} m/s, and the material ${formatNumber(level)} m/s. ` +
          "Start from the alloy's own moduli and density, and check the test's distance and delay",
      );
    const slopesOf = derivatives(predict, unknowns, prediction);
    const changeColumns = slopesOf(({ loaded }) => changes(loaded));
    if (!misfit || iteration < noiseIterations) misfit = judge(changes(residuals), changeColumns);
    const { scale } = misfit;
    const byAxis = axes.map((axis) => mean(axis.map((i) => offsets[i])));
    const levelSd = Math.max(
      scale * levelNoise,
      axes.length > 1 ? standardDeviation(byAxis) / Math.sqrt(axes.length) : 0,
    );
    const otherColumns = slopesOf(({ unloaded, bulk: values }) => [
      levelOf(unloaded) / levelSd,
      ...values.map((value, b) => value / bulk[b].sd),
    ]);
    const columns = changeColumns.map((column, j) => [
      ...column.map((value) => value / scale),
      ...otherColumns[j],
    ]);
    const data = [
      ...changes(residuals).map((value) => value / scale),
      offset / levelSd,
      ...bulk.map((wave, b) => (measuredValue(wave) - prediction.bulk[b]) / wave.sd),
    ];
    const posterior = linearFit(columns, combined(data, columns, unknowns));
    const step = posterior.mean.map((z, j) => z - unknowns[j]);
    const seen = combined(
      data.map(() => 0),
      columns,
      step,
    );
    // The step's length in standard deviations of the posterior.
    if (Math.sqrt(dot(seen, seen) + dot(step, step)) < 0.05)
      return { unknowns, posterior, misfit, prediction, offsets, levelSd, sds: sds.map((sd) => scale * sd) };
    unknowns = posterior.mean;
  }
  throw new ComputationError('the fit of the constants does not settle; start from a closer material');
}
