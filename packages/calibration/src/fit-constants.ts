// Gauss–Newton on standard normal unknowns: one for each column of the prior's root, and one for each error of scale.
import { ComputationError } from '@raystress/core';
import { dot } from '@raystress/numerics';
import { measuredValue, type BulkWave } from './bulk-waves.js';
import type { EitherPoint } from './coupon.js';
import { disagreement } from './disagreement.js';
import { combined, linearFit, type LinearFit } from './linear-fit.js';
import { lineMeans, type Groups } from './load-lines.js';
import { leastSd, type Misfit } from './misfit.js';
import { patternsOf } from './residual-patterns.js';
import { requireNearGuess, waveParts, type WavePart } from './wave-part.js';

/** What a material would show: each point's velocity with and without its load, and each bulk wave's measure. */
export type Prediction = Readonly<Record<'loaded' | 'unloaded' | 'bulk', readonly number[]>>;

export interface FittedWave {
  readonly part: WavePart;
  readonly misfit: Misfit;
  readonly levelSd: number;
}

export interface ConstantsFit {
  readonly unknowns: readonly number[];
  readonly posterior: LinearFit;
  readonly waves: readonly FittedWave[];
  /** The factor by which all errors are widened because the two waves fit no one law; otherwise 1. */
  readonly conflict: number;
  readonly prediction: Prediction;
  /** Each point's velocity less the predicted, averaged over its line. */
  readonly offsets: readonly number[];
  /** Of the points, as the fit took them. */
  readonly sds: readonly number[];
}

const differenceStep = 0.01;
const mostIterations = 30;
/** After this many iterations the noise is held, so that a test on the edge of significance cannot flip for ever. */
const noiseIterations = 8;
/** The last step, in sds. The skimming wave's mesh changes in jumps, between which a poor fit may go to and fro. */
const settled = { smooth: 0.05, jittering: 0.5 };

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
 * The acoustoelastic constants are fitted to the changes within each load line, and the moduli to one datum for each
 * wave: its stress-free velocity averaged over the lines. So a level that differs between lines never passes for a slope.
 * The points of one wave must all come before those of the other.
 */
export function fitConstants(
  predict: (unknowns: readonly number[]) => Prediction,
  count: number,
  points: readonly EitherPoint[],
  lines: Groups,
  bulk: readonly BulkWave[],
): ConstantsFit {
  const sds = points.map(({ sd = 1 }) => Math.max(sd, leastSd));
  const parts = waveParts(points, sds);
  const mayJitter = parts.some(({ isSkimming }) => isSkimming);
  const changes = (values: readonly number[]) =>
    lineMeans(values, sds, lines).map((level, i) => (values[i] - level) / sds[i]);

  let unknowns: readonly number[] = new Array<number>(count).fill(0);
  let misfits: Misfit[] = [];
  let conflict = 1;
  for (let iteration = 0; iteration < mostIterations; iteration++) {
    const prediction = predict(unknowns);
    const residuals = points.map(({ velocity }, i) => velocity - prediction.loaded[i]);
    const offsets = lineMeans(residuals, sds, lines);
    for (const part of parts) requireNearGuess(part, prediction.unloaded, offsets);
    const slopesOf = derivatives(predict, unknowns, prediction);
    const changeColumns = slopesOf(({ loaded }) => changes(loaded));
    if (iteration < noiseIterations)
      misfits = parts.map(({ judge }) => judge(changes(residuals), changeColumns));

    /** The changes and the levels in their sds, with every point's sd widened so much further. */
    const weighed = (widening: number) => {
      const scales = parts.flatMap(({ members }, w) => members.map(() => widening * misfits[w].scale));
      const levelSds = parts.map((part, w) => part.levelSd(offsets, widening * misfits[w].scale));
      const scaled = (values: readonly number[]) => values.map((value, i) => value / scales[i]);
      const levels = (values: readonly number[]) =>
        parts.map((part, w) => part.levelOf(values) / levelSds[w]);
      const levelColumns = slopesOf(({ unloaded }) => levels(unloaded));
      return {
        levelSds,
        sds: sds.map((sd, i) => scales[i] * sd),
        data: [...scaled(changes(residuals)), ...levels(offsets)],
        columns: changeColumns.map((column, j) => [...scaled(column), ...levelColumns[j]]),
      };
    };
    if (parts.length > 1 && iteration < noiseIterations) {
      const plain = weighed(1);
      conflict = disagreement(
        plain.data,
        plain.columns,
        unknowns,
        patternsOf(points, plain.sds, lines).slopes,
      );
    }
    const test = weighed(conflict);
    const bulkColumns = slopesOf(({ bulk: values }) => values.map((value, b) => value / bulk[b].sd));
    const columns = test.columns.map((column, j) => [...column, ...bulkColumns[j]]);
    const data = [
      ...test.data,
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
    if (
      Math.sqrt(dot(seen, seen) + dot(step, step)) <
      (mayJitter && iteration >= noiseIterations ? settled.jittering : settled.smooth)
    ) {
      const waves = parts.map((part, w) => ({ part, misfit: misfits[w], levelSd: test.levelSds[w] }));
      return { unknowns, posterior, waves, conflict, prediction, offsets, sds: test.sds };
    }
    unknowns = posterior.mean;
  }
  throw new ComputationError('the fit of the constants does not settle; start from a closer material');
}
