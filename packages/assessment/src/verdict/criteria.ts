// What a part must meet. Each criterion gives, for a drawn profile, its slack: the share by which it is met, or missed.
import type { CriterionResult } from '@raystress/core';
import { formatNumber } from '@raystress/core/internal';
import { addScaled } from '@raystress/numerics/internal';
import { layerFeatures } from './layer-features.js';
import { retainedShare, type Samples } from './samples.js';
import type { StressColumns, StressMeasure } from './stress-columns.js';
import { mean } from '@raystress/numerics';

export interface Requirements {
  /** The share of the baseline's peak compression that the part must keep. */
  readonly threshold?: number;
  /** In MPa, as a positive number. */
  readonly minSurfaceCompression?: number;
  /** Each at a depth in mm, in MPa as a positive number. */
  readonly minCompression?: readonly { readonly depth: number; readonly compression: number }[];
  /** The depth (mm) that the compression must reach, from its peak down. */
  readonly minLayerDepth?: number;
  /** The stress that the last three speak of; by default the mean. */
  readonly stress?: StressMeasure;
}

export interface Criterion extends Omit<CriterionResult, 'probability'> {
  readonly stress: StressMeasure;
  /** The depth that it needs the data to speak of, mm, unless that is the baseline's peak. */
  readonly depth?: number;
  slack(values: Float64Array, samples: Samples, draw: number): number;
}

/** The slack of a compression is taken against this stress at least, so that a demand of zero has one, MPa. */
const leastScale = 100;

export function criteriaOf(requirements: Requirements): Criterion[] {
  const {
    threshold,
    minSurfaceCompression,
    minCompression = [],
    minLayerDepth,
    stress = 'mean',
  } = requirements;
  const of = stress === 'mean' ? '' : ` in ${stress}`;
  const compressionAt = (name: Criterion['name'], depth: number, least: number): Criterion => ({
    name,
    stress,
    depth,
    requirement: `${formatNumber(least, 4)} MPa of compression${of} at ${depth === 0 ? 'the surface' : `${depth} mm`}`,
    slack: (values, { depths }) => (-values[depths.indexOf(depth)] - least) / Math.max(least, leastScale),
  });
  const criteria: Criterion[] = [];
  if (threshold !== undefined)
    criteria.push({
      name: 'threshold',
      stress: 'mean',
      requirement: `${formatNumber(100 * threshold)} % of the baseline's peak compression`,
      slack(values, { searched, baseline }, draw) {
        let peak = values[0];
        for (let i = 1; i < searched; i++) if (values[i] < peak) peak = values[i];
        return retainedShare(peak, baseline?.peaks[draw] ?? NaN) / threshold - 1;
      },
    });
  if (minSurfaceCompression !== undefined)
    criteria.push(compressionAt('minSurfaceCompression', 0, minSurfaceCompression));
  for (const { depth, compression } of minCompression)
    criteria.push(compressionAt('minCompression', depth, compression));
  if (minLayerDepth !== undefined)
    criteria.push({
      name: 'minLayerDepth',
      stress,
      depth: minLayerDepth,
      requirement: `compression${of} down to ${minLayerDepth} mm`,
      slack: (values, { depths, searched }) =>
        Math.min(1, layerFeatures(depths, values, searched).layerDepth / minLayerDepth - 1),
    });
  return criteria;
}

/** A margin takes many trials, so each looks at one pair of draws in this many. */
const thinning = 8;

/** A change of the best estimate, and the factor by which the draws are spread about it. */
export interface Move {
  readonly from: StressColumns;
  readonly to: StressColumns;
  readonly widening: number;
}

function copyMoved(
  values: Float64Array,
  rows: Float64Array,
  at: number,
  widening: number,
  shift: Float64Array,
) {
  for (let i = 0; i < values.length; i++) values[i] = widening * rows[at + i] + shift[i];
}

/** One criterion's slack in every draw. With `move`, in a part of them, each first moved. */
export function slacksOf(criterion: Criterion, samples: Samples, move?: Move): Float64Array {
  const { depths, landmarks } = samples;
  const rows = samples.rows.get(criterion.stress) ?? new Float64Array(0);
  const widening = move?.widening ?? 1;
  const shift = move
    ? addScaled(move.to[criterion.stress].slice(), move.from[criterion.stress], -widening)
    : new Float64Array(depths.length);
  // The peak is sought among the first depths only.
  const values = new Float64Array(criterion.name === 'threshold' ? samples.searched : depths.length);
  const slacks: number[] = [];
  for (let draw = 0; draw < landmarks.length; draw += move && draw % 2 ? 2 * thinning - 1 : 1) {
    copyMoved(values, rows, draw * depths.length, widening, shift);
    slacks.push(criterion.slack(values, samples, draw));
  }
  return new Float64Array(slacks);
}

/** A draw meets all the criteria by as much as it meets the tightest. */
export const jointSlacks = (each: readonly Float64Array[]): Float64Array =>
  each.reduce((least, slacks) => least.map((slack, draw) => Math.min(slack, slacks[draw])));

export const shareMet = (slacks: Float64Array): number => mean(slacks.map((slack) => Number(slack > 0)));
