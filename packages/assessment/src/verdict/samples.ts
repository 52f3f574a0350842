// Whole profiles drawn from an estimate, each with the baseline that goes with it.
import {
  InputError,
  type Probe,
  type ReferenceState,
  type StressEstimate,
  type StressProfile,
} from '@raystress/core';
import { cutOffDepth, errorAmplitudes, errorModesOf, isSameProfile } from '@raystress/core/internal';
import { distinct, extent, groupBy, linspace } from '@raystress/numerics';
import { tabulate, addScaled, combinations } from '@raystress/numerics/internal';
import { baselineLandmarks, landmarksOf, profileLandmarks, type Landmarks } from './layer-features.js';
import { meanStress, StressColumns, type StressMeasure } from './stress-columns.js';

/** The peak is sought down to this multiple of the baseline's layer; deeper compression is not that layer's. */
const searchFactor = 1.25;

export interface Sampling {
  readonly draws: number;
  readonly seed: number;
  /** Depths that the grid must have, mm. */
  readonly depths?: readonly number[];
  /** A stress to keep besides the mean. */
  readonly stress?: StressMeasure;
  /** Samples of the same part against the same baseline, whose depths these take. */
  readonly like?: Samples;
}

export interface BaselineSamples {
  readonly landmarks: Landmarks;
  /** Its peak mean stress in each draw. */
  readonly peaks: Float64Array;
  /** How each of its errors moves that peak, MPa. */
  readonly peakErrors: readonly number[];
  /** Whether it is the estimate's reference profile too, so that its errors move both. */
  readonly isReference: boolean;
  /** The share of its peak that each draw retains. */
  readonly retained: Float64Array;
}

export interface Samples {
  readonly depths: readonly number[];
  /** The peak is sought among this many depths. */
  readonly searched: number;
  readonly landmarks: readonly Landmarks[];
  /** For each stress that was kept: one row for each draw, with a value at each depth. */
  readonly rows: ReadonlyMap<StressMeasure, Float64Array>;
  readonly baseline?: BaselineSamples;
}

export const retainedShare = (peak: number, baselinePeak: number): number =>
  Math.max(0, -peak) / Math.max(1e-9, -baselinePeak);

/** The gradient of the expected peak: the mean stress at the depth of each draw's peak. */
export function peakProbe({ landmarks }: Samples): Probe {
  return [...groupBy(landmarks, ({ mean }) => mean.peakDepth)].map(([depth, { length }]) => ({
    depth,
    weight: length / landmarks.length,
  }));
}

function drawBaseline(
  baseline: StressProfile,
  { mean }: Landmarks,
  grid: readonly number[],
  reference: ReferenceState | undefined,
  { draws, seed }: Sampling,
) {
  const depths = [mean.peakDepth, ...grid];
  const modes = errorModesOf(baseline, depths).map((mode) => tabulate(mode, meanStress));
  if (modes.length === 0) return { peaks: new Float64Array(draws).fill(mean.peak), peakErrors: [] };
  const best = tabulate(depths, (depth) => meanStress(baseline.at(depth)));
  const amplitudes =
    reference?.drawErrors(draws, seed) ?? errorAmplitudes('baseline', modes.length, draws, seed);
  return {
    peaks: new Float64Array(
      Array.from(combinations(modes, amplitudes), (error) => extent(addScaled(error, best, 1))[0]),
    ),
    peakErrors: modes.map((mode) => mode[0]),
  };
}

function gridFor(
  estimate: StressEstimate,
  baseline: StressProfile | undefined,
  before: Landmarks | undefined,
  needed: readonly number[] = [],
): Pick<Samples, 'depths' | 'searched'> {
  // Without a baseline, the estimate's own layer says where to look.
  const layerDepth = (before ?? bestLandmarks(estimate)).mean.layerDepth || estimate.reach;
  const peakWithin = Math.min(
    estimate.reach,
    searchFactor * Math.min(layerDepth, (baseline && cutOffDepth(baseline)) ?? Infinity),
  );
  const depths = distinct([
    ...linspace(0, 1, 61).map((x) => peakWithin * x ** 1.5),
    ...linspace(0, 1, 31).map((x) => peakWithin * (estimate.reach / peakWithin) ** x),
    ...needed,
  ]);
  return { depths, searched: depths.filter((depth) => depth <= peakWithin).length };
}

export function drawSamples(
  estimate: StressEstimate,
  baseline: StressProfile,
  sampling: Sampling,
): Required<Samples>;
export function drawSamples(
  estimate: StressEstimate,
  baseline: StressProfile | undefined,
  sampling: Sampling,
): Samples;
export function drawSamples(
  estimate: StressEstimate,
  baseline: StressProfile | undefined,
  sampling: Sampling,
): Samples {
  const { draws, seed, stress = 'mean' } = sampling;
  if (!estimate.hasErrors)
    throw new InputError(
      'the estimate has no errors, so no probability can be given; invert data that were fitted or measured',
    );
  const before = baseline && (sampling.like?.baseline?.landmarks ?? baselineLandmarks(baseline));
  const { depths, searched } = sampling.like ?? gridFor(estimate, baseline, before, sampling.depths);
  const means = new Float64Array(draws * depths.length);
  const other = stress === 'mean' ? means : means.slice();
  const columns = new StressColumns(depths.length);
  const landmarks = Array.from(estimate.draw(depths, draws, seed), (stresses, draw) => {
    columns.fill(stresses);
    means.set(columns.mean, draw * depths.length);
    if (other !== means) other.set(columns[stress], draw * depths.length);
    return landmarksOf(depths, columns, searched);
  });
  const samples = {
    depths,
    searched,
    landmarks,
    rows: new Map([
      [stress, other],
      ['mean', means],
    ] as const),
  };
  if (!baseline || !before) return samples;

  const { reference } = estimate;
  const isReference = !!reference && isSameProfile(reference.profile, baseline);
  const drawn = drawBaseline(
    baseline,
    before,
    depths.slice(0, searched),
    isReference ? reference : undefined,
    sampling,
  );
  const retained = drawn.peaks.map((peak, i) => retainedShare(landmarks[i].mean.peak, peak));
  return { ...samples, baseline: { ...drawn, landmarks: before, isReference, retained } };
}

function bestLandmarks(estimate: StressEstimate): Landmarks {
  const depths = linspace(0, 1, 201).map((x) => x * x * estimate.reach);
  const peakWithin = Math.max(estimate.resolvedDepth?.mean ?? 0, estimate.reach / 10);
  return profileLandmarks(estimate, depths, peakWithin);
}
